package co.baluarte.internal.cli.print;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.margin.MarginTrace;
import co.baluarte.internal.method.model.CurvePoint;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.CurvePlace;
import co.baluarte.internal.method.pricing.CurveSteps;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.pass.AccountDetail;
import co.baluarte.internal.pass.DayPlan;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;

/**
 * Prints how an account's bonds and swaps move in each set's worst scenario, from the points of
 * their curves.
 */
record CurveExplanation(DayPlan plan, List<WorstCover> worst, PrintWriter out) {
  void print(AccountDetail detail) {
    List<PricedContract> held =
        requireNonNull(detail.trace()).groups().stream()
            .flatMap(group -> group.positions().stream())
            .map(MarginTrace.Position::contract)
            .toList();
    plan.segments().stream()
        .filter(segment -> segment.segment() == detail.segment())
        .flatMap(segment -> segment.sets().stream())
        .forEach(
            set ->
                worstOf(set, detail.segment()).ifPresent(scenario -> print(held, set, scenario)));
  }

  private Optional<Integer> worstOf(Scenarios set, Segment segment) {
    return worst.stream()
        .filter(row -> row.segment() == segment && row.scenarioSet().equals(set.name()))
        .flatMap(row -> set.numberOf(row.scenario()).stream().boxed())
        .findFirst();
  }

  private void print(List<PricedContract> held, Scenarios set, int scenario) {
    Grid grid =
        new Grid("instrument", "years", "point", "from", "to", "change (bp)", "weight", "move");
    for (PricedContract contract : held) {
      set.curveSteps(contract, scenario)
          .ifPresent(steps -> add(grid, contract, steps, set.priceShocks(contract)[scenario]));
    }
    grid.print(
        out,
        "Curves in "
            + set.name()
            + " "
            + set.scenario(scenario)
            + ": a TES moves by -years x change, and an OIS by years x change");
  }

  private static void add(Grid grid, PricedContract contract, CurveSteps steps, double move) {
    CurvePlace place = steps.place();
    grid.add(
        contract.instrument(),
        Grid.decimal(place.years(), 4),
        "",
        "",
        "",
        basisPoints(steps.change()),
        "",
        Grid.percent(move, 5));
    for (CurveSteps.Point point : steps.points()) {
      boolean levels = !Double.isNaN(point.before());
      grid.add(
          "",
          "",
          new CurvePoint(place.curve(), point.tenor()).toString(),
          Grid.percent(levels ? point.before() : null, 3),
          Grid.percent(levels ? point.before() + point.change() : null, 3),
          basisPoints(point.change()),
          Grid.percent(point.weight(), 1),
          "");
    }
  }

  private static Grid.Figure basisPoints(double change) {
    return Grid.decimal(10_000 * change, 2);
  }
}
