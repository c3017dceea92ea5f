package co.baluarte.internal.input.table;

import co.baluarte.internal.input.cell.Cells;
import co.baluarte.internal.input.cell.DateText;
import co.baluarte.internal.input.cell.Numeral;
import co.baluarte.internal.input.cell.ObjectCells;
import co.baluarte.internal.input.file.Cursor;
import co.baluarte.internal.input.file.RawTable;
import co.baluarte.internal.input.file.Slice;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A table's first records that are not blank. */
final class Sample {
  static final int RECORDS = 200;
  private static final long MOST_BYTES = 32L << 20;

  private Sample() {}

  static List<Cells> of(RawTable table) throws IOException {
    List<Cells> sample = new ArrayList<>();
    long bytes = 0;
    for (Slice slice : table.slices()) {
      try (Cursor record = slice.open(column -> true)) {
        while (record.next()) {
          if (!record.isBlank()) {
            sample.add(ObjectCells.copyOf(record));
            bytes += record.texts().stream().mapToLong(Sample::heapBytes).sum();
          }
          if (sample.size() == RECORDS || bytes > MOST_BYTES) {
            return sample;
          }
        }
      }
    }
    return sample;
  }

  private static long heapBytes(String text) {
    return text.isEmpty() ? 4 : 48 + text.length();
  }

  /** The texts of one column's cells that are not blank. */
  static List<String> filled(List<Cells> rows, int column) {
    return rows.stream().map(row -> row.text(column)).filter(text -> !text.isEmpty()).toList();
  }

  /** A bare number may be a date's serial, but proves nothing. */
  static boolean isDate(String text) {
    return !text.isEmpty() && Numeral.of(text) == null && DateText.of(text).isDate();
  }

  static boolean isNumber(String text) {
    return Numeral.of(text) != null;
  }

  /** Whether more than half of the texts pass a test. */
  static boolean mostly(List<String> texts, Predicate<String> test) {
    return 2 * texts.stream().filter(test).count() > texts.size();
  }
}
