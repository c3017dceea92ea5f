package co.baluarte.internal.method.market;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The indexes of the two tenors on either side of a maturity. Interpolation is linear between them,
 * and flat before the first tenor and after the last.
 */
public record Bracket(int below, int above, double weightAbove) {
  /** {@code years} must ascend, and at least one of its indexes must be {@code usable}. */
  public static Bracket around(double wanted, double[] years, IntPredicate usable) {
    int below = -1;
    for (int at = 0; at < years.length; at++) {
      if (!usable.test(at)) {
        continue;
      }
      if (years[at] >= wanted) {
        return below < 0 || years[at] == wanted
            ? new Bracket(at, at, 0)
            : new Bracket(below, at, (wanted - years[below]) / (years[at] - years[below]));
      }
      below = at;
    }
    return new Bracket(below, below, 0);
  }

  public double interpolate(IntToDoubleFunction value) {
    double low = value.applyAsDouble(below);
    return low + weightAbove * (value.applyAsDouble(above) - low);
  }

  /** The indexes of the one or two tenors used. */
  public IntStream places() {
    return IntStream.of(below, above).distinct();
  }

  public double weight(int place) {
    return place == below ? 1 - weightAbove : weightAbove;
  }
}
