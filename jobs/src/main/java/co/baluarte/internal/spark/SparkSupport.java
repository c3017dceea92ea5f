package co.baluarte.internal.spark;

import co.baluarte.internal.method.finding.Refusal;
import org.apache.spark.sql.SparkSession;

/** The Sparks that Baluarte runs on. */
public final class SparkSupport {

  record SparkConnectComputesNothing() implements Refusal {}

  private static final int OLDEST = 4;

  private SparkSupport() {}

  /** An older Spark lacks classes that we need, even those that word the catalogue's messages. */
  public static void requireVersion(String version) {
    if (Integer.parseInt(version.split("\\D", 2)[0]) < OLDEST) {
      throw new UnsupportedOperationException(
          "This is Spark "
              + version
              + ", and Baluarte needs Spark 4.0 or later."
              + " Run it on a newer Spark, or with the baluarte launcher, which brings its own.");
    }
  }

  /** By its name, since a classic Spark may lack the class. */
  public static boolean isConnect(SparkSession spark) {
    return spark.getClass().getName().contains(".connect.");
  }

  /** The jobs need RDDs, which Spark Connect does not have. */
  public static SparkSession requireClassic(SparkSession spark) {
    if (isConnect(spark)) {
      throw new SparkConnectComputesNothing().exception();
    }
    requireVersion(spark.version());
    return spark;
  }
}
