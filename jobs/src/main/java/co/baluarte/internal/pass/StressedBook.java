package co.baluarte.internal.pass;

import co.baluarte.internal.method.calls.MarginCall;
import co.baluarte.internal.method.liquidity.CashNeeds;
import co.baluarte.internal.method.margin.LargePosition;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.internal.method.stress.Cover;
import co.baluarte.internal.method.stress.GroupRisk;
import co.baluarte.internal.method.stress.HedgeFailure;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.MemberStress;
import co.baluarte.internal.method.stress.NetHoldings;
import co.baluarte.internal.method.stress.NetPurchases;
import co.baluarte.internal.method.stress.NetShares;
import co.baluarte.internal.method.stress.SegmentResult;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.method.stress.WrongWay;
import co.baluarte.internal.spark.JavaSerialized;
import java.io.Serializable;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/**
 * The results of a stress pass. The large ones stay on the executors.
 *
 * @param batches the same accounts again, read from the pass's shuffle
 */
public record StressedBook(
    Broadcast<List<DayPlan>> plans,
    JavaRDD<AccountBatch> batches,
    JavaRDD<BatchResult> results,
    JavaPairRDD<DaySegment, SegmentResult> segments,
    NavigableMap<DaySegment, Summary> summaries) {
  /** The small results of one segment and day. */
  public record Summary(
      List<WorstCover> worst,
      List<HedgeFailure> hedgeFailure,
      List<MemberRisk> members,
      NetShares netShares,
      List<WorstCover> guaranteed,
      List<GroupRisk> groups,
      List<WrongWay> wrongWay,
      NetHoldings net,
      NetPurchases purchases)
      implements Serializable {
    static Summary of(SegmentResult result) {
      return new Summary(
          result.worstCover(),
          result.hedgeFailure(),
          result.memberRisk(),
          result.total(NetShares.class),
          result.guaranteedCover(),
          result.groupRisk(),
          result.wrongWay(),
          result.total(NetHoldings.class),
          result.total(NetPurchases.class));
    }
  }

  /** Selects rows from the summaries of one planned day. */
  public <T> List<T> of(int day, Function<Summary, List<T>> rows) {
    return summaries.subMap(new DaySegment(day, 0), new DaySegment(day + 1, 0)).values().stream()
        .flatMap(summary -> rows.apply(summary).stream())
        .toList();
  }

  /** The members' net shares on one planned day, added over the segments. */
  public NetShares netShares(int day) {
    return of(day, summary -> List.of(summary.netShares())).stream()
        .reduce(NetShares.NONE, NetShares::plus);
  }

  /** The clearing members' net holdings on one planned day. */
  public List<CashNeeds.Held> held(int day) {
    return summaries.subMap(new DaySegment(day, 0), new DaySegment(day + 1, 0)).entrySet().stream()
        .map(
            segment ->
                new CashNeeds.Held(
                    segment.getKey().in(plans.value()),
                    segment.getValue().net(),
                    segment.getValue().purchases()))
        .toList();
  }

  /** Brings the accounts of some planned days to the driver, packed. */
  public void forEachAccount(Set<Integer> days, Consumer<AccountRisk> account) {
    JavaSerialized.collect(
            results
                .filter(result -> days.contains(result.day()))
                .flatMap(result -> result.accounts().iterator()))
        .forEach(packed -> packed.iterator().forEachRemaining(account));
  }

  public <T> List<T> all(Function<Summary, List<T>> rows) {
    return summaries.values().stream().flatMap(summary -> rows.apply(summary).stream()).toList();
  }

  public JavaRDD<AccountRisk> accounts() {
    return results
        .flatMap(result -> result.accounts().iterator())
        .flatMap(PackedAccountRisks::iterator);
  }

  public JavaRDD<LargePosition> largePositions() {
    return results.flatMap(result -> result.large().iterator());
  }

  public JavaRDD<MarginCall> calls() {
    return results.flatMap(result -> result.calls().iterator());
  }

  /**
   * A day has a hundred thousand of these rows, so they are made one member at a time. With
   * thousands of members it has millions, and each core then makes some members' rows.
   */
  public JavaRDD<MemberStress> memberStress() {
    long rows =
        plans.value().stream()
            .flatMap(day -> day.segments().stream())
            .mapToLong(
                segment ->
                    (long) segment.members().size()
                        * segment.sets().stream().mapToInt(Scenarios::size).sum())
            .max()
            .orElse(0);
    int parts = (int) Math.min(segments.context().defaultParallelism(), 1 + rows / 500_000);
    return IntStream.range(0, parts)
        .mapToObj(part -> memberStress(segments, part, parts))
        .reduce(JavaRDD::union)
        .orElseThrow();
  }

  private static JavaRDD<MemberStress> memberStress(
      JavaPairRDD<DaySegment, SegmentResult> segments, int part, int parts) {
    return segments
        .values()
        .flatMap(result -> result.memberLosses().iterator())
        .filter(member -> Math.floorMod(member.member().hashCode(), parts) == part)
        .flatMap(
            member ->
                IntStream.range(0, member.losses().length)
                    .mapToObj(member::in)
                    .toList()
                    .iterator());
  }

  public JavaRDD<Cover> cover() {
    return segments.values().flatMap(result -> result.cover().iterator());
  }
}
