package co.baluarte.internal.job;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.calls.MarginCall;
import co.baluarte.internal.diagnosis.Diagnosis;
import co.baluarte.internal.input.CollateralRow;
import co.baluarte.internal.margin.LargePosition;
import co.baluarte.internal.stress.AccountRisk;
import co.baluarte.internal.stress.Cover;
import co.baluarte.internal.stress.HedgeFailure;
import co.baluarte.internal.stress.MemberRisk;
import co.baluarte.internal.stress.MemberStress;
import co.baluarte.internal.stress.SegmentResult;
import co.baluarte.internal.stress.SegmentTotals;
import co.baluarte.internal.stress.WorstCover;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** One pass over the positions that margins and stresses every account on every planned day. */
final class StressPass {
  /** The small results of one segment and day. */
  record Summary(List<WorstCover> worst, List<HedgeFailure> hedgeFailure, List<MemberRisk> members)
      implements Serializable {}

  private record UnitResult(
      int day,
      List<SegmentTotals> totals,
      List<AccountRisk> accounts,
      List<LargePosition> large,
      List<MarginCall> calls,
      Diagnosis diagnosis)
      implements Serializable {
    /** A row with its account's name takes about 160 bytes. */
    long bytes() {
      return 160L * (accounts.size() + large.size() + calls.size())
          + totals.stream()
              .flatMap(segment -> segment.losses().stream())
              .mapToLong(set -> 8L * set.scenarios() * set.byMember().length)
              .sum();
    }
  }

  private final Broadcast<List<DayPlan>> plans;
  private final JavaRDD<WorkUnit> units;
  private final JavaRDD<UnitResult> results;
  private final JavaPairRDD<Cell, SegmentResult> segments;
  private final NavigableMap<Cell, Summary> summaries;

  StressPass(
      JobContext context,
      SparkBook book,
      List<DayPlan> planned,
      @Nullable JavaRDD<CollateralRow> collateral) {
    Broadcast<List<DayPlan>> shared = context.broadcast(planned);
    plans = shared;
    units =
        Dealer.deal(
            context.spark(),
            book,
            planned.stream().map(plan -> plan.valuation().positionsDate()).toList(),
            collateral);
    results =
        context.keep(
            units.map(unit -> run(shared.value().get(unit.day()), unit)), UnitResult::bytes);
    Parcel.collect(results.map(UnitResult::diagnosis)).forEach(context.diagnosis()::addAll);
    context.refuseIfProblems();
    segments =
        Parcel.reduceByKey(
                results.flatMapToPair(result -> Cell.key(result.day(), result.totals())),
                SegmentTotals::plus,
                tasksFor(planned.size(), context))
            .mapToPair(
                total ->
                    new Tuple2<>(
                        total._1(), new SegmentResult(total._1().in(shared.value()), total._2())));
    summaries =
        new TreeMap<>(
            Parcel.collectMap(
                segments.mapValues(
                    result ->
                        new Summary(
                            result.worstCover(), result.hedgeFailure(), result.memberRisk()))));
  }

  /** A task holds its days' totals in memory, at about 2 MB a day. */
  static int tasksFor(int days, JobContext context) {
    return Math.min(days, Math.max(context.spark().defaultParallelism(), days / 16));
  }

  Broadcast<List<DayPlan>> plans() {
    return plans;
  }

  /** The same units again, read from this pass's shuffle. */
  JavaRDD<WorkUnit> units() {
    return units;
  }

  NavigableMap<Cell, Summary> summaries() {
    return summaries;
  }

  /** Some rows of one planned day's summaries. */
  <T> List<T> of(int day, Function<Summary, List<T>> rows) {
    return summaries.subMap(new Cell(day, 0), new Cell(day + 1, 0)).values().stream()
        .flatMap(summary -> rows.apply(summary).stream())
        .toList();
  }

  <T> List<T> all(Function<Summary, List<T>> rows) {
    return summaries.values().stream().flatMap(summary -> rows.apply(summary).stream()).toList();
  }

  JavaRDD<AccountRisk> accounts() {
    return results.flatMap(result -> result.accounts().iterator());
  }

  JavaRDD<LargePosition> largePositions() {
    return results.flatMap(result -> result.large().iterator());
  }

  JavaRDD<MarginCall> calls() {
    return results.flatMap(result -> result.calls().iterator());
  }

  JavaRDD<MemberStress> memberStress() {
    return segments.values().flatMap(SegmentResult::memberStress);
  }

  JavaRDD<Cover> cover() {
    return segments.values().flatMap(result -> result.cover().iterator());
  }

  private static UnitResult run(DayPlan plan, WorkUnit unit) {
    UnitResult result =
        new UnitResult(
            unit.day(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            new ArrayList<>(),
            unit.diagnosis());
    plan.segments()
        .forEach(
            segment ->
                result
                    .totals()
                    .add(
                        segment.run(unit.accounts(), result.accounts()::add, result.large()::add)));
    plan.calls()
        .forEach(
            calls -> result.calls().addAll(calls.on(requireNonNull(unit.accounts().previous()))));
    return result;
  }
}
