package co.baluarte.internal.store;

import java.time.LocalDate;
import java.util.List;

/**
 * Some partitions of a table: those whose date is in a range, and whose further partition values
 * begin with the labels.
 */
public record Partitions(LocalDate from, LocalDate to, List<String> labels) {
  public static final Partitions ALL = between(LocalDate.MIN, LocalDate.MAX);

  public static Partitions between(LocalDate from, LocalDate to, String... labels) {
    return new Partitions(from, to, List.of(labels));
  }

  public static Partitions on(LocalDate date, String... labels) {
    return between(date, date, labels);
  }

  boolean holds(DataFile file) {
    List<String> values = file.partitionValues();
    if (values.isEmpty()) {
      return true;
    }
    LocalDate date = LocalDate.parse(values.get(0));
    return !date.isBefore(from)
        && !date.isAfter(to)
        && values.subList(1, 1 + labels.size()).equals(labels);
  }
}
