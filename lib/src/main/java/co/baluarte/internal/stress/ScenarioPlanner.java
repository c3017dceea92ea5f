package co.baluarte.internal.stress;

import co.baluarte.internal.diagnosis.Diagnosis;
import co.baluarte.internal.diagnosis.Finding;
import co.baluarte.internal.margin.BookFacts;
import co.baluarte.internal.margin.MarginModel;
import co.baluarte.internal.pricing.Contract;
import co.baluarte.internal.rulebook.Edition;
import co.baluarte.internal.rulebook.WeakSpots;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Gives each day's margin models their scenario sets. */
public final class ScenarioPlanner {
  private final BookFacts book;
  private final ScenarioChoice choice;
  private final HistoricalMoves moves;
  private final CustomScenarios custom;

  /** {@code contracts} is all that any day up to {@code last} holds or pledges. */
  public ScenarioPlanner(
      BookFacts book,
      ScenarioChoice choice,
      List<Contract> contracts,
      LocalDate last,
      Diagnosis diagnosis) {
    this.book = book;
    this.choice = choice;
    moves =
        new HistoricalMoves(
            choice.sets().contains(ScenarioSet.HISTORICAL) ? contracts.stream() : Stream.empty(),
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
    List<ScenarioSet> sets = new ArrayList<>();
    if (edition.stress().isEmpty() && !choice.sets().isEmpty()) {
      diagnosis.add(WeakSpots.noStressTable(edition));
    } else if (choice.sets().contains(ScenarioSet.RULEBOOK)) {
      sets.add(new RulebookScenarios(model.held().all()));
    }
    if (choice.sets().contains(ScenarioSet.HISTORICAL)) {
      historical(model, diagnosis).ifPresent(sets::add);
    }
    if (choice.sets().contains(ScenarioSet.CUSTOM)) {
      sets.add(custom);
    }
    return new SegmentStress(model, List.copyOf(sets), book.members());
  }

  private Optional<ScenarioSet> historical(MarginModel model, Diagnosis diagnosis) {
    ScenarioSet set = moves.upTo(model.date(), book.prices().calendar());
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
            .map(Contract::underlying)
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
