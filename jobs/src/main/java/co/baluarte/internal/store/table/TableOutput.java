package co.baluarte.internal.store.table;

import co.baluarte.internal.method.finding.Line;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableSet;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * A run's rows for one table, and the partitions that they replace.
 *
 * @param local rows held on the driver
 * @param distributed rows that stay on the executors
 */
public record TableOutput<R>(
    StoreTable<R> table,
    List<Partitions> replaces,
    List<R> local,
    @Nullable JavaRDD<R> distributed) {

  record StoreNotShared(String store) implements Line {}

  public static <R> TableOutput<R> of(StoreTable<R> table, Partitions replaces, List<R> rows) {
    return new TableOutput<>(table, List.of(replaces), rows, null);
  }

  public static <R> TableOutput<R> of(StoreTable<R> table, Partitions replaces, JavaRDD<R> rows) {
    return new TableOutput<>(table, List.of(replaces), List.of(), rows);
  }

  /** The same rows, leaving what is stored of some dates as it is. It must have no row of them. */
  public TableOutput<R> sparing(NavigableSet<LocalDate> dates) {
    List<Partitions> left =
        replaces.stream().flatMap(slice -> slice.without(dates).stream()).toList();
    return new TableOutput<>(table, left, local, distributed);
  }

  public JavaRDD<R> rows(JavaSparkContext spark) {
    return distributed != null ? distributed : spark.parallelize(local, 1);
  }

  public List<DataFileWriter.Written> write(StoreLocation store, String runId) throws IOException {
    DataFileWriter<R> writer = new DataFileWriter<>(store, table, runId, 0);
    if (distributed == null) {
      return writer.write(local);
    }
    List<DataFileWriter.Written> files =
        distributed.mapPartitions(rows -> writer.write(rows).iterator()).collect();
    if (store.localFolder().isPresent()
        && !files.stream()
            .allMatch(made -> store.exists(table.name() + "/" + made.file().path()))) {
      throw new StoreException(new StoreNotShared(store.toString()), null);
    }
    return files;
  }
}
