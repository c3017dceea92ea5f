package co.baluarte.internal.pass;

import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.backtest.AccountBacktest;
import co.baluarte.internal.method.backtest.BacktestDay;
import co.baluarte.internal.method.backtest.BacktestResult;
import co.baluarte.internal.method.backtest.Breach;
import co.baluarte.internal.method.backtest.BreachCount;
import co.baluarte.internal.method.backtest.RulebookBacktest;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.spark.SparkScope;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Compares margin with the price moves that followed, for each account and for the rulebook itself.
 */
public record BacktestPass(SparkScope spark, RunJournal journal) {
  /** The editions in force on a day. */
  public record RuleDay(LocalDate date, List<Edition> editions) implements Serializable {}

  /** The backtest of accounts: its rows by day, its counts by segment, and each breach. */
  public record Result(
      List<BacktestDay> days, Map<Segment, BreachCount> totals, JavaRDD<Breach> breaches) {}

  private record Tally(int day, List<AccountBacktest.Outcome> bySegment, Diagnosis diagnosis)
      implements Serializable {}

  private record Tested(Tally tally, List<Breach> breaches) implements Serializable {}

  /** {@code planned} has each date's tests, by segment. */
  public Result accounts(
      DistributedBook book, List<LocalDate> dates, List<List<AccountBacktest>> planned) {
    Broadcast<List<List<AccountBacktest>>> shared = spark.broadcast(planned);
    JavaRDD<AccountBatch> batches = AccountShuffle.deal(spark.context(), book, dates, null);
    JavaRDD<Tested> tested =
        spark.keep(batches.map(batch -> test(shared.value().get(batch.day()), batch)));
    NavigableMap<DaySegment, AccountBacktest.Outcome> outcomes = new TreeMap<>();
    for (Tally tally : tested.map(Tested::tally).collect()) {
      DaySegment.key(tally.day(), tally.bySegment())
          .forEachRemaining(
              one -> outcomes.merge(one._1(), one._2(), AccountBacktest.Outcome::plus));
      journal.diagnosis().addAll(tally.diagnosis());
    }
    List<BacktestDay> days = new ArrayList<>();
    Map<Segment, BreachCount> totals = new EnumMap<>(Segment.class);
    outcomes.forEach(
        (key, outcome) -> {
          AccountBacktest test = planned.get(key.day()).get(key.segment());
          totals
              .computeIfAbsent(test.segment(), segment -> new BreachCount())
              .addAll(outcome.count());
          if (outcome.count().observations() > 0) {
            days.add(test.day(outcome));
          }
        });
    return new Result(days, totals, tested.flatMap(batch -> batch.breaches().iterator()));
  }

  public List<BacktestResult> rulebook(RulebookBacktest test, List<RuleDay> days) {
    Broadcast<RulebookBacktest> shared = spark.broadcast(test);
    return spark
        .context()
        .parallelize(days)
        .mapPartitionsToPair(some -> observe(shared.value(), some))
        .reduceByKeyLocally(RulebookBacktest.Tally::addAll)
        .entrySet()
        .stream()
        .map(entry -> test.result(entry.getKey(), entry.getValue()))
        .sorted(
            Comparator.comparing(BacktestResult::scope)
                .thenComparing(BacktestResult::segment)
                .thenComparing(BacktestResult::subject))
        .toList();
  }

  private static Tested test(List<AccountBacktest> bySegment, AccountBatch batch) {
    List<Breach> breaches = new ArrayList<>();
    List<AccountBacktest.Outcome> outcomes =
        bySegment.stream().map(test -> test.run(batch.accounts(), breaches::add)).toList();
    return new Tested(new Tally(batch.day(), outcomes, batch.diagnosis()), breaches);
  }

  private static Iterator<Tuple2<RulebookBacktest.Subject, RulebookBacktest.Tally>> observe(
      RulebookBacktest test, Iterator<RuleDay> days) {
    Map<RulebookBacktest.Subject, RulebookBacktest.Tally> tallies = new HashMap<>();
    days.forEachRemaining(
        day -> day.editions().forEach(edition -> test.observe(day.date(), edition, tallies)));
    return tallies.entrySet().stream()
        .map(entry -> new Tuple2<>(entry.getKey(), entry.getValue()))
        .iterator();
  }
}
