package co.baluarte.spark;

import co.baluarte.internal.input.edition.ParameterChange;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.PreparedRequest;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.job.Rerun;
import co.baluarte.internal.job.RunRequest;
import co.baluarte.internal.job.Runner;
import co.baluarte.internal.load.InputMemory;
import co.baluarte.internal.load.Trade;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.spark.HadoopSettings;
import co.baluarte.internal.spark.SparkSupport;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.Stored;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Baluarte} builds its requests from. It is changed only while a copy is being made.
 */
final class Choices {
  private static final String SHOCK_COLUMNS =
      "scenario STRING, target STRING, shock DOUBLE, volatility_shock DOUBLE";

  private static final Configuration HADOOP_DEFAULTS = new Configuration();

  /** The stored day that a book starts from. */
  record Filed(Store store, LocalDate date, Rerun rerun) {}

  final SparkSession spark;
  final Map<InputKind<?>, List<String>> paths = new HashMap<>();
  final Map<InputKind<?>, Dataset<Row>> frames = new HashMap<>();
  final List<Path> rulebooks = new ArrayList<>();
  final List<String> settings = new ArrayList<>();
  final List<Trade> trades = new ArrayList<>();
  final List<ParameterChange> changes = new ArrayList<>();
  @Nullable String data;
  @Nullable LocalDate edition;
  @Nullable Filed filed;
  DeltaSource deltas = DeltaSource.PUBLISHED;
  ReadOptions options = ReadOptions.DEFAULT;
  private final InputMemory memory;
  private final List<Row> shocks = new ArrayList<>();
  private @Nullable Dataset<Row> shockFrame;

  Choices(SparkSession spark) {
    this(
        SparkSupport.requireClassic(spark),
        new InputMemory(() -> JavaSparkContext.fromSparkContext(spark.sparkContext())));
  }

  private Choices(SparkSession spark, InputMemory memory) {
    this.spark = spark;
    this.memory = memory;
  }

  /** Those of the run that stressed a stored day. */
  static Choices ofStoredDay(SparkSession spark, Store store, LocalDate date) {
    Stored<Run> run =
        store.writerOf(Tables.MEMBER_RISK, Partitions.on(store.stressedDay(date))).orElseThrow();
    Choices choices = new Choices(spark);
    Rerun rerun = new Rerun(store, run, choices.runner());
    // Any result may read the unpacked copies again, so they stay until the JVM ends.
    ShutdownHookManager.get().addShutdownHook(rerun::close, FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
    choices.filed = new Filed(store, date, rerun);
    return choices;
  }

  Choices copy() {
    Choices copy = withoutWhatIfs();
    copy.trades.addAll(trades);
    copy.changes.addAll(changes);
    copy.shocks.addAll(shocks);
    copy.shockFrame = shockFrame;
    return copy;
  }

  /** The same inputs and settings, with no trade, shock or parameter added. */
  Choices withoutWhatIfs() {
    Choices copy = new Choices(spark, memory);
    copy.paths.putAll(paths);
    copy.frames.putAll(frames);
    copy.rulebooks.addAll(rulebooks);
    copy.settings.addAll(settings);
    copy.data = data;
    copy.edition = edition;
    copy.filed = filed;
    copy.deltas = deltas;
    copy.options = options;
    return copy;
  }

  void addShock(Row shock) {
    shocks.add(shock);
    shockFrame = spark.createDataFrame(List.copyOf(shocks), StructType.fromDDL(SHOCK_COLUMNS));
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    Optional.ofNullable(filed)
        .ifPresent(day -> lines.add("stored day: " + day.date() + " of " + day.store().location()));
    Optional.ofNullable(data).ifPresent(folder -> lines.add("data: " + folder));
    for (Input input : Input.values()) {
      if (paths.containsKey(input.kind) || frames.containsKey(input.kind)) {
        lines.add(
            input.name().toLowerCase(Locale.ROOT)
                + ": "
                + String.join(", ", paths.getOrDefault(input.kind, List.of("a DataFrame"))));
      }
    }
    rulebooks.forEach(folder -> lines.add("rulebook: " + folder));
    Optional.ofNullable(edition).ifPresent(date -> lines.add("edition: " + date));
    if (deltas != DeltaSource.PUBLISHED) {
      lines.add("deltas: " + deltas.code());
    }
    settings.forEach(setting -> lines.add("setting: " + setting));
    trades.forEach(trade -> lines.add("trade: " + trade));
    changes.forEach(
        change ->
            lines.add(
                change.figure().code()
                    + ": "
                    + String.join("/", change.names())
                    + " = "
                    + change.value()));
    shocks.forEach(
        shock -> lines.add("shock: " + shock.get(0) + ", " + shock.get(1) + " = " + shock.get(2)));
    return lines;
  }

  /** With the files as they are now. */
  PreparedRequest prepare(Question question) {
    RunRequest request =
        new RunRequest(
            question,
            new RunRequest.Inputs(data, paths, null, options),
            new RunRequest.RuleChoice(rulebooks, edition, deltas, List.of(), settings),
            new RunRequest.WhatIf(frames, shockFrame, trades, changes));
    return (filed == null
            ? PreparedRequest.of(request, runner())
            : filed.rerun().changedBy(request))
        .remembering(memory);
  }

  /** A stored day's book must not pass other files off as that day's. */
  void requireKeptInputs(Jobs jobs) {
    if (filed != null && data == null) {
      filed.rerun().requireUnchanged(jobs, paths.keySet());
    }
  }

  /**
   * What a session's Hadoop configuration has beyond the defaults, such as the keys to a bucket.
   */
  static Map<String, String> hadoopSettings(SparkSession spark) {
    if (SparkSupport.isConnect(spark)) {
      // The log is read here, on the client, with the settings on its class path.
      return HadoopSettings.of(Map.of());
    }
    SparkSupport.requireVersion(spark.version());
    Map<String, String> settings = new HashMap<>();
    spark
        .sparkContext()
        .hadoopConfiguration()
        .forEach(entry -> settings.put(entry.getKey(), entry.getValue()));
    settings
        .entrySet()
        .removeIf(entry -> entry.getValue().equals(HADOOP_DEFAULTS.getRaw(entry.getKey())));
    Map<String, String> own = new HashMap<>();
    Arrays.stream(spark.sparkContext().getConf().getAll())
        .forEach(setting -> own.put(setting._1(), setting._2()));
    HadoopSettings.of(own).forEach(settings::putIfAbsent);
    return settings;
  }

  private Runner runner() {
    return new Runner(
        () -> JavaSparkContext.fromSparkContext(spark.sparkContext()),
        () -> {},
        !spark.sparkContext().isLocal(),
        hadoopSettings(spark),
        step -> {});
  }
}
