package co.baluarte.internal.check.quality;

import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.hedge.HedgePair;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.hedge.PairSeries;
import co.baluarte.internal.method.hedge.ThinCredit;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.model.Segment;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * The findings on a pair's hedge ratio: too little history, stale closes, and too high a credit.
 */
public record HedgeAudit(
    HedgePair pair, PriceHistory leg, PriceHistory hedge, BusinessCalendar calendar) {
  record StaleWindow(String instrument, LocalDate closed, LocalDate windowEnd) implements Warning {}

  public record CreditAboveCorrelation(
      String pair, double credit, Segment segment, double correlation) implements Warning {}

  public List<Finding> check(HedgeRatio ratio) {
    return switch (ratio.status()) {
      case NO_CREDIT -> List.of();
      case INSUFFICIENT_HISTORY -> List.of(PairSeries.insufficientHistory(ratio));
      case OK -> checkEstimate(ratio);
    };
  }

  private List<Finding> checkEstimate(HedgeRatio ratio) {
    List<Finding> findings = new ArrayList<>();
    Double correlation = ratio.correlation();
    if (correlation != null && pair.credit() > correlation) {
      findings.add(
          new CreditAboveCorrelation(pair.name(), pair.credit(), pair.segment(), correlation)
              .about(pair.name()));
    }
    int end = calendar.dayOnOrBefore(ratio.windowEnd());
    for (PriceHistory history : List.of(leg, hedge)) {
      if (end - history.closeDay(end) > PriceHistory.FRESH_DAYS) {
        LocalDate closed = calendar.date(history.closeDay(end));
        Warning stale = new StaleWindow(history.instrument(), closed, ratio.windowEnd());
        findings.add(stale.about(history.instrument()).at(history.origin(end)));
      }
    }
    if (!Double.isNaN(pair.publishedLeg())) {
      double legRisk = pair.publishedLeg() * leg.close(end) * pair.legFluctuation();
      double hedgeRisk = pair.publishedHedge() * hedge.close(end) * pair.hedgeFluctuation();
      ThinCredit.check(pair.name(), pair.credit(), legRisk, hedgeRisk).ifPresent(findings::add);
    }
    return findings;
  }
}
