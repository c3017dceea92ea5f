package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.model.FundSets;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.NoStressTable;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.method.scenario.ScenarioSet;
import co.baluarte.internal.method.scenario.Scenarios;
import java.time.LocalDate;
import java.util.List;

/** Gives each day's margin models their scenarios. */
public final class ScenarioPlanner {
  private final Members members;
  private final FundSets fundSets;
  private final List<ScenarioSet.Source> sources;

  /**
   * {@code contracts} must include everything held or pledged on any day of the run, up to {@code
   * last}.
   */
  public ScenarioPlanner(
      BookOutline book,
      ScenarioChoice choice,
      List<PricedContract> contracts,
      LocalDate last,
      Diagnosis diagnosis) {
    ScenarioSet.Run run =
        new ScenarioSet.Run(book, contracts, last, choice.userRows(), choice.excluded());
    ScenarioChoice.ALL.forEach(set -> set.check(run, diagnosis));
    members = book.members();
    fundSets = book.settings().fundSets();
    sources = choice.sets().stream().map(set -> set.prepare(run)).toList();
  }

  /** The scenarios of one valuation's models, for a question beside a run. */
  public static List<SegmentStress> oneDay(
      BookOutline book,
      Valuation valuation,
      List<MarginModel> models,
      ScenarioChoice choice,
      Diagnosis diagnosis) {
    List<PricedContract> contracts =
        models.stream().flatMap(model -> model.held().all().stream()).toList();
    ScenarioPlanner planner =
        new ScenarioPlanner(book, choice, contracts, valuation.date(), diagnosis);
    return models.stream()
        .map(
            model ->
                planner.plan(
                    model,
                    book.rulebook().inForce(model.segment(), valuation.editionDate()).orElseThrow(),
                    diagnosis))
        .toList();
  }

  public SegmentStress plan(MarginModel model, Edition edition, Diagnosis diagnosis) {
    if (edition.stress().isEmpty() && !sources.isEmpty()) {
      diagnosis.add(NoStressTable.in(edition));
    }
    ScenarioSet.Day day = new ScenarioSet.Day(model.date(), edition, model.held().all());
    List<Scenarios> sets =
        sources.stream().flatMap(source -> source.on(day, diagnosis).stream()).toList();
    return new SegmentStress(model, sets, fundSets, members);
  }
}
