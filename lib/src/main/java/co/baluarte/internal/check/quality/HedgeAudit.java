package co.baluarte.internal.check.quality;

import co.baluarte.internal.check.doubt.StaleWindows;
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
import java.util.stream.Stream;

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
      // With no estimate a printed delta stays in use, and nothing shows that it still hedges.
      case INSUFFICIENT_HISTORY ->
          Stream.concat(
                  Stream.of(PairSeries.insufficientHistory(ratio)),
                  staleLegs(ratio).filter(any -> ratio.publishedLeg() != null))
              .toList();
      case OK -> Stream.concat(checkEstimate(ratio).stream(), staleLegs(ratio)).toList();
    };
  }

  private Stream<Finding> staleLegs(HedgeRatio ratio) {
    int end = calendar.dayOnOrBefore(ratio.windowEnd());
    return Stream.of(leg, hedge)
        .filter(
            history ->
                history.hasClose(end) && end - history.closeDay(end) > PriceHistory.FRESH_DAYS)
        .map(
            history ->
                StaleWindows.of(history, ratio.windowEnd(), calendar)
                    .orElseGet(
                        () ->
                            new StaleWindow(
                                    history.instrument(),
                                    calendar.date(history.closeDay(end)),
                                    ratio.windowEnd())
                                .about(history.instrument())
                                .at(history.origin(end))));
  }

  private List<Finding> checkEstimate(HedgeRatio ratio) {
    List<Finding> findings = new ArrayList<>();
    Double correlation = ratio.correlation();
    if (correlation != null && ratio.isCreditAboveCorrelation()) {
      findings.add(
          new CreditAboveCorrelation(pair.name(), pair.credit(), pair.segment(), correlation)
              .about(pair.name()));
    }
    int end = calendar.dayOnOrBefore(ratio.windowEnd());
    if (!Double.isNaN(pair.publishedLeg())) {
      double legRisk = pair.publishedLeg() * leg.close(end) * pair.legFluctuation();
      double hedgeRisk = pair.publishedHedge() * hedge.close(end) * pair.hedgeFluctuation();
      ThinCredit.check(pair.name(), pair.credit(), legRisk, hedgeRisk).ifPresent(findings::add);
    }
    return findings;
  }
}
