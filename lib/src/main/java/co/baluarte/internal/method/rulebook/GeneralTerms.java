package co.baluarte.internal.method.rulebook;

import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.Product;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.List;

/**
 * What the bulletins state in their prose, for both segments.
 *
 * @param indexFund the fund through which the equities segment holds the index
 * @param funds every fund that hedges shares, that one included
 * @param lastTradingDays business days from a delivery future's last trading day to its expiry
 * @param shareCollateralLimit a fraction of a share's mean daily traded value in the month before
 * @param leastStressRatio stress over margin fluctuation, where none is printed, and the least that
 *     is proposed
 */
public record GeneralTerms(
    EditionId id,
    String indexFund,
    List<String> funds,
    int deltaWindowDays,
    int deliveryWeek,
    int lastTradingDays,
    double shareCollateralLimit,
    double leastStressRatio)
    implements Serializable {
  /** Whether a pair's hedge is the index or a fund, and not another class of the same issuer. */
  public boolean isIndexOrFund(String hedge) {
    return hedge.equals(Product.INDEX) || funds.contains(hedge);
  }

  /**
   * The Tuesday of the month's delivery week, or the next business day (bulletin of 2020-11-09,
   * art. 2.7.2.8).
   */
  public LocalDate deliveryDay(YearMonth month, BusinessCalendar calendar) {
    LocalDate tuesday =
        month.atDay(1).with(TemporalAdjusters.dayOfWeekInMonth(deliveryWeek, DayOfWeek.TUESDAY));
    return calendar.date(calendar.dayOnOrAfter(tuesday));
  }
}
