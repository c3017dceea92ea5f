package co.baluarte.internal.check.doubt;

import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.market.PriceBreak;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.Exclusion;
import co.baluarte.internal.method.scenario.HistoricalMoves;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.method.stress.WorstCover;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A historical scenario that sets cover 2 and contains a suspect move. Running the set again
 * without the suspect moves shows whether cover 2 depends on them.
 *
 * @param others the largest cover 2 of the fund's other sets
 * @param suspects all of the day's suspect moves
 */
public record DoubtedScenario(
    WorstCover worst, long others, SuspectMove move, List<Exclusion> suspects) {
  /** {@code cause} is the index of a {@link PriceBreak.Cause}, which selects the wording. */
  record SuspectScenario(
      Segment segment,
      long cover2,
      String scenario,
      String series,
      double before,
      double after,
      LocalDate date,
      int cause,
      long without,
      LocalDate from,
      LocalDate to)
      implements Doubt.OnMoves {}

  /**
   * Looks at the worst scenario of each set in {@code covers}. Returns a result only if the
   * historical one sets the fund's cover 2, and a suspect move could account for a material part of
   * it.
   */
  public static Optional<DoubtedScenario> find(
      OpenBook book,
      SegmentStress stress,
      List<WorstCover> covers,
      int moveDays,
      Materiality materiality) {
    List<WorstCover> deciding =
        covers.stream()
            .filter(cover -> stress.fundSets().has(cover.scenarioSet()))
            .sorted(WorstCover.BY_SEVERITY.reversed())
            .toList();
    long others = deciding.size() > 1 ? deciding.get(1).cover2() : 0;
    if (deciding.isEmpty()
        || !deciding.get(0).scenarioSet().equals(HistoricalSet.NAME)
        || !materiality.passes((double) (deciding.get(0).cover2() - others))) {
      return Optional.empty();
    }
    WorstCover worst = deciding.get(0);
    HistoricalMoves set = historical(stress);
    int scenario = set.numberOf(worst.scenario()).orElseThrow();
    List<SuspectMove> suspects =
        new SuspectMoves(book.market(), book.day(), moveDays).of(stress.model().held().all());
    Map<SuspectMove, Double> stakes = new LinkedHashMap<>();
    suspects.stream()
        .filter(move -> move.scenarios().holds(LocalDate.parse(worst.scenario())))
        .forEach(move -> stakes.put(move, stake(book, set, scenario, move)));
    return stakes.entrySet().stream()
        .filter(move -> materiality.passes(move.getValue()))
        .max(Map.Entry.comparingByValue())
        .map(
            move ->
                new DoubtedScenario(
                    worst,
                    others,
                    move.getKey(),
                    suspects.stream().map(SuspectMove::scenarios).toList()));
  }

  public static HistoricalMoves historical(SegmentStress stress) {
    return stress.sets().stream()
        .filter(HistoricalMoves.class::isInstance)
        .map(HistoricalMoves.class::cast)
        .findFirst()
        .orElseThrow();
  }

  /**
   * An upper bound on what one move adds to a scenario's loss: its effect on every position, long
   * or short.
   */
  private static double stake(OpenBook book, HistoricalMoves set, int scenario, SuspectMove move) {
    HistoricalMoves without = set.without(List.of(move.scenarios()));
    double pesos = 0;
    for (OpenBook.Line line : book.lines()) {
      PricedContract contract = line.contract();
      double change =
          contract.response(set.priceShocks(contract)[scenario], 0)
              - contract.response(without.priceShocks(contract)[scenario], 0);
      pesos += line.rows().gross() * Math.abs(contract.weight() * change);
    }
    return pesos;
  }

  /** The doubt, given the historical cover 2 without the suspect moves. */
  public Finding doubt(long cleaned) {
    long without = Math.max(others, cleaned);
    Exclusion moves = move.scenarios();
    int cause = List.of(PriceBreak.Cause.values()).indexOf(move.cause());
    return new SuspectScenario(
            worst.segment(),
            worst.cover2(),
            worst.scenario(),
            move.label(),
            move.before(),
            move.after(),
            move.date(),
            cause,
            without,
            moves.from(),
            moves.to())
        .about(moves.series())
        .at(move.origin())
        .worth((double) (worst.cover2() - without));
  }
}
