package co.baluarte.internal.spark;

import co.baluarte.internal.method.finding.Refusal;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.util.Utils;
import org.jspecify.annotations.Nullable;

/** Starts Spark for the command line, or finds it started. What spark-submit has set stands. */
public final class SparkStarter {
  record SparkRefusedSettings(String reason) implements Refusal {}

  private static final String LOOPBACK = "127.0.0.1";

  /** The system property in which the launcher lists the user's own jars. */
  private static final String EXTRA_JARS = "baluarte.jars";

  /** The jars that tasks use and that Spark does not bring. */
  private static final Pattern FOR_EXECUTORS =
      Pattern.compile(
          "(baluarte|aalto-xml|commons-numbers|commons-text|delta-kernel|delta-spark_[\\d._]+|delta-storage|fastcsv|fastexcel|jackson-datatype-jdk8|jollyday|jspecify|poi|SparseBitSet|stax2-api)-.*\\.jar");

  private SparkStarter() {}

  public static JavaSparkContext context(@Nullable String master, Map<String, String> settings) {
    String url = url(master, settings);
    boolean embedded = isEmbedded(master, settings);
    if (embedded && !SparkSubmit.startedUs()) {
      // Before any setting is read, or Spark searches the machine's interfaces for its own name.
      Utils.setCustomHostname(LOOPBACK);
    }
    SparkConf conf = new SparkConf();
    settings.forEach(conf::set);
    // Baluarte's values are records, which the Kryo of a cluster's defaults cannot copy.
    conf.setMaster(url)
        .set("spark.serializer", JavaSerializer.class.getName())
        .setIfMissing("spark.app.name", "Baluarte")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        .setIfMissing("spark.sql.datetime.java8API.enabled", "true")
        // The store's files are known from its log, so listing them needs no Spark job.
        .setIfMissing(
            "spark.sql.sources.parallelPartitionDiscovery.threshold",
            Integer.toString(Integer.MAX_VALUE));
    if (embedded) {
      conf.setIfMissing("spark.ui.enabled", "false")
          // Or a task that runs out of memory ends the JVM, and the user is not told why.
          .setIfMissing("spark.executor.killOnFatalError.depth", "0")
          // Nothing crosses a network. Shuffles stay compressed, since only the codec buffers their
          // reads.
          .setIfMissing("spark.broadcast.compress", "false")
          .setIfMissing("spark.broadcast.checksum", "false")
          .setIfMissing("spark.shuffle.checksum.enabled", "false")
          // Or each query's tasks look for their classes through the driver's port.
          .setIfMissing("spark.sql.artifact.isolation.enabled", "false")
          .setIfMissing("spark.driver.host", LOOPBACK)
          .setIfMissing("spark.driver.bindAddress", LOOPBACK)
          .setIfMissing(
              "spark.sql.shuffle.partitions",
              Integer.toString(Runtime.getRuntime().availableProcessors()));
    } else if (!SparkSubmit.startedUs()) {
      conf.set(
          "spark.jars",
          Stream.concat(jarsForExecutors(), Stream.of(conf.get("spark.jars", "")))
              .filter(jar -> !jar.isEmpty())
              .collect(Collectors.joining(",")));
    }
    try {
      return JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(conf));
    } catch (Exception e) {
      // Scala throws checked exceptions that Java cannot name in a catch.
      if (e instanceof IllegalArgumentException
          || (e instanceof SparkException
              && String.valueOf(e.getMessage()).contains("Master URL"))) {
        throw new SparkRefusedSettings(String.valueOf(e.getMessage())).exception();
      }
      throw e;
    }
  }

  public static boolean isEmbedded(@Nullable String master, Map<String, String> settings) {
    return url(master, settings).matches("local(\\[.*])?");
  }

  private static String url(@Nullable String master, Map<String, String> settings) {
    return Objects.requireNonNullElse(
        master,
        settings.getOrDefault("spark.master", System.getProperty("spark.master", "local[*]")));
  }

  private static Stream<String> jarsForExecutors() {
    Set<String> extra =
        Set.copyOf(List.of(System.getProperty(EXTRA_JARS, "").split(File.pathSeparator, -1)));
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
        .map(File::new)
        .filter(
            jar -> FOR_EXECUTORS.matcher(jar.getName()).matches() || extra.contains(jar.getPath()))
        .map(jar -> jar.toURI().toString().replace(",", "%2C"));
  }
}
