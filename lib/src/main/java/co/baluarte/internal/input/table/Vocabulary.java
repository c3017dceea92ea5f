package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.conf.TextTable;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.model.Coded;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the words in cells mean: ticker aliases, and the other names of coded values in {@code
 * conf/words.csv}.
 */
public final class Vocabulary implements Serializable {
  private record Word(Column column, String key) implements Serializable {}

  private final Aliases aliases;
  private final Map<Word, String> codes = new HashMap<>();

  private Vocabulary(Aliases aliases) {
    this.aliases = aliases;
  }

  public static Vocabulary load(Conf conf) {
    Diagnosis diagnosis = new Diagnosis();
    Vocabulary vocabulary = new Vocabulary(Aliases.load(conf));
    List<TextTable.Line> lines = new ArrayList<>(conf.lines("words.csv", diagnosis));
    lines.addAll(conf.ownLines("words.csv", List.of("column", "value", "words"), diagnosis));
    for (TextTable.Line line : lines) {
      Optional<Column> column = Column.namedOn(line, diagnosis);
      if (column.isEmpty()) {
        continue;
      }
      for (String word : (line.text("value") + "|" + line.text("words")).split("\\|", -1)) {
        if (!Text.key(word).isEmpty()) {
          vocabulary.codes.put(new Word(column.get(), Text.key(word)), line.text("value"));
        }
      }
    }
    diagnosis.refuseIfProblems();
    return vocabulary;
  }

  Aliases aliases() {
    return aliases;
  }

  boolean knows(Column column, String word) {
    return codes.containsKey(new Word(column, Text.key(word)));
  }

  <E extends Enum<E> & Coded> Optional<E> meaning(Column column, Class<E> type, String word) {
    String key = Text.key(codes.getOrDefault(new Word(column, Text.key(word)), word));
    return Arrays.stream(type.getEnumConstants())
        .filter(value -> Text.key(value.name()).equals(key))
        .findFirst();
  }
}
