package co.baluarte.internal.store.table;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;

/**
 * Some partitions of a table: those whose date is in a range, and whose further partition values
 * begin with the labels.
 */
public record Partitions(LocalDate from, LocalDate to, List<String> labels)
    implements Serializable {
  public static final Partitions ALL = between(LocalDate.MIN, LocalDate.MAX);

  public static Partitions between(LocalDate from, LocalDate to, String... labels) {
    return new Partitions(from, to, List.of(labels));
  }

  public static Partitions on(LocalDate date, String... labels) {
    return between(date, date, labels);
  }

  /**
   * The one partition with some values, or all if another tool wrote values that we never would.
   */
  public static Partitions of(List<String> values) {
    return values.isEmpty() || !values.get(0).matches("\\d{4}-\\d\\d-\\d\\d") || values.contains("")
        ? ALL
        : on(LocalDate.parse(values.get(0)), values.stream().skip(1).toArray(String[]::new));
  }

  public static boolean anyHolds(Collection<Partitions> slices, List<String> values) {
    Partitions one = of(values);
    return slices.contains(one) || slices.stream().anyMatch(slice -> slice.holds(one));
  }

  /** What is left without some dates, in order. */
  public List<Partitions> without(NavigableSet<LocalDate> dates) {
    List<Partitions> left = new ArrayList<>();
    LocalDate first = from;
    for (LocalDate date : dates.subSet(from, true, to, true)) {
      left.add(new Partitions(first, date.minusDays(1), labels));
      first = date.plusDays(1);
    }
    left.add(new Partitions(first, to, labels));
    return left.stream().filter(slice -> !slice.to.isBefore(slice.from)).toList();
  }

  public boolean holds(DataFile file) {
    return equals(ALL) || holds(of(file.partitionValues()));
  }

  public boolean meets(Partitions other) {
    int shared = Math.min(labels.size(), other.labels.size());
    return !from.isAfter(other.to)
        && !to.isBefore(other.from)
        && labels.subList(0, shared).equals(other.labels.subList(0, shared));
  }

  public boolean holds(Partitions other) {
    return !other.from.isBefore(from)
        && !other.to.isAfter(to)
        && other.labels.size() >= labels.size()
        && other.labels.subList(0, labels.size()).equals(labels);
  }
}
