package co.baluarte.internal.load;

import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.input.table.InputPart;
import co.baluarte.internal.input.table.ObjectRowMapper;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.spark.CountedPart;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * A DataFrame, read by the rules of files. Its columns are matched on the driver, whose conf/
 * applies.
 */
final class FrameInput<R> {
  /** One partition. It is made inside the task that reads it, and never travels. */
  private record Part<R>(ObjectRowMapper<R> mapper, Iterator<Tuple2<Row, Long>> numbered)
      implements InputPart<R> {
    @Override
    public void read(Consumer<R> rows, Diagnosis diagnosis) {
      numbered.forEachRemaining(row -> mapper.read(cells(row._1()), row._2() + 1, rows, diagnosis));
    }
  }

  private final String name;
  private final Dataset<Row> frame;
  private final ObjectRowMapper<R> mapper;

  FrameInput(InputKind<R> kind, String name, Dataset<Row> frame, Conf conf, Diagnosis diagnosis) {
    this.name = name;
    this.frame = withDatesForTimestamps(frame);
    mapper = new ObjectRowMapper<>(kind, name, List.of(frame.columns()), conf, diagnosis);
  }

  void readHere(Consumer<R> rows, Diagnosis diagnosis) {
    long number = 0;
    for (Row row : frame.collectAsList()) {
      mapper.read(cells(row), ++number, rows, diagnosis);
    }
  }

  JavaRDD<CountedPart<R>> parts() {
    String file = name;
    ObjectRowMapper<R> reader = mapper;
    return frame
        .javaRDD()
        .zipWithIndex()
        .mapPartitions(
            rows -> List.of(new CountedPart<>(file, new Part<>(reader, rows))).iterator());
  }

  private static @Nullable Object[] cells(Row row) {
    @Nullable Object[] cells = new Object[row.size()];
    Arrays.setAll(cells, row::get);
    return cells;
  }

  /** A timestamp counts as the day that its session shows, whatever an executor's time zone. */
  private static Dataset<Row> withDatesForTimestamps(Dataset<Row> frame) {
    StructField[] fields = frame.schema().fields();
    // By place, since a user's column may have any name, or the same as another.
    Dataset<Row> plain =
        frame.toDF(
            IntStream.range(0, fields.length).mapToObj(at -> "c" + at).toArray(String[]::new));
    for (int at = 0; at < fields.length; at++) {
      if (fields[at].dataType().equals(DataTypes.TimestampType)) {
        plain = plain.withColumn("c" + at, functions.col("c" + at).cast(DataTypes.DateType));
      }
    }
    return plain;
  }
}
