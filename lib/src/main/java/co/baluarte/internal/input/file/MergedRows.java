package co.baluarte.internal.input.file;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row of a merged cell its value. A cell merged across columns stays in the first of
 * them, as it is a title or a header.
 */
final class MergedRows {
  /** The first column of a merged range. Lines count from 1. */
  record Range(int column, long firstLine, long lastLine) implements Serializable {
    static Range of(CellRangeAddress cells) {
      return new Range(cells.getFirstColumn(), cells.getFirstRow() + 1L, cells.getLastRow() + 1L);
    }
  }

  private record Begun(Range range, Object value) {}

  private final Queue<Range> ahead =
      new PriorityQueue<>(Comparator.comparingLong(Range::firstLine));
  private final List<Begun> begun = new ArrayList<>();
  private final BitSet filled = new BitSet();

  MergedRows(List<Range> ranges) {
    ranges.stream().filter(range -> range.lastLine() > range.firstLine()).forEach(ahead::add);
  }

  /** The next row, with the values that are merged into it from above. */
  @Nullable Object[] fill(@Nullable Object[] own, long line) {
    filled.clear();
    begun.removeIf(merge -> merge.range().lastLine() < line);
    @Nullable Object[] cells = own;
    for (Begun merge : begun) {
      int column = merge.range().column();
      cells = column < cells.length ? cells : Arrays.copyOf(cells, column + 1);
      // Some programs keep a value under a merge. It stands only if it is the one that is shown.
      if (!merge.value().equals(cells[column])) {
        cells[column] = merge.value();
        filled.set(column);
      }
    }
    while (!ahead.isEmpty() && ahead.element().firstLine() <= line) {
      Range range = ahead.remove();
      Object value = range.column() < own.length ? own[range.column()] : null;
      if (range.firstLine() == line && value != null && !value.equals("")) {
        begun.add(new Begun(range, value));
      }
    }
    return cells;
  }

  /** Whether the last row took a column's value from above. */
  boolean isFilled(int column) {
    return filled.get(column);
  }
}
