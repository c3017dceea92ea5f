package co.baluarte.internal.cli.flag;

import co.baluarte.internal.spark.HadoopSettings;
import co.baluarte.internal.spark.SparkStarter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that go to Spark, and the Spark that they start. */
public final class SparkFlags {

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "A Spark master. Default: embedded, on every core.")
  private @Nullable String master;

  @Option(names = "--conf", paramLabel = "KEY=VALUE", description = "A Spark setting. Repeatable.")
  private Map<String, String> settings = new LinkedHashMap<>();

  private @Nullable JavaSparkContext started;

  /** The settings by which stores and inputs at a URI are reached. */
  public Map<String, String> hadoopSettings() {
    Map<String, String> all = new HashMap<>();
    System.getProperties()
        .stringPropertyNames()
        .forEach(key -> all.put(key, System.getProperty(key)));
    all.putAll(settings);
    return HadoopSettings.of(all);
  }

  public boolean isOnCluster() {
    return !SparkStarter.isEmbedded(master, settings);
  }

  public List<String> arguments() {
    return Stream.concat(
            Stream.ofNullable(master).map(url -> "--master=" + url),
            settings.entrySet().stream()
                .map(entry -> "--conf=" + entry.getKey() + "=" + entry.getValue()))
        .toList();
  }

  public synchronized JavaSparkContext context() {
    if (started == null) {
      Map<String, String> all = new HashMap<>(settings);
      // delta-spark looks for its log store among Spark's settings alone.
      hadoopSettings()
          .forEach(
              (key, value) -> {
                if (key.startsWith("delta.logStore.")) {
                  all.putIfAbsent("spark." + key, value);
                }
              });
      started = SparkStarter.context(master, all);
    }
    return started;
  }

  public SparkSession session() {
    return SparkSession.builder().sparkContext(context().sc()).getOrCreate();
  }
}
