package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Cells;
import co.baluarte.internal.method.finding.Refusal;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How many cells a text file's rows should have. One more or less moves the rest into the wrong
 * columns.
 *
 * @param usual the commonest width of the first rows
 * @param narrowest the least width of those rows, the file's last apart
 * @param unnamedTail whether the rows have a text after the last named column, as the exchange's do
 */
record Widths(char separator, int named, int usual, int narrowest, boolean unnamedTail)
    implements Serializable {
  record ExtraCells(int cells, int named, boolean commas) implements Refusal {}

  record FileCutOff(int cells, int named) implements Refusal {}

  static final Widths ANY = new Widths('\0', 0, 0, 0, false);

  static Widths of(char separator, Layout layout, List<Cells> rows) {
    int named = layout.header().size();
    List<Integer> widths = rows.stream().map(Cells::size).toList();
    int usual =
        widths.stream()
            .distinct()
            .max(
                Comparator.<Integer>comparingInt(width -> Collections.frequency(widths, width))
                    .thenComparing(width -> width == named))
            .orElse(named);
    int narrowest =
        widths.stream()
            .limit(Math.max(0, widths.size() - 1))
            .min(Comparator.naturalOrder())
            .orElse(named);
    // A file that has commas within its cells quotes them, so its extra cell is no stray decimal.
    boolean quotes =
        separator != ','
            || rows.stream()
                .flatMap(row -> row.texts().stream())
                .anyMatch(text -> text.contains(","));
    boolean unnamedTail =
        quotes
            && usual > named
            && !layout.used().containsKey(named - 1)
            && Sample.mostly(
                rows.stream().map(row -> row.text(named)).toList(),
                text -> !text.isEmpty() && !Sample.isNumber(text));
    return new Widths(separator, named, usual, narrowest, unnamedTail);
  }

  boolean isUnusuallyShort(Cells record) {
    return separator != '\0' && record.size() < Math.min(usual, named);
  }

  /**
   * What is wrong with a record's width, or null. Rows typed by hand may leave out their last,
   * optional cells.
   */
  @Nullable Refusal fault(Cells record, boolean typedByHand) {
    int size = record.size();
    if (separator == '\0' || (size == named && !unnamedTail)) {
      return null;
    }
    if (size < named) {
      boolean cut =
          record.endsFile() && size < narrowest && !(typedByHand && record.isTerminated());
      return cut ? new FileCutOff(size, named) : null;
    }
    // An unquoted 2257,5 pushes a blank last cell past the header, so with commas even a blank
    // counts.
    boolean fits = separator != ',' || size == usual;
    for (int column = unnamedTail ? named + 1 : named; column < size; column++) {
      fits &= record.type(column) == Cells.Type.BLANK;
    }
    return fits ? null : new ExtraCells(size, named, separator == ',');
  }
}
