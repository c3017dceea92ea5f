package co.baluarte.internal.check.doubt;

import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.hedge.SpreadDeltas;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.model.DeltaSource;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Doubts a delta whose window ends long after one of its legs last traded. */
public final class StaleWindows {

  @Code("stale_window")
  record LegStopped(String instrument, LocalDate closed, LocalDate windowEnd, int days)
      implements Doubt {}

  private static final int LAST_DAYS = 20;

  private StaleWindows() {}

  /** Empty if the leg has a close in the window's last days, or has never had one. */
  public static Optional<Finding> of(
      PriceHistory leg, LocalDate windowEnd, BusinessCalendar calendar) {
    int end = calendar.dayOnOrBefore(windowEnd);
    if (!leg.hasClose(end) || end - leg.closeDay(end) < LAST_DAYS) {
      return Optional.empty();
    }
    return Optional.of(
        new LegStopped(leg.instrument(), calendar.date(leg.closeDay(end)), windowEnd, LAST_DAYS)
            .about(leg.instrument())
            .at(leg.origin(end)));
  }

  /** The doubts on the recalibrated deltas that a day's margin uses. */
  static List<Finding> check(OpenBook book) {
    List<Finding> doubts = new ArrayList<>();
    for (SpreadDeltas.Spread spread : book.model().credits().spreads()) {
      if (spread.source() == DeltaSource.RECALIBRATED) {
        for (String leg : book.underlyingsOf(spread.rule())) {
          of(book.prices().history(leg), spread.since(), book.prices().calendar())
              .ifPresent(doubt -> doubts.add(doubt.worth(book.mostCredit(spread.rule()))));
        }
      }
    }
    return doubts;
  }
}
