package co.baluarte.internal.job;

import co.baluarte.internal.store.DataFile;
import co.baluarte.internal.store.DataFileReader;
import co.baluarte.internal.store.Field;
import co.baluarte.internal.store.Partitions;
import co.baluarte.internal.store.Store;
import co.baluarte.internal.store.StoreTable;
import co.baluarte.internal.store.TableOutput;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/** Compares a recomputed table with what a run stored, without bringing either to the driver. */
public final class Replay {
  private static final int EXAMPLES = 3;

  /** One table's comparison, with a few of the rows that only one side has. */
  public record Comparison(
      String table, long storedRows, long onlyStored, long onlyRecomputed, List<String> examples) {
    public boolean same() {
      return onlyStored == 0 && onlyRecomputed == 0;
    }
  }

  /** The sum of 128-bit hashes of rows, which their order cannot change. */
  private record Digest(long rows, long high, long low) implements Serializable {
    Digest plus(Digest other) {
      return new Digest(rows + other.rows, high + other.high, low + other.low);
    }
  }

  private Replay() {}

  /** {@code then} is the store as the run left it. */
  public static <R> Comparison compare(
      JavaSparkContext spark, Store then, String runId, TableOutput<R> recomputed) {
    StoreTable<R> table = recomputed.table();
    DataFileReader<R> reader = new DataFileReader<>(then.location(), table);
    List<DataFile> files =
        then.files(table, Partitions.ALL).stream()
            .filter(file -> file.runId().equals(runId))
            .toList();
    JavaRDD<String> stored =
        spark
            .parallelize(files)
            .flatMap(
                file -> {
                  List<R> rows = new ArrayList<>();
                  reader.read(file, rows::add);
                  return rows.iterator();
                })
            .map(row -> spell(table, row));
    JavaRDD<String> again = recomputed.rows(spark).map(row -> spell(table, row));
    Digest digest = digest(stored);
    if (digest.equals(digest(again))) {
      return new Comparison(table.name(), digest.rows(), 0, 0, List.of());
    }

    JavaPairRDD<String, Long> surplus =
        stored
            .mapToPair(row -> new Tuple2<>(row, 1L))
            .union(again.mapToPair(row -> new Tuple2<>(row, -1L)))
            .reduceByKey(Long::sum)
            .filter(row -> row._2() != 0);
    JavaRDD<String> lost = surplus.filter(row -> row._2() > 0).keys();
    JavaRDD<String> gained = surplus.filter(row -> row._2() < 0).keys();
    return new Comparison(
        table.name(),
        digest.rows(),
        lost.count(),
        gained.count(),
        Stream.concat(
                lost.takeOrdered(EXAMPLES).stream().map(row -> "stored: " + row),
                gained.takeOrdered(EXAMPLES).stream().map(row -> "now:    " + row))
            .toList());
  }

  private static <R> String spell(StoreTable<R> table, R row) {
    StringJoiner text = new StringJoiner(", ");
    for (Field field : table.fields()) {
      text.add(field.name() + "=" + field.cell(row));
    }
    return text.toString();
  }

  private static Digest digest(JavaRDD<String> rows) {
    return rows.map(
            row -> {
              long[] hash = MurmurHash3.hash128x64(row.getBytes(StandardCharsets.UTF_8));
              return new Digest(1, hash[0], hash[1]);
            })
        .fold(new Digest(0, 0, 0), Digest::plus);
  }
}
