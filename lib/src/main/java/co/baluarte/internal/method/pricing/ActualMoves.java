package co.baluarte.internal.method.pricing;

import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a contract's price really moved, as a fraction that is positive for a rise. */
public final class ActualMoves {
  private ActualMoves() {}

  /** The histories that can tell: the underlying's first, then the contract's own (assumption). */
  public static Stream<PriceHistory> series(PricedContract contract, Prices prices) {
    List<String> names = new ArrayList<>();
    if (contract.followsASeries()) {
      names.add(contract.underlying());
    }
    if (contract.option() == null && !contract.product().movesOnNominal()) {
      names.add(contract.instrument());
    }
    return names.stream().map(prices::history);
  }

  /** The move from the previous close to a day's own; empty if the day brought no new close. */
  public static OptionalDouble sincePreviousClose(PricedContract contract, int day, Prices prices) {
    return series(contract, prices)
        .filter(history -> history.hasClose(day - 1) && history.closeDay(day) == day)
        .mapToDouble(history -> history.move(day - 1, day))
        .findFirst();
  }

  /** A close is carried over a day without trades, but not past the end of its series. */
  public static boolean reaches(PriceHistory history, int from, int to) {
    return history.hasClose(from) && history.lastDay() >= to;
  }

  /** The relative moves from a day's close to each of the next closes. */
  public static double[] ahead(PriceHistory history, int day, int days) {
    return IntStream.rangeClosed(1, days)
        .mapToDouble(later -> history.move(day, day + later))
        .toArray();
  }
}
