package co.baluarte.internal.report.deltas;

import co.baluarte.internal.method.compare.CreditImpact;
import co.baluarte.internal.method.compare.DeltaImpact;
import co.baluarte.internal.method.hedge.Approval;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.hedge.HedgeTest;
import co.baluarte.internal.report.Audience;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the store holds on one pair for a month. A member's copy has no pesos.
 *
 * @param earlier the decisions on the packs of earlier months
 */
record PairEvidence(
    PrintedPair pair,
    List<HedgeTest> tests,
    Optional<DeltaImpact> deltaEffect,
    Optional<CreditImpact> creditEffect,
    List<Approval> earlier) {

  static List<PairEvidence> read(
      Sources sources, List<PrintedPair> pairs, YearMonth month, Audience audience) {
    Partitions slice = Partitions.on(month.atDay(1));
    List<HedgeTest> tests = sources.read(Tables.HEDGE_TESTS, slice);
    List<DeltaImpact> deltas =
        audience.isHouse() ? sources.read(Tables.DELTA_IMPACT, slice) : List.of();
    List<CreditImpact> credits =
        audience.isHouse() ? sources.read(Tables.CREDIT_IMPACT, slice) : List.of();
    List<Approval> earlier = sources.approvalsUpTo(month.minusMonths(1));
    return pairs.stream()
        .map(
            pair ->
                new PairEvidence(
                    pair,
                    tests.stream().filter(row -> row.isOf(pair.ratio())).toList(),
                    deltas.stream()
                        .filter(row -> pair.is(row.segment(), row.leg(), row.hedge()))
                        .findFirst(),
                    credits.stream()
                        .filter(row -> pair.is(row.segment(), row.leg(), row.hedge()))
                        .findFirst(),
                    earlier))
        .toList();
  }

  /**
   * The pair with most pesos at stake, that with most breaches, that which removes least variance,
   * and so on in turn.
   */
  static List<PairEvidence> ranked(List<PairEvidence> pairs) {
    List<List<PairEvidence>> orders =
        List.of(
            pairs.stream()
                .filter(one -> one.pesos() > 0)
                .sorted(Comparator.comparingLong(one -> -one.pesos()))
                .toList(),
            pairs.stream()
                .filter(one -> one.breachRate() > 0)
                .sorted(Comparator.comparingDouble(one -> -one.breachRate()))
                .toList(),
            pairs.stream()
                .sorted(
                    Comparator.comparingDouble(
                        one -> one.inUse().map(HedgeTest::varianceRemoved).orElse(1.0)))
                .toList());
    return IntStream.range(0, pairs.size())
        .boxed()
        .flatMap(rank -> orders.stream().flatMap(order -> order.stream().skip(rank).limit(1)))
        .distinct()
        .toList();
  }

  HedgeRatio ratio() {
    return pair.ratio();
  }

  Optional<HedgeTest> test(HedgeTest.Delta delta) {
    return tests.stream().filter(row -> row.delta() == delta).findFirst();
  }

  /** The test of the delta that margin uses. */
  Optional<HedgeTest> inUse() {
    return test(HedgeTest.Delta.PRINTED).or(() -> test(HedgeTest.Delta.RULE));
  }

  Optional<Approval> standingRejection() {
    return Approval.standingRejection(earlier, ratio());
  }

  boolean asksDelta() {
    return ratio().drifted() && standingRejection().isEmpty();
  }

  /** Margin should cover 99% of moves. */
  boolean isBreachedTooOften() {
    return breachRate() > 0.01;
  }

  /** A pair that is breached too often is for the committee to see, even with nothing proposed. */
  boolean needsDeciding() {
    return asksDelta() || ratio().proposesCredit() || isBreachedTooOften();
  }

  private double breachRate() {
    return inUse().map(test -> (double) test.breaches() / test.days()).orElse(0.0);
  }

  /** A change that helps one member as much as it costs another still matters. */
  long deltaPesos() {
    return deltaEffect.filter(any -> asksDelta()).map(DeltaImpact::grossDifference).orElse(0L);
  }

  private long pesos() {
    return deltaPesos() + creditEffect.map(row -> Math.abs(row.difference())).orElse(0L);
  }
}
