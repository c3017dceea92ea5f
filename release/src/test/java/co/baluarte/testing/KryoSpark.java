package co.baluarte.testing;

import org.apache.spark.sql.SparkSession;

/**
 * The one SparkSession of these tests. It is set up unlike the command line's, as a user's may be.
 */
public final class KryoSpark {
  public static final SparkSession SESSION =
      SparkSession.builder()
          .master("local[2]")
          .config("spark.ui.enabled", false)
          .config("spark.driver.host", "127.0.0.1")
          .config("spark.driver.bindAddress", "127.0.0.1")
          .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
          .config("spark.sql.datetime.java8API.enabled", false)
          .config("spark.sql.session.timeZone", "America/Bogota")
          .config("spark.sql.files.ignoreMissingFiles", true)
          .config("spark.sql.shuffle.partitions", 2)
          .config("spark.sql.warehouse.dir", "target/warehouse")
          .getOrCreate();

  private KryoSpark() {}
}
