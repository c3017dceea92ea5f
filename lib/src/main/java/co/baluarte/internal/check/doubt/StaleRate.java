package co.baluarte.internal.check.doubt;

import co.baluarte.internal.method.market.Curve;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.model.CurvePoint;
import co.baluarte.internal.method.pricing.CurveMoves;
import co.baluarte.internal.method.pricing.PricedContract;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A point of a curve whose last rate, that of {@code day}, is no longer fresh. */
public record StaleRate(String point, int day) {

  /** The oldest of the rates that some contracts on a curve use today, if it is stale. */
  public static Optional<StaleRate> among(Curve curve, List<PricedContract> contracts, int today) {
    return contracts.stream()
        .filter(any -> curve.firstDay() <= today)
        .flatMap(contract -> Stream.ofNullable(contract.curve()))
        .flatMap(place -> new CurveMoves(curve, place).tenorsOn(today).boxed())
        .map(
            tenor ->
                new StaleRate(
                    new CurvePoint(curve.name(), curve.tenors().get(tenor)).toString(),
                    curve.rateDay(tenor, today)))
        .min(Comparator.comparingInt(StaleRate::day))
        .filter(rate -> today - rate.day() > PriceHistory.FRESH_DAYS);
  }
}
