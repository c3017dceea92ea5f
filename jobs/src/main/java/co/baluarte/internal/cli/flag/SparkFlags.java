package co.baluarte.internal.cli.flag;

import co.baluarte.internal.spark.SparkStarter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that go to Spark, and the Spark that they start. */
public final class SparkFlags {
  private static final String HADOOP_PREFIX = "spark.hadoop.";

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "A Spark master. Default: embedded, on every core.")
  private @Nullable String master;

  @Option(names = "--conf", paramLabel = "KEY=VALUE", description = "A Spark setting. Repeatable.")
  private Map<String, String> settings = new LinkedHashMap<>();

  private @Nullable JavaSparkContext started;

  /** The {@code spark.hadoop.*} settings, by which stores and inputs at a URI are reached. */
  public Map<String, String> hadoopSettings() {
    Map<String, String> all = new HashMap<>();
    System.getProperties()
        .stringPropertyNames()
        .forEach(key -> all.put(key, System.getProperty(key)));
    all.putAll(settings);
    return all.entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(HADOOP_PREFIX))
        .collect(
            Collectors.toMap(
                entry -> entry.getKey().substring(HADOOP_PREFIX.length()), Map.Entry::getValue));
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
      started = SparkStarter.context(master, settings);
    }
    return started;
  }

  public SparkSession session() {
    return SparkSession.builder().sparkContext(context().sc()).getOrCreate();
  }
}
