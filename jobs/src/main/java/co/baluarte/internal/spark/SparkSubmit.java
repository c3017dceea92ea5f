package co.baluarte.internal.spark;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.DefaultConfiguration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;

/** How a command starts and ends when spark-submit, and not the launcher, runs it. */
public final class SparkSubmit {
  private SparkSubmit() {}

  public static boolean startedUs() {
    return System.getProperty("spark.submit.deployMode") != null;
  }

  /** Comes before any other class of Spark's is loaded. */
  public static void exitIfTooOld() {
    try {
      SparkSupport.requireVersion(org.apache.spark.package$.MODULE$.SPARK_VERSION());
    } catch (UnsupportedOperationException old) {
      System.err.println(old.getMessage());
      System.exit(2);
    }
  }

  /** In cluster deploy mode, the driver's folder is one that the cluster later deletes. */
  public static boolean driverIsRemote() {
    return "cluster".equals(System.getProperty("spark.submit.deployMode"));
  }

  /**
   * A site's own log set-up stands. With none, the log goes to the usual file, if the driver is on
   * this machine.
   */
  public static void setUpLogs() {
    if (System.getProperty("spark.submit.deployMode").equals("client") && Logs.areSparkDefaults()) {
      System.setProperty(LogFile.PROPERTY, LogFile.path());
      Logs.sendToFile();
    } else {
      System.setProperty(LogFile.PROPERTY, "the driver's log");
    }
  }

  /** YARN takes a driver that exits by itself for one that failed, so success only returns. */
  public static void finish(int status) {
    scala.Option<SparkContext> active = org.apache.spark.SparkContext$.MODULE$.getActive();
    if (active.isDefined()) {
      active.get().stop(status);
    }
    if (status != 0) {
      System.exit(status);
    }
  }

  /** Apart, so that the launcher's commands do not load Log4j to ask who started them. */
  private static final class Logs {
    static boolean areSparkDefaults() {
      var current = LoggerContext.getContext(false).getConfiguration();
      return current instanceof DefaultConfiguration
          || String.valueOf(current.getConfigurationSource().getLocation())
              .matches(".*org/apache/spark/log4j2-.*defaults.*");
    }

    static void sendToFile() {
      // Spark applies its defaults once more when it next logs, so that must come first.
      new SparkConf(false).log();
      // By its address, since Log4j looks on Spark's class path and not in the application's jar.
      LoggerContext.getContext(false)
          .setConfigLocation(
              URI.create(
                  requireNonNull(LogFile.class.getResource("/" + LogFile.RESOURCE)).toString()));
    }
  }
}
