package co.baluarte.internal.method.hedge;

import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.rulebook.DeltaFormula;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Estimates a pair's hedge ratio for any month. The two price histories are aligned once, and
 * shared by all the months.
 */
public final class PairSeries {
  public record InsufficientHistory(String pair, int days, int needed) implements Warning {}

  /** A delta needs this many days on which both legs have a close of their own (assumption). */
  static final int LEAST_DAYS = 20;

  private final HedgePair pair;
  private final PriceHistory leg;
  private final PriceHistory hedge;
  private final BusinessCalendar calendar;
  private final int firstDay;
  private final double[] priceRatios;
  private final double[] legReturns;
  private final double[] hedgeReturns;

  /** Prepares the windows of the months {@code first} to {@code last}. */
  public PairSeries(
      HedgePair pair,
      PriceHistory leg,
      PriceHistory hedge,
      YearMonth first,
      YearMonth last,
      BusinessCalendar calendar) {
    this.pair = pair;
    this.leg = leg;
    this.hedge = hedge;
    this.calendar = calendar;
    firstDay = windowEnd(first, calendar) - pair.windowDays() + 1;
    double[] legCloses = leg.closes(firstDay, windowEnd(last, calendar));
    double[] hedgeCloses = hedge.closes(firstDay, windowEnd(last, calendar));
    priceRatios = new double[legCloses.length];
    Arrays.setAll(priceRatios, day -> legCloses[day] / hedgeCloses[day]);
    legReturns = returns(legCloses);
    hedgeReturns = returns(hedgeCloses);
  }

  public static PairSeries of(HedgePair pair, YearMonth month, Prices prices) {
    PriceHistory leg = prices.history(pair.leg());
    return new PairSeries(pair, leg, prices.history(pair.hedge()), month, month, prices.calendar());
  }

  /** The number of the last business day before a month. */
  public static int windowEnd(YearMonth month, BusinessCalendar calendar) {
    return calendar.dayOnOrBefore(month.atDay(1).minusDays(1));
  }

  /**
   * ratio = mean over the window of beta x close_X / close_H, in units of H for one of X (bulletin
   * of 2020-11-09, art. 2.5.1.4, offsets no. 4). The printed minus sign is dropped. Rounding half
   * up, and the least history, are assumptions.
   */
  public HedgeRatio estimate(YearMonth month) {
    int end = windowEnd(month, calendar);
    int usable = Math.max(usableFrom(leg, end), usableFrom(hedge, end));
    int start = Math.max(end - pair.windowDays() + 1, usable);
    int days = start > end ? 0 : end - start + 1;
    boolean enough = tradedDays(start, end) >= LEAST_DAYS;
    HedgeStatus ofHistory = enough ? HedgeStatus.OK : HedgeStatus.INSUFFICIENT_HISTORY;
    HedgeStatus status = pair.credit() == 0 ? HedgeStatus.NO_CREDIT : ofHistory;

    double meanPriceRatio = enough ? mean(priceRatios, start - firstDay, days) : Double.NaN;
    double ratio = pair.beta() * meanPriceRatio;
    // A ratio under 0.5 would round to a delta of 0, so it is given for 100 units of the leg.
    long deltaLeg = pair.formula() == DeltaFormula.CLASSES || ratio < 0.5 ? 100 : 1;
    boolean ok = status == HedgeStatus.OK;
    ReturnFit fit =
        enough
            ? ReturnFit.of(legReturns, hedgeReturns, start - firstDay + 1, end - firstDay + 1)
                .orElse(null)
            : null;
    String whyNoFit =
        enough
            ? "no variance in the returns of a leg"
            : "fewer than " + LEAST_DAYS + " days of history";
    boolean printed = !Double.isNaN(pair.publishedLeg());
    return new HedgeRatio(
        month.atDay(1),
        pair.segment(),
        pair.leg(),
        pair.hedge(),
        status,
        pair.credit(),
        pair.beta(),
        ok ? ratio : null,
        ok ? deltaLeg : null,
        ok ? Math.round(deltaLeg * ratio) : null,
        printed ? pair.publishedLeg() : null,
        printed ? pair.publishedHedge() : null,
        days == 0 ? null : calendar.date(start),
        calendar.date(end),
        days,
        fit == null ? null : fit.beta(),
        fit == null ? null : fit.standardError(),
        fit == null ? null : fit.correlation(),
        fit == null ? null : fit.beta() * meanPriceRatio,
        fit == null ? whyNoFit : null);
  }

  /** The warning for a ratio whose status is {@link HedgeStatus#INSUFFICIENT_HISTORY}. */
  public Finding insufficientHistory(HedgeRatio ratio) {
    int end = calendar.dayOnOrBefore(ratio.windowEnd());
    int traded = tradedDays(end - ratio.observations() + 1, end);
    return new InsufficientHistory(ratio.pair(), traded, LEAST_DAYS).about(ratio.pair());
  }

  private int tradedDays(int from, int to) {
    return (int)
        IntStream.rangeClosed(from, to)
            .filter(day -> leg.closeDay(day) == day && hedge.closeDay(day) == day)
            .count();
  }

  private static int usableFrom(PriceHistory history, int end) {
    return Math.max(history.firstDay(), history.lastEventDay(end));
  }

  private static double mean(double[] values, int from, int count) {
    double sum = 0;
    for (int i = from; i < from + count; i++) {
      sum += values[i];
    }
    return sum / count;
  }

  private static double[] returns(double[] closes) {
    double[] returns = new double[closes.length];
    for (int day = 1; day < closes.length; day++) {
      returns[day] = closes[day] / closes[day - 1] - 1;
    }
    return returns;
  }
}
