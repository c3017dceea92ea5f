package co.baluarte.internal.method.hedge;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.rulebook.DeltaFormula;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Estimates a pair's hedge ratio, and the credit that its prices support, for any month. */
public final class PairSeries {

  public record InsufficientHistory(String pair, int days, int needed) implements Warning {}

  /**
   * The earlier months whose windows count towards the lowest correlation, and that test a delta.
   */
  static final int MONTHS_BACK = 12;

  /** Credits are multiples of one twentieth. */
  private static final int CREDIT_STEPS = 20;

  private final HedgePair pair;
  private final PriceHistory leg;
  private final PriceHistory hedge;
  private final BusinessCalendar calendar;

  /** Each is looked at by thirteen months. */
  private final Map<YearMonth, Optional<Double>> matched = new HashMap<>();

  public PairSeries(
      HedgePair pair, PriceHistory leg, PriceHistory hedge, BusinessCalendar calendar) {
    this.pair = pair;
    this.leg = leg;
    this.hedge = hedge;
    this.calendar = calendar;
  }

  public static PairSeries of(HedgePair pair, Prices prices) {
    return new PairSeries(
        pair, prices.history(pair.leg()), prices.history(pair.hedge()), prices.calendar());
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
    return estimate(
        month, matchedCorrelation(month).orElse(null), lowestCorrelation(month).orElse(null));
  }

  /** The same without the evidence on the credit, which takes thirteen windows. */
  public HedgeRatio delta(YearMonth month) {
    return estimate(month, null, null);
  }

  private HedgeRatio estimate(
      YearMonth month, @Nullable Double matchedCorrelation, @Nullable Double lowest) {
    PairWindow window = window(month);
    int traded = window.tradedDays().length;
    boolean enough = traded >= PairWindow.LEAST_DAYS;
    HedgeStatus ofHistory = enough ? HedgeStatus.OK : HedgeStatus.INSUFFICIENT_HISTORY;
    HedgeStatus status = pair.credit() == 0 ? HedgeStatus.NO_CREDIT : ofHistory;
    double meanPriceRatio = enough ? window.meanPriceRatio() : Double.NaN;
    double ratio = pair.beta() * meanPriceRatio;
    // A ratio under 0.5 would round to a delta of 0, so it is given for 100 units of the leg.
    long deltaLeg = pair.formula() == DeltaFormula.CLASSES || ratio < 0.5 ? 100 : 1;
    boolean ok = status == HedgeStatus.OK;
    ReturnFit fit = enough ? window.dailyFit().orElse(null) : null;
    String whyNoFit =
        enough
            ? "no variance in the returns of a leg"
            : "fewer than " + PairWindow.LEAST_DAYS + " days of history";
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
        window.days() == 0 ? null : calendar.date(window.start()),
        calendar.date(window.end()),
        window.days(),
        fit == null ? null : fit.beta(),
        fit == null ? null : fit.standardError(),
        fit == null ? null : fit.correlation(),
        fit == null ? null : fit.beta() * meanPriceRatio,
        fit == null ? whyNoFit : null,
        traded,
        matchedCorrelation,
        lowest,
        lowest == null ? null : proposedCredit(lowest));
  }

  /** How each kind of delta hedged in the twelve months before one. */
  public List<HedgeTest> tests(YearMonth month) {
    OutOfSample test = new OutOfSample(pair, leg, hedge, calendar, month);
    return test.of(
        IntStream.rangeClosed(1, MONTHS_BACK)
            .mapToObj(back -> delta(month.minusMonths(back)))
            .toList());
  }

  /** The warning for a ratio whose status is {@link HedgeStatus#INSUFFICIENT_HISTORY}. */
  public static Finding insufficientHistory(HedgeRatio ratio) {
    return new InsufficientHistory(
            ratio.pair(), requireNonNull(ratio.tradedDays()), PairWindow.LEAST_DAYS)
        .about(ratio.pair());
  }

  private PairWindow window(YearMonth month) {
    return PairWindow.ending(leg, hedge, windowEnd(month, calendar), pair.windowDays());
  }

  private Optional<Double> matchedCorrelation(YearMonth month) {
    return matched.computeIfAbsent(
        month, key -> window(key).matchedCorrelation(PairWindow.LEAST_DAYS));
  }

  /**
   * A crash is no test of a hedge, since correlations rise in one. The calmest window is
   * (assumption).
   */
  private Optional<Double> lowestCorrelation(YearMonth month) {
    return IntStream.rangeClosed(0, MONTHS_BACK)
        .mapToObj(back -> matchedCorrelation(month.minusMonths(back)))
        .flatMap(Optional::stream)
        .min(Comparator.naturalOrder());
  }

  /** min(credit, the correlation rounded down to 5%), and at least 0 (assumption). */
  private double proposedCredit(double correlation) {
    return Math.max(
        0, Math.min(pair.credit(), Math.floor(correlation * CREDIT_STEPS + 1e-9) / CREDIT_STEPS));
  }
}
