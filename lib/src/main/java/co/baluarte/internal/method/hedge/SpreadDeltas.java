package co.baluarte.internal.method.hedge;

import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.rulebook.DeltaFormula;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.OffsetRule;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Chooses the delta of each offset rule on one day, printed or recalibrated. A delta is the number
 * of units of each leg that form one spread.
 */
public final class SpreadDeltas {
  @Code("stale_close")
  record StaleIndexClose(String index, String fund, int days) implements Warning {}

  record NoIndexClose(String index, String fund) implements Warning {}

  /**
   * A rule with the units of each leg's position that form one spread.
   *
   * @param since the day on which the delta came into force, or on which its window ended
   */
  public record Spread(
      OffsetRule rule, double unitsA, double unitsB, DeltaSource source, LocalDate since)
      implements Serializable {}

  private final Edition edition;
  private final Function<HedgePair, DeltaSource> wanted;
  private final YearMonth month;
  private final Prices prices;
  private final int day;
  private final List<HedgePair> pairs;

  /** Recalibrated deltas are those of {@code month}; the index fund is priced on {@code date}. */
  public SpreadDeltas(
      Edition edition,
      Function<HedgePair, DeltaSource> wanted,
      YearMonth month,
      LocalDate date,
      Prices prices) {
    this.edition = edition;
    this.wanted = wanted;
    this.month = month;
    this.prices = prices;
    this.day = prices.calendar().dayOnOrBefore(date);
    this.pairs = HedgePair.of(edition);
  }

  /** Empty when the rule earns nothing. */
  public Optional<Spread> spread(OffsetRule rule, Diagnosis diagnosis) {
    if (rule.credit() == 0) {
      return Optional.empty();
    }
    Optional<Spread> spread = choose(rule, diagnosis);
    if (rule.formula() != DeltaFormula.INDEX) {
      return spread;
    }
    return switch (edition.segment()) {
      case DERIVATIVES -> spread;
      case EQUITIES -> spread.flatMap(points -> inFundUnits(points, diagnosis));
    };
  }

  private Optional<Spread> choose(OffsetRule rule, Diagnosis diagnosis) {
    boolean printed = rule.hasPrintedDelta();
    if (rule.formula() != DeltaFormula.NONE
        && (!printed || wanted.apply(HedgePair.of(edition, rule)) == DeltaSource.RECALIBRATED)) {
      HedgeRatio ratio = recalibrate(HedgePair.of(edition, rule), diagnosis);
      if (ratio.deltaLeg() != null && ratio.deltaHedge() != null) {
        double leg = ratio.deltaLeg().doubleValue();
        double hedge = ratio.deltaHedge().doubleValue();
        Spread recalibrated =
            new Spread(rule, leg, hedge, DeltaSource.RECALIBRATED, ratio.windowEnd());
        return hedge == 0 ? Optional.empty() : Optional.of(recalibrated);
      }
    }
    // An edition of the house's own carries over the bulletin's other deltas, which are no newer
    // for that.
    LocalDate since =
        rule.citation().isChanged("delta_b") ? edition.id().inForce() : edition.id().printed();
    Spread published = new Spread(rule, rule.deltaA(), rule.deltaB(), DeltaSource.PUBLISHED, since);
    return printed ? Optional.of(published) : Optional.empty();
  }

  private HedgeRatio recalibrate(HedgePair own, Diagnosis diagnosis) {
    HedgePair pair =
        pairs.stream().filter(other -> other.name().equals(own.name())).findFirst().orElse(own);
    HedgeRatio ratio = PairSeries.of(pair, prices).delta(month);
    if (ratio.status() == HedgeStatus.INSUFFICIENT_HISTORY) {
      diagnosis.add(PairSeries.insufficientHistory(ratio));
    }
    return ratio;
  }

  /**
   * Converts a delta in index points to units of the index fund: units = points / (fund's close /
   * index's close) (assumption).
   */
  private Optional<Spread> inFundUnits(Spread points, Diagnosis diagnosis) {
    String fund = edition.terms().indexFund();
    double pointsPerUnit =
        prices.history(fund).close(day) / prices.history(Product.INDEX).close(day);
    if (Double.isNaN(pointsPerUnit)) {
      diagnosis.add(new NoIndexClose(Product.INDEX, fund).about(Product.INDEX));
      return Optional.empty();
    }
    if (day - prices.history(Product.INDEX).closeDay(day) > PriceHistory.FRESH_DAYS) {
      diagnosis.add(
          new StaleIndexClose(Product.INDEX, fund, PriceHistory.FRESH_DAYS).about(Product.INDEX));
    }
    double units = points.unitsB() / pointsPerUnit;
    return Optional.of(
        new Spread(points.rule(), points.unitsA(), units, points.source(), points.since()));
  }
}
