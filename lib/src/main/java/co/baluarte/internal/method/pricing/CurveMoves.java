package co.baluarte.internal.method.pricing;

import co.baluarte.internal.method.market.Bracket;
import co.baluarte.internal.method.market.Curve;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The moves of a bond or a swap, from the changes in its curve at a constant maturity. */
public record CurveMoves(Curve curve, CurvePlace place) implements MoveSource {
  @Override
  public int firstDay() {
    return curve.firstDay();
  }

  @Override
  public int lastDay() {
    return curve.lastDay();
  }

  @Override
  public boolean isQuoted(int from, int to) {
    return from >= firstDay() && tenorsOn(from).anyMatch(tenor -> curve.rateDay(tenor, to) > from);
  }

  @Override
  public double move(int from, int to) {
    return place.move(curve.change(place.years(), from, to));
  }

  /** The indexes of the tenors used for a move that starts on a day. */
  public IntStream tenorsOn(int day) {
    return curve.around(place.years(), day).places();
  }

  public CurveSteps steps(int from, int to) {
    Bracket bracket = curve.around(place.years(), from);
    IntFunction<CurveSteps.Point> point =
        tenor -> {
          double before = curve.rate(tenor, from);
          return new CurveSteps.Point(
              curve.tenors().get(tenor),
              before,
              curve.rate(tenor, to) - before,
              bracket.weight(tenor));
        };
    return new CurveSteps(place, bracket.places().mapToObj(point).toList());
  }
}
