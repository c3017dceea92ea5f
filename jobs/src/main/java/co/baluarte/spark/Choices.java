package co.baluarte.spark;

import co.baluarte.RefusedException;
import co.baluarte.internal.input.edition.ParameterChange;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.PreparedRequest;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.job.RunRequest;
import co.baluarte.internal.job.Runner;
import co.baluarte.internal.job.StoreBefore;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.load.Trade;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.spark.HadoopSettings;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.TableFrames;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * What a {@link Baluarte} builds its requests from. It is changed only while a copy is being made.
 */
final class Choices {
  private static final String SHOCK_COLUMNS =
      "scenario STRING, target STRING, shock DOUBLE, volatility_shock DOUBLE";

  final SparkSession spark;
  final Map<InputKind<?>, List<String>> paths = new HashMap<>();
  final Map<InputKind<?>, Dataset<Row>> frames = new HashMap<>();
  final List<Path> rulebooks = new ArrayList<>();
  final List<String> settings = new ArrayList<>();
  final List<Trade> trades = new ArrayList<>();
  final List<ParameterChange> changes = new ArrayList<>();
  final List<Row> shocks = new ArrayList<>();
  @Nullable String data;
  @Nullable LocalDate edition;
  DeltaSource deltas = DeltaSource.PUBLISHED;
  ReadOptions options = ReadOptions.DEFAULT;

  Choices(SparkSession spark) {
    this.spark = spark;
  }

  Choices copy() {
    Choices copy = new Choices(spark);
    copy.paths.putAll(paths);
    copy.frames.putAll(frames);
    copy.rulebooks.addAll(rulebooks);
    copy.settings.addAll(settings);
    copy.trades.addAll(trades);
    copy.changes.addAll(changes);
    copy.shocks.addAll(shocks);
    copy.data = data;
    copy.edition = edition;
    copy.deltas = deltas;
    copy.options = options;
    return copy;
  }

  Results run(Question question, Predicate<StoreTable<?>> shown) {
    return run(question, shown, (jobs, outcome) -> {});
  }

  /**
   * {@code then} can use the run's jobs before they close. Nothing stays cached: the larger tables
   * are made again from Spark's shuffle files when they are read.
   */
  Results run(Question question, Predicate<StoreTable<?>> shown, BiConsumer<Jobs, Outcome> then) {
    Runner runner =
        new Runner(
            () -> JavaSparkContext.fromSparkContext(spark.sparkContext()),
            () -> {},
            !spark.sparkContext().isLocal(),
            hadoopSettings(spark),
            step -> {});
    PreparedRequest request = PreparedRequest.of(request(question), runner);
    Rules rules = request.rules();
    try (Jobs jobs = request.jobs(StoreBefore.NONE)) {
      RunJournal journal = jobs.journal();
      Outcome outcome = jobs.answer(question);
      then.accept(jobs, outcome);
      List<Edition> used =
          journal.editions().stream()
              .flatMap(id -> rules.rulebook().inForce(id.inForce()).stream())
              .filter(edition -> journal.editions().contains(edition.id()))
              .toList();
      changes.forEach(change -> change.requireIn(used));
      List<StoredFinding> findings = outcome.findings();
      List<String> warnings =
          Results.warningsOf(findings.stream().sorted(StoredFinding.BY_IMPORTANCE));
      if (!warnings.isEmpty()) {
        LoggerFactory.getLogger(Baluarte.class)
            .warn(
                "{} warnings; see Results.warnings(). The first: {}",
                warnings.size(),
                warnings.get(0));
      }
      Map<String, Supplier<Dataset<Row>>> tables = new HashMap<>();
      outcome.tables().stream()
          .filter(output -> shown.test(output.table()))
          .forEach(
              output -> tables.put(output.table().name(), () -> TableFrames.of(spark, output)));
      return new Results(tables, () -> warnings, () -> findings);
    } catch (Exception e) {
      // A refusal in a task arrives inside a checked exception of Spark's.
      RefusedException refusal = ExceptionUtils.throwableOfType(e, RefusedException.class);
      if (refusal != null) {
        throw refusal;
      }
      throw e;
    }
  }

  /**
   * What a session's Hadoop configuration has beyond the defaults, such as the keys to a bucket.
   */
  static Map<String, String> hadoopSettings(SparkSession spark) {
    Configuration defaults = new Configuration();
    Map<String, String> settings = new HashMap<>();
    spark
        .sparkContext()
        .hadoopConfiguration()
        .forEach(entry -> settings.put(entry.getKey(), entry.getValue()));
    settings.entrySet().removeIf(entry -> entry.getValue().equals(defaults.getRaw(entry.getKey())));
    Map<String, String> own = new HashMap<>();
    Arrays.stream(spark.sparkContext().getConf().getAll())
        .forEach(setting -> own.put(setting._1(), setting._2()));
    HadoopSettings.of(own).forEach(settings::putIfAbsent);
    return settings;
  }

  private RunRequest request(Question question) {
    Dataset<Row> addedShocks =
        shocks.isEmpty()
            ? null
            : spark.createDataFrame(
                shocks, org.apache.spark.sql.types.StructType.fromDDL(SHOCK_COLUMNS));
    return new RunRequest(
        question,
        new RunRequest.Inputs(data, paths, null, options),
        new RunRequest.RuleChoice(rulebooks, edition, deltas, List.of(), settings),
        new RunRequest.WhatIf(frames, addedShocks, trades, changes));
  }
}
