package co.baluarte.internal.report;

import co.baluarte.internal.report.document.Section;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToLongFunction;

/** The largest rows of a stream too long to list, with the count and sum of them all. */
public final class Largest<R> {
  private static final int KEPT = 1000;
  private final ToLongFunction<R> size;
  private final Comparator<R> order;
  private final PriorityQueue<R> kept;
  private long count;
  private long total;

  public Largest(ToLongFunction<R> size, Comparator<R> ties) {
    this.size = size;
    order = Comparator.comparingLong(size).reversed().thenComparing(ties);
    kept = new PriorityQueue<>(order.reversed());
  }

  public void add(R row) {
    count++;
    total += size.applyAsLong(row);
    kept.add(row);
    if (kept.size() > KEPT) {
      kept.remove();
    }
  }

  public List<R> rows() {
    return kept.stream().sorted(order).toList();
  }

  public long count() {
    return count;
  }

  public void noteIfCut(Section section, Object subject) {
    if (count > KEPT) {
      section.note("note.largest", subject, KEPT, count);
    }
  }

  public long total() {
    return total;
  }
}
