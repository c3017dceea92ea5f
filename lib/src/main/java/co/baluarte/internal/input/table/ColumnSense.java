package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the name of an unknown column of figures says that it holds, by the words of {@code
 * words.csv}.
 */
enum ColumnSense {
  /** Only words for a close, like "Last Quote" or "Valor hoy". */
  CLOSE,
  /** Another figure of a quote, like "Valor ayer" or "Variación %". */
  DETAIL,
  /** A bare number, as pandas names a column, or the hours of a day. */
  NUMBER,
  /** Anything else may be an instrument's name. */
  NAME;

  static ColumnSense of(String name, Vocabulary vocabulary) {
    if (vocabulary.aliases().find(name).isPresent()) {
      return NAME;
    }
    if (name.matches("\\d{1,2}(:00)?")) {
      return NUMBER;
    }
    List<String> words =
        Arrays.stream(Text.fold(Text.outsideBrackets(name)).split("[^a-z0-9]+", -1))
            .filter(word -> !word.isEmpty())
            .toList();
    if (name.contains("%")
        || (!words.isEmpty()
            && Stream.of(words.get(0), words.get(words.size() - 1))
                .anyMatch(word -> vocabulary.knows(Column.QUOTE_DETAIL, word)))) {
      return DETAIL;
    }
    return !words.isEmpty() && words.stream().allMatch(word -> vocabulary.knows(Column.CLOSE, word))
        ? CLOSE
        : NAME;
  }
}
