package co.baluarte.internal.cli.flag;

import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.job.Runner;
import co.baluarte.internal.spark.EarlyStart;
import co.baluarte.internal.spark.HadoopSettings;
import co.baluarte.internal.spark.SparkStarter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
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

  private final FutureTask<JavaSparkContext> start = new FutureTask<>(this::start);

  /** The settings by which stores and inputs at a URI are reached. */
  public Map<String, String> hadoopSettings() {
    Map<String, String> all = new HashMap<>();
    System.getProperties()
        .stringPropertyNames()
        .forEach(key -> all.put(key, System.getProperty(key)));
    all.putAll(settings);
    return HadoopSettings.of(all);
  }

  /** Runs on this Spark, and tells its steps and tasks to {@code progress}. */
  public Runner runner(Progress progress) {
    return new Runner(
        () -> progress.watch(context()),
        this::startEarly,
        isOnCluster(),
        hadoopSettings(),
        progress);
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

  /**
   * Starts an embedded Spark on another thread, while this one opens the rules, the inputs and the
   * store.
   */
  public void startEarly() {
    if (!isOnCluster() && !start.isDone()) {
      EarlyStart.begin(start);
    }
  }

  public JavaSparkContext context() {
    start.run();
    try {
      return start.get();
    } catch (ExecutionException e) {
      throw ExceptionUtils.<RuntimeException>asRuntimeException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted while Spark started", e);
    }
  }

  /**
   * A new session. The general builder would spend half a second on Scala's reflection, to find
   * this one.
   */
  public SparkSession session() {
    return new org.apache.spark.sql.classic.SparkSession(context().sc());
  }

  /** Tunes a session, unless the user has set the same or runs on a cluster. */
  public void setUnlessGiven(SparkSession session, String key, String value) {
    if (!isOnCluster() && !settings.containsKey(key)) {
      session.conf().set(key, value);
    }
  }

  private JavaSparkContext start() {
    Map<String, String> all = new HashMap<>(settings);
    // delta-spark looks for its log store among Spark's settings alone.
    hadoopSettings()
        .forEach(
            (key, value) -> {
              if (key.startsWith("delta.logStore.")) {
                all.putIfAbsent("spark." + key, value);
              }
            });
    return SparkStarter.context(master, all);
  }
}
