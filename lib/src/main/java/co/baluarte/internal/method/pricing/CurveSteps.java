package co.baluarte.internal.method.pricing;

import co.baluarte.internal.method.model.Tenor;
import java.util.List;

/** The curve points behind a contract's move in one scenario, so that it can be checked by hand. */
public record CurveSteps(CurvePlace place, List<Point> points) {
  /**
   * A tenor's part in the change. {@code before} is its rate at the start; NaN if the scenario
   * gives only the change.
   */
  public record Point(Tenor tenor, double before, double change, double weight) {}

  public double change() {
    return points.stream().mapToDouble(point -> point.weight() * point.change()).sum();
  }
}
