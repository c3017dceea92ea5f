package co.baluarte.internal.method.scenario;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.bulletin.Source;
import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.PricedContract;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Every two-business-day move in the price history up to the run's date, applied to that day's
 * prices: the historical scenarios that EMIR asks for.
 */
public final class HistoricalSet implements ScenarioSet {
  record NoHistory(int underlyings, String example, String index) implements Warning {}

  @Code("no_history")
  record TooFewDays() implements Warning {}

  public static final String NAME = "historical";

  /** The business days that the house takes to close a defaulter's positions. */
  public static final int HORIZON = 2;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Source prepare(Run run) {
    History history = History.of(run);
    BusinessCalendar calendar = run.book().prices().calendar();
    return (day, diagnosis) -> {
      Scenarios known =
          new UpTo(history, count(history.firstDay(), calendar.dayOnOrBefore(day.date())));
      missingHistory(known, day)
          .ifPresent(warning -> diagnosis.add(warning.about(day.edition().segment())));
      return known.size() == 0 ? Optional.empty() : Optional.of(known);
    };
  }

  private static Optional<Warning> missingHistory(Scenarios known, Day day) {
    if (known.size() == 0) {
      return Optional.of(new TooFewDays());
    }
    List<String> unmoved =
        day.held().stream()
            .filter(contract -> known.proxiedScenarios(contract) == known.size())
            .map(PricedContract::underlying)
            .distinct()
            .sorted()
            .toList();
    return unmoved.stream()
        .findFirst()
        .map(first -> new NoHistory(unmoved.size(), first, Product.INDEX));
  }

  private static int count(int firstDay, int lastDay) {
    return firstDay > lastDay ? 0 : Math.max(0, lastDay - firstDay - HORIZON + 1);
  }

  private record Series(String underlying, boolean share) implements Serializable {
    static Series of(PricedContract contract) {
      return new Series(
          contract.followsASeries() ? contract.underlying() : "", contract.product().isOnShare());
    }
  }

  /**
   * @param proxied how many of the first moves are not the series' own
   * @param known the moves that rest on a new close
   */
  private record Moves(double[] shocks, int proxied, BitSet known) implements Serializable {}

  /**
   * @param endDates the last day of each move, as an epoch day
   */
  private record History(int firstDay, int[] endDates, Map<Series, Moves> moves)
      implements Serializable {
    /** With no moves of its own yet, a share takes the index's and the rest none (assumption). */
    static History of(Run run) {
      Prices prices = run.book().prices();
      BusinessCalendar calendar = prices.calendar();
      int first = prices.firstDay();
      int[] ends = new int[count(first, calendar.dayOnOrBefore(run.last()))];
      Arrays.setAll(ends, move -> (int) calendar.date(first + HORIZON + move).toEpochDay());
      History history = new History(first, ends, new HashMap<>());
      double[] index = history.ownMoves(prices.history(Product.INDEX));
      for (Series series : run.contracts().stream().map(Series::of).distinct().toList()) {
        PriceHistory closes = prices.history(series.underlying());
        double[] shocks = history.ownMoves(closes);
        int proxied = (int) Math.min(shocks.length, (long) closes.firstDay() - first);
        BitSet known = history.struck(closes);
        if (series.share()) {
          System.arraycopy(index, 0, shocks, 0, proxied);
          known.or(history.struck(prices.history(Product.INDEX)).get(0, proxied));
        }
        history.moves.put(series, new Moves(shocks, proxied, known));
      }
      return history;
    }

    private BitSet struck(PriceHistory history) {
      BitSet known = new BitSet();
      for (int move = 0; move < endDates.length; move++) {
        int start = firstDay + move;
        known.set(move, history.hasClose(start) && history.closeDay(start + HORIZON) > start);
      }
      return known;
    }

    /**
     * s = close(t + 2) / (close(t) x the factors of the events between) - 1; 0 with no close yet at
     * t.
     */
    private double[] ownMoves(PriceHistory history) {
      double[] shocks = new double[endDates.length];
      int last = firstDay + HORIZON + shocks.length - 1;
      double[] closes = shocks.length == 0 ? shocks : history.closes(firstDay, last);
      for (int move = 0; move < shocks.length; move++) {
        double start =
            closes[move] * history.eventFactor(firstDay + move, firstDay + move + HORIZON);
        shocks[move] = Double.isNaN(start) ? 0 : closes[move + HORIZON] / start - 1;
      }
      return shocks;
    }
  }

  /** The moves that one day may know of. Every day of a run shares the one history. */
  private record UpTo(History history, int size) implements Scenarios {
    @Override
    public String name() {
      return NAME;
    }

    @Override
    public String scenario(int number) {
      return LocalDate.ofEpochDay(history.endDates()[number]).toString();
    }

    @Override
    public Object shockKey(PricedContract contract) {
      return Series.of(contract);
    }

    @Override
    public double[] priceShocks(PricedContract contract) {
      return movesOf(contract).shocks();
    }

    @Override
    public int proxiedScenarios(PricedContract contract) {
      return Math.min(size, movesOf(contract).proxied());
    }

    @Override
    public boolean hasMove(PricedContract contract, int scenario) {
      return movesOf(contract).known().get(scenario);
    }

    private Moves movesOf(PricedContract contract) {
      return requireNonNull(history.moves().get(Series.of(contract)));
    }
  }
}
