package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.margin.HeldContracts;
import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.RulebookSet;
import co.baluarte.internal.method.scenario.Scenarios;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The range of one family's shocks in a set's worst scenario, over the held contracts whose shock
 * is not zero.
 */
public record ScenarioShock(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column(Column.SET) String scenarioSet,
    @Column("The set's worst scenario") String scenario,
    @Column("equity, fx, tes, ois, inflation or power; vol for options' volatility") String family,
    @Column("Lowest shock, as a fraction of the price; for ois, of the nominal") double lowest,
    @Column("Highest shock") double highest,
    @Column("Underlying of the contract with most gross exposure") String largest,
    @Column("That contract's shock") double largestShock)
    implements Serializable {

  private record Moved(String underlying, double exposure, double shock) {}

  /** One row for each family that moves. There are none if {@code cover} is of another segment. */
  public static List<ScenarioShock> of(
      SegmentStress stress, NamedScenario cover, DayHoldings holdings) {
    Scenarios scenario = stress.only(cover).orElse(null);
    if (scenario == null) {
      return List.of();
    }
    HeldContracts held = stress.model().held();
    double[] gross = new double[held.size()];
    holdings
        .holdings()
        .forEach(
            (holding, rows) -> {
              if (held.numberOf(holding) >= 0) {
                gross[held.numberOf(holding)] += rows.gross();
              }
            });
    Map<String, List<Moved>> families = new TreeMap<>();
    for (int number = 0; number < held.size(); number++) {
      PricedContract contract = held.get(number);
      double exposure = gross[number] * contract.exposure();
      add(
          families,
          contract.product().family().code(),
          new Moved(
              contract.underlying(), exposure, Math.max(-1, scenario.priceShocks(contract)[0])));
      if (contract.option() != null) {
        add(
            families,
            RulebookSet.VOLATILITY,
            new Moved(contract.underlying(), exposure, scenario.volatilityShocks(contract)[0]));
      }
    }
    return families.entrySet().stream()
        .map(family -> row(stress.model().date(), cover, family.getKey(), family.getValue()))
        .toList();
  }

  private static void add(Map<String, List<Moved>> families, String family, Moved moved) {
    if (moved.shock() != 0) {
      families.computeIfAbsent(family, key -> new ArrayList<>()).add(moved);
    }
  }

  private static ScenarioShock row(
      LocalDate date, NamedScenario cover, String family, List<Moved> moved) {
    DoubleSummaryStatistics shocks = moved.stream().mapToDouble(Moved::shock).summaryStatistics();
    Moved largest = Collections.max(moved, Comparator.comparingDouble(Moved::exposure));
    return new ScenarioShock(
        date,
        cover.segment(),
        cover.scenarioSet(),
        cover.scenario(),
        family,
        shocks.getMin(),
        shocks.getMax(),
        largest.underlying(),
        largest.shock());
  }
}
