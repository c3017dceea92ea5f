package co.baluarte.internal.method.stress;

import java.io.Serializable;
import java.util.List;

/** Every {@link Total} of one segment and day, over some or all of its accounts. */
public record SegmentTotals(List<Total<?>> totals) implements Serializable {
  public <T extends Total<T>> T get(Class<T> type) {
    return totals.stream().filter(type::isInstance).map(type::cast).findFirst().orElseThrow();
  }

  public SegmentTotals plus(SegmentTotals other) {
    return new SegmentTotals(totals.stream().<Total<?>>map(other::addedTo).toList());
  }

  @SuppressWarnings("unchecked") // A Total<T> is itself a T.
  private <T extends Total<T>> T addedTo(Total<T> total) {
    return total.plus(get((Class<T>) total.getClass()));
  }
}
