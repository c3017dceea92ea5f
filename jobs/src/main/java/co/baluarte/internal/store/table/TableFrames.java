package co.baluarte.internal.store.table;

import co.baluarte.internal.spark.SparkSupport;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Shows the store's tables, and rows not yet stored, as DataFrames. */
public final class TableFrames {
  private TableFrames() {}

  /** It needs no Delta in the session: Spark reads the plain files, and Kernel the rest. */
  public static Dataset<Row> read(
      SparkSession spark, StoreLocation store, StoreTable<?> table, List<DataFile> files) {
    StructType schema =
        schema(table)
            .add(StoreTable.RUN_ID, DataType.fromDDL("STRING"), true, StoreTable.RUN_ID_COMMENT);
    String folder = store.resolve(table.name());
    String[] plain =
        files.stream()
            .filter(file -> file.special() == null)
            .map(file -> literal(folder + "/" + file.path()))
            .toArray(String[]::new);
    Dataset<Row> rows =
        plain.length == 0
            ? spark.createDataFrame(List.<Row>of(), schema)
            : spark
                .read()
                .schema(schema)
                .option("basePath", folder)
                // Whatever the session says: a lost file must not pass for fewer rows.
                .option("ignoreMissingFiles", "false")
                .option("ignoreCorruptFiles", "false")
                .parquet(plain)
                .to(schema);
    List<DataFile> special = files.stream().filter(file -> file.special() != null).toList();
    if (special.isEmpty()) {
      return rows;
    }
    if (SparkSupport.isConnect(spark)) {
      List<Row> here = new ArrayList<>();
      special.forEach(
          file ->
              new DataFileReader<>(store, table)
                  .cells(file, column -> true, cells -> here.add(toRow(cells))));
      return rows.union(typed(schema, plainSchema -> spark.createDataFrame(here, plainSchema)));
    }
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    JavaRDD<Row> read = StoredRows.cells(context, store, table, special).map(TableFrames::toRow);
    return rows.union(typed(schema, plainSchema -> spark.createDataFrame(read, plainSchema)));
  }

  public static <R> Dataset<Row> of(SparkSession spark, TableOutput<R> output) {
    StoreTable<R> table = output.table();
    JavaRDD<R> distributed = output.distributed();
    return typed(
        schema(table),
        plain ->
            distributed == null
                ? spark.createDataFrame(
                    output.local().stream().map(row -> toRow(table, row)).toList(), plain)
                : spark.createDataFrame(distributed.map(row -> toRow(table, row)), plain));
  }

  /**
   * Dates and times travel as numbers: which Java type a session takes for them depends on its
   * settings.
   */
  private static Dataset<Row> typed(StructType schema, Function<StructType, Dataset<Row>> rows) {
    StructType plain = new StructType();
    List<org.apache.spark.sql.Column> columns = new ArrayList<>();
    for (org.apache.spark.sql.types.StructField field : schema.fields()) {
      ColumnType type = ColumnType.valueOf(field.dataType().sql());
      org.apache.spark.sql.Column column = functions.col(field.name());
      if (type == ColumnType.DATE || type == ColumnType.TIMESTAMP) {
        column =
            type == ColumnType.DATE
                ? functions.date_from_unix_date(column)
                : functions.timestamp_micros(column);
        type = type == ColumnType.DATE ? ColumnType.INT : ColumnType.BIGINT;
      }
      plain = plain.add(field.name(), type.name());
      columns.add(column.as(field.name(), field.metadata()));
    }
    return rows.apply(plain).select(columns.toArray(org.apache.spark.sql.Column[]::new));
  }

  /**
   * A folder may be named "[v2]". With its globbing turned off, Spark would read each such file
   * once for every other.
   */
  private static String literal(String path) {
    return path.replaceAll("[\\[\\]{}*?\\\\]", "\\\\$0");
  }

  private static <R> Row toRow(StoreTable<R> table, R row) {
    return toRow(table.fields().stream().map(field -> field.cell(row)).toArray());
  }

  private static Row toRow(@Nullable Object[] cells) {
    return RowFactory.create(
        Arrays.stream(cells)
            .map(
                cell ->
                    cell instanceof LocalDate date
                        ? Integer.valueOf((int) date.toEpochDay())
                        : cell)
            .map(
                cell ->
                    cell instanceof Instant time
                        ? Long.valueOf(ChronoUnit.MICROS.between(Instant.EPOCH, time))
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
