package co.baluarte.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

/**
 * The peer for a daily run: Spark and Delta as they come, replacing one date with rows that are
 * ready.
 */
public final class DefaultDeltaWriter {
  private DefaultDeltaWriter() {}

  /** Takes a folder of Parquet tables, the store, and the date. */
  public static void main(String[] arguments) throws IOException {
    SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.extensions", "io.delta.sql.DeltaSparkSessionExtension")
            .config(
                "spark.sql.catalog.spark_catalog",
                "org.apache.spark.sql.delta.catalog.DeltaCatalog")
            .getOrCreate();
    try (Stream<Path> tables = Files.list(Path.of(arguments[0]))) {
      tables.forEach(
          table ->
              spark
                  .read()
                  .parquet(table.toString())
                  .write()
                  .format("delta")
                  .mode("overwrite")
                  .partitionBy("date")
                  .option("replaceWhere", "date = '" + arguments[2] + "'")
                  .save(Path.of(arguments[1]).resolve(table.getFileName()).toString()));
    }
    spark.stop();
  }
}
