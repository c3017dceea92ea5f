package co.baluarte.internal.report.stress;

import co.baluarte.internal.report.document.Section;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToLongFunction;

/** The largest rows of a stream too long to list, with the count and sum of them all. */
final class Largest<R> {
  private static final int KEPT = 1000;
  private final ToLongFunction<R> size;
  private final Comparator<R> order;
  private final PriorityQueue<R> kept;
  private long count;
  private long total;

  Largest(ToLongFunction<R> size, Comparator<R> ties) {
    this.size = size;
    order = Comparator.comparingLong(size).reversed().thenComparing(ties);
    kept = new PriorityQueue<>(order.reversed());
  }

  void add(R row) {
    count++;
    total += size.applyAsLong(row);
    kept.add(row);
    if (kept.size() > KEPT) {
      kept.remove();
    }
  }

  List<R> rows() {
    return kept.stream().sorted(order).toList();
  }

  long count() {
    return count;
  }

  void noteIfCut(Section section, Object subject) {
    if (count > KEPT) {
      section.note("note.largest", subject, KEPT, count);
    }
  }

  long total() {
    return total;
  }
}
