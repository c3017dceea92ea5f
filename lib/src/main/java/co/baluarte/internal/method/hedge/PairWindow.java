package co.baluarte.internal.method.hedge;

import co.baluarte.internal.method.market.PriceHistory;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A leg X and its hedge H over the business days {@code start} to {@code end}, both included.
 * Returns are simple, and net of dividends.
 */
public record PairWindow(PriceHistory leg, PriceHistory hedge, int start, int end) {

  /** An estimate needs this many days on which both legs have a close of their own (assumption). */
  public static final int LEAST_DAYS = 20;

  /**
   * The days that count among some that end on a day: those since both histories began
   * (assumption), and since the last split of either leg (bulletin of 2020-11-09, art. 2.5.1.4).
   */
  public static PairWindow ending(PriceHistory leg, PriceHistory hedge, int end, int days) {
    int usable = Math.max(usableFrom(leg, end), usableFrom(hedge, end));
    return new PairWindow(leg, hedge, Math.min(end + 1, Math.max(end - days + 1, usable)), end);
  }

  /** Carried closes included. */
  public int days() {
    return end - start + 1;
  }

  /** The days on which both legs have a close of their own. */
  public int[] tradedDays() {
    return IntStream.rangeClosed(start, end)
        .filter(day -> leg.closeDay(day) == day && hedge.closeDay(day) == day)
        .toArray();
  }

  /** The mean of close_X / close_H. */
  public double meanPriceRatio() {
    double[] legCloses = leg.closes(start, end);
    double[] hedgeCloses = hedge.closes(start, end);
    double sum = 0;
    for (int day = 0; day < legCloses.length; day++) {
      sum += legCloses[day] / hedgeCloses[day];
    }
    return sum / legCloses.length;
  }

  /** The fit of the returns from each business day to the next. */
  public Optional<ReturnFit> dailyFit() {
    return fit(IntStream.rangeClosed(start, end).toArray());
  }

  /** The correlation of the returns from each traded day to the next; empty with too few. */
  public Optional<Double> matchedCorrelation(int leastDays) {
    int[] traded = tradedDays();
    return traded.length < leastDays ? Optional.empty() : fit(traded).map(ReturnFit::correlation);
  }

  private Optional<ReturnFit> fit(int[] days) {
    return ReturnFit.of(returns(leg, days), returns(hedge, days));
  }

  private double[] returns(PriceHistory history, int[] days) {
    double[] closes = history.closes(start, end);
    double[] returns = new double[Math.max(0, days.length - 1)];
    Arrays.setAll(
        returns,
        at ->
            closes[days[at + 1] - start]
                    / (closes[days[at] - start] * history.eventFactor(days[at], days[at + 1]))
                - 1);
    return returns;
  }

  private static int usableFrom(PriceHistory history, int end) {
    return Math.max(history.firstDay(), history.lastSplitDay(end));
  }
}
