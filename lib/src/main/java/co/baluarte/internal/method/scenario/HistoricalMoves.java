package co.baluarte.internal.method.scenario;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.PricedContract;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Every two-business-day move of the underlyings in use, worked out once for all of a run's days.
 */
public final class HistoricalMoves implements Serializable {
  /** The days that the house takes to close a defaulter's positions. */
  public static final int HORIZON = 2;

  private record Series(String underlying, boolean share) implements Serializable {}

  private record Moves(double[] shocks, int proxied) implements Serializable {}

  private final int firstDay;
  private final int[] endDates;
  private final Map<Series, Moves> moves = new HashMap<>();

  /** The moves that end on or before {@code last}, for the underlyings of some contracts. */
  public HistoricalMoves(Stream<PricedContract> contracts, Prices prices, LocalDate last) {
    firstDay = prices.firstDay();
    int lastDay = prices.calendar().dayOnOrBefore(last);
    endDates =
        IntStream.range(0, count(lastDay))
            .map(move -> (int) prices.calendar().date(firstDay + HORIZON + move).toEpochDay())
            .toArray();
    double[] index = ownMoves(prices.history(Product.INDEX));
    contracts
        .map(HistoricalMoves::seriesOf)
        .distinct()
        .forEach(
            series -> {
              PriceHistory history = prices.history(series.underlying());
              double[] shocks = ownMoves(history);
              int proxied = (int) Math.min(shocks.length, (long) history.firstDay() - firstDay);
              if (series.share()) {
                System.arraycopy(index, 0, shocks, 0, proxied);
              }
              moves.put(series, new Moves(shocks, proxied));
            });
  }

  /** The scenarios that a run dated {@code date} may know of. */
  public Scenarios upTo(LocalDate date, BusinessCalendar calendar) {
    return new Prefix(this, count(calendar.dayOnOrBefore(date)));
  }

  private int count(int lastDay) {
    return firstDay > lastDay ? 0 : Math.max(0, lastDay - firstDay - HORIZON + 1);
  }

  /** A move is 0 where the series has no close yet at its start. */
  private double[] ownMoves(PriceHistory history) {
    double[] shocks = new double[endDates.length];
    double[] closes =
        shocks.length == 0
            ? shocks
            : history.closes(firstDay, firstDay + HORIZON + shocks.length - 1);
    for (int move = 0; move < shocks.length; move++) {
      double start = closes[move] * history.eventFactor(firstDay + move, firstDay + move + HORIZON);
      shocks[move] = Double.isNaN(start) ? 0 : closes[move + HORIZON] / start - 1;
    }
    return shocks;
  }

  private static Series seriesOf(PricedContract contract) {
    return new Series(
        contract.followsASeries() ? contract.underlying() : "", contract.product().isOnShare());
  }

  private record Prefix(HistoricalMoves history, int size) implements Scenarios {
    @Override
    public String name() {
      return HISTORICAL;
    }

    @Override
    public String scenario(int number) {
      return LocalDate.ofEpochDay(history.endDates[number]).toString();
    }

    @Override
    public Object driver(PricedContract contract) {
      return seriesOf(contract);
    }

    @Override
    public double[] priceShocks(PricedContract contract) {
      return movesOf(contract).shocks();
    }

    @Override
    public int proxiedScenarios(PricedContract contract) {
      return Math.min(size, movesOf(contract).proxied());
    }

    private Moves movesOf(PricedContract contract) {
      return requireNonNull(history.moves.get(seriesOf(contract)));
    }
  }
}
