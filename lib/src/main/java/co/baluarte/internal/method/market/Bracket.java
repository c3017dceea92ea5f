package co.baluarte.internal.method.market;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The tenors round a wanted one, by their places: linear between them, and flat beyond the first
 * and last.
 */
public record Bracket(int below, int above, double weightAbove) {
  /** {@code years} ascend, and at least one of them is {@code usable}. */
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

  /** The one or two places that count. */
  public IntStream places() {
    return IntStream.of(below, above).distinct();
  }

  public double weight(int place) {
    return place == below ? 1 - weightAbove : weightAbove;
  }
}
