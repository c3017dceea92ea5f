package co.baluarte.internal.method.scenario;

import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.Curve;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.model.CurveName;
import co.baluarte.internal.method.model.CurvePoint;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.CurveMoves;
import co.baluarte.internal.method.pricing.PricedContract;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Every move in the history up to the run's date, applied to that day's prices: the historical
 * scenarios that EMIR asks for.
 */
public final class HistoricalSet implements ScenarioSet {
  record NoHistory(int underlyings, String example, String index) implements Warning {}

  @Code("no_history")
  record NoCurve(String curve, int contracts, String example) implements Warning {}

  @Code("no_history")
  record TooFewDays(int days) implements Doubt {}

  record StaleCurve(String point, LocalDate quoted, int days) implements Warning {}

  public static final String NAME = "historical";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Source prepare(Run run) {
    History history = History.of(run);
    BusinessCalendar calendar = run.book().prices().calendar();
    return (day, diagnosis) -> {
      int today = calendar.dayOnOrBefore(day.date());
      HistoricalMoves known = new HistoricalMoves(history, history.countUpTo(today));
      Consumer<Warning> warn = warning -> diagnosis.add(warning.about(day.edition().segment()));
      if (known.size() == 0) {
        warn.accept(new TooFewDays(history.days()));
        return Optional.empty();
      }
      withoutSeries(known, day.held()).ifPresent(warn);
      for (CurveName name : CurveName.values()) {
        Curve curve = run.book().prices().curves().get(name);
        List<PricedContract> on =
            day.held().stream()
                .filter(contract -> contract.curve() != null && contract.curve().curve() == name)
                .toList();
        (curve.firstDay() <= today
                ? stale(curve, on, today, calendar)
                : withoutCurve(known, name, on))
            .ifPresent(warn);
      }
      return Optional.of(known.without(run.excluded()));
    };
  }

  /** Warns of underlyings whose history has not begun by the last scenario. */
  private static Optional<Warning> withoutSeries(HistoricalMoves known, List<PricedContract> held) {
    List<String> unmoved =
        held.stream()
            .filter(
                contract -> contract.curve() == null && known.isProxied(contract, known.size() - 1))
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
            .filter(contract -> known.isProxied(contract, known.size() / 2))
            .map(PricedContract::instrument)
            .sorted()
            .toList();
    return unmoved.stream()
        .findFirst()
        .map(first -> new NoCurve(curve.name(), unmoved.size(), first));
  }

  /** Warns if the oldest of the rates that the contracts use is stale. */
  private static Optional<Warning> stale(
      Curve curve, List<PricedContract> on, int today, BusinessCalendar calendar) {
    return on.stream()
        .flatMap(contract -> Stream.ofNullable(contract.curve()))
        .flatMap(place -> new CurveMoves(curve, place).tenorsOn(today).boxed())
        .min(Comparator.comparingInt(tenor -> curve.rateDay(tenor, today)))
        .filter(tenor -> today - curve.rateDay(tenor, today) > PriceHistory.FRESH_DAYS)
        .map(
            tenor ->
                new StaleCurve(
                    new CurvePoint(curve.name(), curve.tenors().get(tenor)).toString(),
                    calendar.date(curve.rateDay(tenor, today)),
                    PriceHistory.FRESH_DAYS));
  }
}
