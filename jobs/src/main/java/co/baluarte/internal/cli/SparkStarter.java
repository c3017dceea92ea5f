package co.baluarte.internal.cli;

import co.baluarte.RefusedException;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Starts Spark for the command line, or finds it started. What spark-submit has set stands. */
final class SparkStarter {
  private SparkStarter() {}

  static JavaSparkContext context(@Nullable String master, Map<String, String> settings) {
    SparkConf conf = new SparkConf();
    settings.forEach(conf::set);
    if (master != null) {
      conf.setMaster(master);
    }
    conf.setIfMissing("spark.master", "local[*]")
        .setIfMissing("spark.app.name", "Baluarte")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        .setIfMissing("spark.sql.datetime.java8API.enabled", "true")
        // The store's files are known from its log, so listing them needs no Spark job.
        .setIfMissing(
            "spark.sql.sources.parallelPartitionDiscovery.threshold",
            Integer.toString(Integer.MAX_VALUE));
    if (conf.get("spark.master").startsWith("local")) {
      conf.setIfMissing("spark.ui.enabled", "false")
          .setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
          .setIfMissing(
              "spark.sql.shuffle.partitions",
              Integer.toString(Runtime.getRuntime().availableProcessors()));
    }
    try {
      return JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(conf));
    } catch (Exception e) {
      // Scala throws checked exceptions that Java cannot name in a catch.
      if (e instanceof IllegalArgumentException
          || (e instanceof SparkException
              && String.valueOf(e.getMessage()).contains("Master URL"))) {
        throw new RefusedException(
            "Spark refused its settings: " + e.getMessage(), "Check --master and --conf.");
      }
      throw e;
    }
  }
}
