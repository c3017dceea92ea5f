package co.baluarte.internal.pass;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.job.JobContext;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.method.calls.MarginCall;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.margin.LargePosition;
import co.baluarte.internal.method.model.CollateralRow;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.internal.method.stress.Cover;
import co.baluarte.internal.method.stress.HedgeFailure;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.MemberStress;
import co.baluarte.internal.method.stress.SegmentResult;
import co.baluarte.internal.method.stress.SegmentTotals;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.spark.JavaSerialized;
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
public final class StressPass {
  /** The small results of one segment and day. */
  public record Summary(
      List<WorstCover> worst, List<HedgeFailure> hedgeFailure, List<MemberRisk> members)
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
  private final JavaRDD<AccountBatch> units;
  private final JavaRDD<UnitResult> results;
  private final JavaPairRDD<DaySegment, SegmentResult> segments;
  private final NavigableMap<DaySegment, Summary> summaries;

  public StressPass(
      JobContext context,
      DistributedBook book,
      List<DayPlan> planned,
      @Nullable JavaRDD<CollateralRow> collateral) {
    Broadcast<List<DayPlan>> shared = context.broadcast(planned);
    plans = shared;
    units =
        AccountShuffle.deal(
            context.spark(),
            book,
            planned.stream().map(plan -> plan.valuation().positionsDate()).toList(),
            collateral);
    results =
        context.keep(
            units.map(unit -> run(shared.value().get(unit.day()), unit)), UnitResult::bytes);
    JavaSerialized.collect(results.map(UnitResult::diagnosis)).forEach(context.diagnosis()::addAll);
    context.refuseIfProblems();
    segments =
        JavaSerialized.reduceByKey(
                results.flatMapToPair(result -> DaySegment.key(result.day(), result.totals())),
                SegmentTotals::plus,
                tasksFor(planned.size(), context))
            .mapToPair(
                total ->
                    new Tuple2<>(
                        total._1(), new SegmentResult(total._1().in(shared.value()), total._2())));
    summaries =
        new TreeMap<>(
            JavaSerialized.collectMap(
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
  JavaRDD<AccountBatch> units() {
    return units;
  }

  NavigableMap<DaySegment, Summary> summaries() {
    return summaries;
  }

  /** Some rows of one planned day's summaries. */
  public <T> List<T> of(int day, Function<Summary, List<T>> rows) {
    return summaries.subMap(new DaySegment(day, 0), new DaySegment(day + 1, 0)).values().stream()
        .flatMap(summary -> rows.apply(summary).stream())
        .toList();
  }

  public <T> List<T> all(Function<Summary, List<T>> rows) {
    return summaries.values().stream().flatMap(summary -> rows.apply(summary).stream()).toList();
  }

  public JavaRDD<AccountRisk> accounts() {
    return results.flatMap(result -> result.accounts().iterator());
  }

  public JavaRDD<LargePosition> largePositions() {
    return results.flatMap(result -> result.large().iterator());
  }

  public JavaRDD<MarginCall> calls() {
    return results.flatMap(result -> result.calls().iterator());
  }

  public JavaRDD<MemberStress> memberStress() {
    return segments.values().flatMap(SegmentResult::memberStress);
  }

  public JavaRDD<Cover> cover() {
    return segments.values().flatMap(result -> result.cover().iterator());
  }

  private static UnitResult run(DayPlan plan, AccountBatch unit) {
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
