package co.baluarte.internal.store.table;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Writes one run's rows of a table as Parquet files, which no reader sees until they are committed.
 */
public record DataFileWriter<R>(
    StoreLocation store, StoreTable<R> table, String runId, long firstNumber)
    implements Serializable {
  /** A new file, and the fingerprint of its rows. */
  public record Written(DataFile file, Fingerprint fingerprint) implements Serializable {}

  /** Starts a new file whenever the partition changes, so rows should come grouped by it. */
  List<Written> write(Iterator<R> rows) throws IOException {
    try (PartitionFiles<R> files = new PartitionFiles<>(this)) {
      while (rows.hasNext()) {
        files.add(rows.next());
      }
      return files.finish();
    }
  }

  /** Sorts rows that fit in memory by partition, keeping their order within each. */
  public List<Written> write(List<R> rows) throws IOException {
    List<Field> partitions = table.partitionFields();
    return write(
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> partitions.stream().map(field -> field.cell(row)).toList(),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .flatMap(List::stream)
            .toList()
            .iterator());
  }
}
