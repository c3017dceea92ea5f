package co.baluarte.internal.store.table;

import co.baluarte.internal.spark.JavaSerialized;
import java.util.ArrayList;
import java.util.List;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Reads a table's files on the executors. A task holds one file's rows at a time. */
public final class StoredRows {
  private StoredRows() {}

  public static <R> JavaRDD<R> of(
      JavaSparkContext spark, StoreLocation store, StoreTable<R> table, List<DataFile> files) {
    return cells(spark, store, table, files)
        .mapPartitions(
            rows -> {
              Function<@Nullable Object[], R> maker = table.rowMaker();
              return StreamSupport.stream(Spliterators.spliteratorUnknownSize(rows, 0), false)
                  .map(maker)
                  .iterator();
            });
  }

  static JavaRDD<@Nullable Object[]> cells(
      JavaSparkContext spark, StoreLocation store, StoreTable<?> table, List<DataFile> files) {
    int tasks = Math.max(1, Math.min(files.size(), 4 * spark.defaultParallelism()));
    return JavaSerialized.parallelize(spark, files, tasks)
        .flatMap(
            file -> {
              List<@Nullable Object[]> rows = new ArrayList<>();
              new DataFileReader<>(store, table)
                  .cells(file, column -> true, cells -> rows.add(cells.clone()));
              return rows.iterator();
            });
  }
}
