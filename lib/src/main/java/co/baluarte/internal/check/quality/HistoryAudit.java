package co.baluarte.internal.check.quality;

import co.baluarte.internal.check.doubt.StaleRate;
import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.market.Curve;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.CurveName;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.HistoricalMoves;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.internal.method.stress.SegmentStress;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Warns of contracts that the historical scenarios cannot move, or move with a stale curve. */
public final class HistoryAudit {
  record NoHistory(int underlyings, String example, String index) implements Warning {}

  @Code("no_history")
  record NoCurve(String curve, int contracts, String example) implements Warning {}

  record StaleCurve(String point, LocalDate quoted, int days) implements Warning {}

  private HistoryAudit() {}

  public static void check(SegmentStress segment, Prices prices, Diagnosis diagnosis) {
    for (Scenarios set : segment.sets()) {
      if (set instanceof HistoricalMoves known) {
        check(
            known,
            segment.model(),
            prices,
            warning -> diagnosis.add(warning.about(segment.segment())));
      }
    }
  }

  private static void check(
      HistoricalMoves known, MarginModel model, Prices prices, Consumer<Warning> warn) {
    List<PricedContract> held = model.held().all();
    int today = prices.calendar().dayOnOrBefore(model.date());
    withoutSeries(known, held).ifPresent(warn);
    for (CurveName name : CurveName.values()) {
      Curve curve = prices.curves().get(name);
      List<PricedContract> on =
          held.stream()
              .filter(contract -> contract.curve() != null && contract.curve().curve() == name)
              .toList();
      if (curve.firstDay() <= today) {
        StaleRate.among(curve, on, today)
            .map(
                rate ->
                    new StaleCurve(
                        rate.point(), prices.calendar().date(rate.day()), PriceHistory.FRESH_DAYS))
            .ifPresent(warn);
      } else {
        withoutCurve(known, name, on).ifPresent(warn);
      }
    }
  }

  /** Warns of underlyings whose history has not begun by the last scenario. */
  private static Optional<Warning> withoutSeries(HistoricalMoves known, List<PricedContract> held) {
    List<String> unmoved =
        held.stream()
            .filter(
                contract ->
                    contract.curve() == null && known.isBeforeHistory(contract, known.size() - 1))
            .map(PricedContract::underlying)
            .distinct()
            .sorted()
            .toList();
    return unmoved.stream()
        .findFirst()
        .map(first -> new NoHistory(unmoved.size(), first, Product.INDEX));
  }

  /**
   * Warns of contracts whose curve is missing, unless their bond has prices from the middle of the
   * history on.
   */
  private static Optional<Warning> withoutCurve(
      HistoricalMoves known, CurveName curve, List<PricedContract> on) {
    List<String> unmoved =
        on.stream()
            .filter(contract -> known.isBeforeHistory(contract, known.size() / 2))
            .map(PricedContract::instrument)
            .sorted()
            .toList();
    return unmoved.stream()
        .findFirst()
        .map(first -> new NoCurve(curve.name(), unmoved.size(), first));
  }
}
