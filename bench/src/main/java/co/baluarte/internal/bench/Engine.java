package co.baluarte.internal.bench;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.InputSources;
import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.StoreBefore;
import co.baluarte.internal.load.JobInputs;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.store.record.Tables;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Baluarte's jobs on a warm Spark, which the Spark SQL peers share. */
final class Engine {
  final BusinessCalendar calendar = Closures.calendar();
  final SparkSession spark = LocalSpark.session();

  JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(spark.sparkContext());
  }

  Jobs jobs(Path data, List<Path> editions, @Nullable LocalDate pinned) {
    return new Jobs(
        this::context,
        new JobInputs(
            InputSources.of(data.toString(), Map.of()), ReadOptions.DEFAULT, Map.of(), Map.of()),
        new Rules(
            new EditionLibrary(editions),
            pinned,
            DeltaSource.PUBLISHED,
            BenchBook.SETTINGS,
            calendar,
            Aliases.load(Conf.installed())),
        StoreBefore.NONE,
        step -> {});
  }

  /** The whole stress job on a folder, short of writing its tables. */
  <T> T stress(Path data, Function<Outcome, T> answer) {
    try (Jobs jobs = jobs(data, List.of(), null)) {
      return answer.apply(jobs.stress().run(null, List.of(HistoricalSet.NAME)));
    }
  }

  /** Each member's loss in each scenario. */
  static double[][] memberTotals(Outcome outcome) {
    return requireNonNull(outcome.output(Tables.MEMBER_STRESS).distributed())
        .mapPartitions(
            rows -> {
              double[][] totals = new double[BenchBook.MEMBERS][BenchBook.SCENARIOS];
              int[] filled = new int[BenchBook.MEMBERS];
              rows.forEachRemaining(
                  row -> {
                    int member = BenchBook.memberNumber(row.member());
                    totals[member][filled[member]++] = (double) row.uncoveredLoss();
                  });
              return List.<double[][]>of(totals).iterator();
            })
        .first();
  }
}
