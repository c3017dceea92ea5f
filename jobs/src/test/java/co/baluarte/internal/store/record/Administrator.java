package co.baluarte.internal.store.record;

import co.baluarte.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/** Works on a store's tables through delta-spark, as a platform's administrator would. */
record Administrator(Path store) {
  /** Runs statements on a table, for which {@code @} stands. */
  void on(String table, String... statements) {
    SparkSession session = SharedSpark.session().newSession();
    session.conf().set("spark.databricks.delta.retentionDurationCheck.enabled", false);
    session.conf().set("spark.sql.sources.parallelPartitionDiscovery.parallelism", 1);
    for (String statement : statements) {
      session.sql(statement.replace("@", name(table))).collectAsList();
    }
  }

  static String set(String property, String value) {
    return "ALTER TABLE @ SET TBLPROPERTIES ('" + property + "' = '" + value + "')";
  }

  /** The rows of a query, with commas between cells, sorted. */
  List<String> query(String table, String query) {
    return SharedSpark.session().sql(query.replace("@", name(table))).collectAsList().stream()
        .map(row -> row.mkString(","))
        .sorted()
        .toList();
  }

  /**
   * Writes a checkpoint and then lets Delta delete the commits before it, as it does once they are
   * older than the retention.
   */
  void expireLog(String table) throws IOException {
    on(table, set("delta.logRetentionDuration", "interval 30 days"));
    try (Stream<Path> files = Files.list(store.resolve(table).resolve("_delta_log"))) {
      for (Path file : files.toList()) {
        Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(60, ChronoUnit.DAYS)));
      }
    }
    on(table, set("delta.checkpointInterval", "1"), set("delta.checkpointInterval", "10"));
  }

  private String name(String table) {
    return "delta.`" + store.resolve(table) + "`";
  }
}
