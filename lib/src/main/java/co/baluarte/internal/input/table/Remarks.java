package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Cells;
import co.baluarte.internal.input.cell.DateText;
import co.baluarte.internal.input.cell.Text;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells the lines that are not data (a total, a source, the header again) from damaged rows, which
 * must be refused.
 */
final class Remarks {
  private static final Pattern TOTAL =
      Pattern.compile("(gran |grand |sub-?)?(total(es|s)?|suma|sum)( .*|:)?");
  private static final Pattern NOTE =
      Pattern.compile(
          "(?s)((fuentes?|sources?|notas?|notes?)\\s*:|(generado|descargado|exportado|generated|downloaded|exported)\\b|```|#"
              + " |\\(?\\*+\\)? ).*");
  private static final Pattern CELL_BREAK = Pattern.compile("[,;|]\\S|[;|\\t]");
  private static final Pattern FIGURE = Pattern.compile("(?<!\\S)[-(]?\\d[-/.,\\d]*\\)?(?!\\S)");

  private final Layout layout;
  private final Map<Integer, Column> used;
  private final boolean namesOnly;

  Remarks(Layout layout) {
    this.layout = layout;
    used = layout.used();
    namesOnly = used.values().stream().allMatch(column -> column.holds == Column.Holds.NAME);
  }

  boolean isRemark(Cells record) {
    if (layout.headerEnd() == 0) {
      return false;
    }
    List<Integer> filled =
        IntStream.range(0, record.size())
            .filter(
                column -> record.type(column) != Cells.Type.BLANK && !record.continuesMerge(column))
            .boxed()
            .toList();
    String first = Text.fold(record.text(filled.get(0)));
    if (IntStream.range(0, layout.header().size())
        .allMatch(column -> record.text(column).equalsIgnoreCase(layout.header().get(column)))) {
      return true;
    }
    if (NOTE.matcher(first).matches()) {
      return filled.size() == 1
          || ((filled.size() == 2 || used.containsKey(filled.get(0)))
              && filled.stream().skip(2).noneMatch(column -> Sample.isDate(record.text(column))));
    }
    List<Integer> words =
        filled.stream().filter(column -> !Sample.isNumber(record.text(column))).toList();
    if (words.size() == 1 && isTotal(Text.fold(record.text(words.get(0))))) {
      return filled.stream()
          .filter(column -> holds(column) == Column.Holds.DATE && !words.contains(column))
          .noneMatch(column -> DateText.of(record.text(column)).isDate());
    }
    return !namesOnly && filled.size() == 1 && isProse(first, holds(filled.get(0)));
  }

  /** A member may well be called Total Valores. */
  private boolean isTotal(String text) {
    return TOTAL.matcher(text).matches() && !(namesOnly && text.contains(" "));
  }

  /** A sentence, and not a row that lost its separators or all but its first cell. */
  private static boolean isProse(String text, Column.Holds column) {
    String[] words = text.split(" +", -1);
    boolean runTogether =
        CELL_BREAK.matcher(text).find()
            || words.length < 3 * FIGURE.matcher(text).results().count();
    return !runTogether
        && !Character.isDigit(text.charAt(0))
        && !Sample.isDate(text)
        && words.length >= (column == Column.Holds.NAME ? 6 : 3);
  }

  private Column.Holds holds(int index) {
    Column column = used.get(index);
    return column == null ? Column.Holds.NOTHING : column.holds;
  }
}
