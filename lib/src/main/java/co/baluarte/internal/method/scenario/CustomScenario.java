package co.baluarte.internal.method.scenario;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.market.Bracket;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.CurveName;
import co.baluarte.internal.method.model.CurvePoint;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.ScenarioRow;
import co.baluarte.internal.method.model.Tenor;
import co.baluarte.internal.method.pricing.CurvePlace;
import co.baluarte.internal.method.pricing.CurveSteps;
import co.baluarte.internal.method.pricing.PricedContract;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * One of the user's scenarios. Of the targets that reach a contract, the narrowest wins
 * (assumption).
 */
final class CustomScenario implements Serializable {
  private final Map<String, ScenarioRow> byTarget = new HashMap<>();

  /** The rows of each curve, the shortest tenor first. */
  private final Map<CurveName, List<Shift>> shifts = new EnumMap<>(CurveName.class);

  private record Shift(Tenor tenor, double change) implements Serializable {}

  CustomScenario(List<ScenarioRow> rows) {
    for (ScenarioRow row : rows) {
      if (byTarget.putIfAbsent(target(row), row) == null) {
        CurvePoint.parse(row.target())
            .ifPresent(
                point ->
                    shifts
                        .computeIfAbsent(point.curve(), curve -> new ArrayList<>())
                        .add(new Shift(point.tenor(), row.shock())));
      }
    }
    shifts
        .values()
        .forEach(curve -> curve.sort(Comparator.comparingDouble(shift -> shift.tenor().years())));
  }

  /** A row's target in a canonical spelling, so that TES:12M and TES:1Y are the same. */
  static String target(ScenarioRow row) {
    return Coded.parse(Family.class, row.target())
        .map(Family::code)
        .or(() -> CurvePoint.parse(row.target()).map(point -> point.inYears().toString()))
        .orElse(row.target());
  }

  /** The scenario's first row with the same target as {@code row}. */
  ScenarioRow firstLike(ScenarioRow row) {
    return requireNonNull(byTarget.get(target(row)));
  }

  /**
   * A contract's shock comes from the first target that the scenario names: its underlying, the
   * index if that underlying is the index fund, its curve, or its family.
   */
  Optional<Double> priceShock(PricedContract contract, String indexFund) {
    return curveSteps(contract)
        .map(steps -> steps.place().move(steps.change()))
        .or(() -> rows(contract, indexFund).findFirst().map(ScenarioRow::shock));
  }

  double volatilityShock(PricedContract contract, String indexFund) {
    return rows(contract, indexFund)
        .mapToDouble(ScenarioRow::volatilityShock)
        .filter(shock -> !Double.isNaN(shock))
        .findFirst()
        .orElse(0);
  }

  /** Empty unless the scenario's curve points decide the contract's shock. */
  Optional<CurveSteps> curveSteps(PricedContract contract) {
    CurvePlace place = contract.curve();
    List<Shift> named = place == null ? null : shifts.get(place.curve());
    if (place == null || named == null || byTarget.containsKey(contract.underlying())) {
      return Optional.empty();
    }
    Bracket bracket =
        Bracket.around(
            place.years(),
            named.stream().mapToDouble(shift -> shift.tenor().years()).toArray(),
            any -> true);
    IntFunction<CurveSteps.Point> point =
        at ->
            new CurveSteps.Point(
                named.get(at).tenor(), Double.NaN, named.get(at).change(), bracket.weight(at));
    return Optional.of(new CurveSteps(place, bracket.places().mapToObj(point).toList()));
  }

  private Stream<ScenarioRow> rows(PricedContract contract, String indexFund) {
    String underlying = contract.underlying();
    return Stream.of(
            underlying,
            underlying.equals(indexFund) ? Product.INDEX : underlying,
            contract.product().family().code())
        .map(byTarget::get)
        .filter(Objects::nonNull);
  }
}
