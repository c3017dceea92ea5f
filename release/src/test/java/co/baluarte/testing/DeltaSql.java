package co.baluarte.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;

/** Runs statements through delta-spark, in a process of its own. */
public final class DeltaSql {
  public static final String DELETION_VECTORS =
      "ALTER TABLE %s SET TBLPROPERTIES ('delta.enableDeletionVectors' = 'true')";

  private DeltaSql() {}

  public static String name(Path table) {
    return "delta.`" + table + "`";
  }

  public static void run(List<String> statements) throws IOException, InterruptedException {
    new Child(
            Map.of("SPARK_LOCAL_IP", "127.0.0.1"),
            Child.java(System.getProperty("java.class.path")),
            DeltaSql.class.getName(),
            statements)
        .ok();
  }

  public static void main(String[] statements) throws IOException {
    try (SparkSession spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 1)
            .config("spark.databricks.delta.snapshotPartitions", 1)
            .config("spark.sql.extensions", "io.delta.sql.DeltaSparkSessionExtension")
            .config(
                "spark.sql.catalog.spark_catalog",
                "org.apache.spark.sql.delta.catalog.DeltaCatalog")
            .getOrCreate()) {
      Arrays.stream(statements).forEach(spark::sql);
    }
  }
}
