package co.baluarte.internal.method.hedge;

import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Column;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What the prices alone say of any pair over any window. With too few traded days, figures are
 * null.
 */
public record HedgeMeasure(
    @Column("The instrument that is hedged") String leg,
    @Column("Its hedge") String hedge,
    @Column("Least-squares slope of the leg's daily returns on the hedge's")
        @Nullable Double empiricalBeta,
    @Column("That slope in units of the hedge for one of the leg") @Nullable Double empiricalRatio,
    @Column("Correlation of the daily returns") @Nullable Double correlation,
    @Column("The same from each traded day to the next") @Nullable Double matchedCorrelation,
    @Column("Days on which both have a close of their own") int tradedDays,
    @Column("Business days used, since both histories began and since any split") int days,
    @Column("The end that was asked for") LocalDate end)
    implements Serializable {
  record WindowTooShort(int days, int least) implements Refusal {}

  /** Three returns are the fewest whose correlation is not always 1 or -1. */
  private static final int SHORTEST_WINDOW = 4;

  /**
   * The traded days that a window needs: those of a month's estimate, or half of a short window.
   */
  public static int leastDays(int window) {
    if (window < SHORTEST_WINDOW) {
      throw new WindowTooShort(window, SHORTEST_WINDOW).exception();
    }
    return Math.max(SHORTEST_WINDOW, Math.min(PairWindow.LEAST_DAYS, window / 2));
  }

  /** Over the business days up to and including {@code end}. */
  public static HedgeMeasure of(Prices prices, String leg, String hedge, LocalDate end, int days) {
    PairWindow window =
        PairWindow.ending(
            prices.history(leg), prices.history(hedge), prices.calendar().dayOnOrBefore(end), days);
    int traded = window.tradedDays().length;
    ReturnFit fit = traded < leastDays(days) ? null : window.dailyFit().orElse(null);
    return new HedgeMeasure(
        leg,
        hedge,
        fit == null ? null : fit.beta(),
        fit == null ? null : fit.beta() * window.meanPriceRatio(),
        fit == null ? null : fit.correlation(),
        window.matchedCorrelation(leastDays(days)).orElse(null),
        traded,
        window.days(),
        end);
  }
}
