package co.baluarte.internal.store;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;

/** Shows the store's tables, and rows not yet stored, as DataFrames. */
public final class TableFrames {
  private TableFrames() {}

  /** A table as the store's last completed run left it. */
  public static Dataset<Row> read(SparkSession spark, Store store, StoreTable<?> table) {
    StructType schema =
        schema(table)
            .add(StoreTable.RUN_ID, DataType.fromDDL("STRING"), true, StoreTable.RUN_ID_COMMENT);
    String folder = store.location().resolve(table.name());
    String[] files =
        store.files(table, Partitions.ALL).stream()
            .map(file -> literal(folder + "/" + file.path()))
            .toArray(String[]::new);
    if (files.length == 0) {
      return spark.createDataFrame(List.<Row>of(), schema);
    }
    return spark
        .read()
        .schema(schema)
        .option("basePath", folder)

        // Whatever the session says: a lost file must not pass for fewer rows.
        .option("ignoreMissingFiles", "false")
        .option("ignoreCorruptFiles", "false")
        .parquet(files)
        .to(schema);
  }

  public static <R> Dataset<Row> of(SparkSession spark, TableOutput<R> output) {
    StoreTable<R> table = output.table();
    JavaRDD<R> distributed = output.distributed();
    // Dates travel as day numbers: which Java type a session takes for them depends on its
    // settings.
    StructType plain = new StructType();
    List<org.apache.spark.sql.Column> columns = new ArrayList<>();
    for (Field field : table.fields()) {
      boolean date = field.type() == ColumnType.DATE;
      plain = plain.add(field.name(), date ? "INT" : field.type().name());
      org.apache.spark.sql.Column column = functions.col(field.name());
      columns.add(
          (date ? functions.date_from_unix_date(column) : column)
              .as(field.name(), schema(table).apply(field.name()).metadata()));
    }
    return (distributed == null
            ? spark.createDataFrame(
                output.local().stream().map(row -> toRow(table, row)).toList(), plain)
            : spark.createDataFrame(distributed.map(row -> toRow(table, row)), plain))
        .select(columns.toArray(org.apache.spark.sql.Column[]::new));
  }

  /**
   * A folder may be named "[v2]". With its globbing turned off, Spark would read each such file
   * once for every other.
   */
  private static String literal(String path) {
    return path.replaceAll("[\\[\\]{}*?\\\\]", "\\\\$0");
  }

  private static <R> Row toRow(StoreTable<R> table, R row) {
    return RowFactory.create(
        table.fields().stream()
            .map(field -> field.cell(row))
            .map(
                cell ->
                    cell instanceof LocalDate date
                        ? Integer.valueOf((int) date.toEpochDay())
                        : cell)
            .toArray());
  }

  private static StructType schema(StoreTable<?> table) {
    StructType schema = new StructType();
    for (Field field : table.fields()) {
      schema =
          schema.add(field.name(), DataType.fromDDL(field.type().name()), true, field.comment());
    }
    return schema;
  }
}
