package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.WeakSpots;
import co.baluarte.internal.method.scenario.CustomScenarios;
import co.baluarte.internal.method.scenario.HistoricalMoves;
import co.baluarte.internal.method.scenario.RulebookScenarios;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.method.scenario.Scenarios;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Gives each day's margin models their scenario sets. */
public final class ScenarioPlanner {
  private final BookOutline book;
  private final ScenarioChoice choice;
  private final HistoricalMoves moves;
  private final CustomScenarios custom;

  /** {@code contracts} is all that any day up to {@code last} holds or pledges. */
  public ScenarioPlanner(
      BookOutline book,
      ScenarioChoice choice,
      List<PricedContract> contracts,
      LocalDate last,
      Diagnosis diagnosis) {
    this.book = book;
    this.choice = choice;
    moves =
        new HistoricalMoves(
            choice.sets().contains(Scenarios.HISTORICAL) ? contracts.stream() : Stream.empty(),
            book.prices(),
            last);
    Set<String> underlyings = new HashSet<>(book.prices().instruments());
    underlyings.removeAll(book.contracts().instruments());
    underlyings.addAll(book.contracts().underlyings());
    book.rulebook()
        .inForce(last)
        .forEach(
            edition ->
                edition.parameters().forEach(row -> underlyings.add(row.scope().underlying())));
    custom = new CustomScenarios(choice.custom(), underlyings, diagnosis);
  }

  public SegmentStress plan(MarginModel model, Edition edition, Diagnosis diagnosis) {
    List<Scenarios> sets = new ArrayList<>();
    if (edition.stress().isEmpty() && !choice.sets().isEmpty()) {
      diagnosis.add(WeakSpots.noStressTable(edition));
    } else if (choice.sets().contains(Scenarios.RULEBOOK)) {
      sets.add(new RulebookScenarios(model.held().all()));
    }
    if (choice.sets().contains(Scenarios.HISTORICAL)) {
      historical(model, diagnosis).ifPresent(sets::add);
    }
    if (choice.sets().contains(Scenarios.CUSTOM)) {
      sets.add(custom);
    }
    return new SegmentStress(model, List.copyOf(sets), book.members());
  }

  private Optional<Scenarios> historical(MarginModel model, Diagnosis diagnosis) {
    Scenarios set = moves.upTo(model.date(), book.prices().calendar());
    String segment = model.segment().code();
    if (set.size() == 0) {
      diagnosis.add(
          Finding.warning(
              "no_history",
              segment,
              "The prices cover under three business days, so there are no historical scenarios.",
              "Los precios cubren menos de tres días hábiles: no hay escenarios históricos."));
      return Optional.empty();
    }
    List<String> unmoved =
        model.held().all().stream()
            .filter(contract -> set.proxiedScenarios(contract) == set.size())
            .map(PricedContract::underlying)
            .distinct()
            .sorted()
            .toList();
    if (!unmoved.isEmpty()) {
      diagnosis.add(
          Finding.warning(
              "no_history",
              segment,
              "%d underlyings, such as %s, have no price history. In historical scenarios such a"
                  + " share follows COLCAP, and anything else stands still.",
              "%d subyacentes, como %s, no tienen historia de precios. En los escenarios históricos"
                  + " una acción así sigue al COLCAP, y lo demás no se mueve.",
              unmoved.size(),
              unmoved.get(0)));
    }
    return Optional.of(set);
  }
}
