package co.baluarte.internal.report.steps;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.margin.LargePosition;
import co.baluarte.internal.method.margin.MarginTrace;
import co.baluarte.internal.method.model.CurvePoint;
import co.baluarte.internal.method.pricing.CurveSteps;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.internal.method.stress.NamedScenario;
import co.baluarte.internal.pass.AccountDetail;
import co.baluarte.internal.pass.DayPlan;
import co.baluarte.internal.report.steps.Step.Figure;
import co.baluarte.internal.report.steps.Step.Kind;
import co.baluarte.internal.report.steps.Step.Phrase;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sets out one traced account's margin, with the rulebook row behind each parameter. */
public record AccountSteps(DayPlan plan, AccountDetail detail) {
  /**
   * {@code deciding} has the scenario in which each segment's accounts were valued, and {@code
   * worst} those in which to show the curves.
   */
  public List<Step> steps(
      List<? extends NamedScenario> worst, List<? extends NamedScenario> deciding) {
    List<Step> steps = new ArrayList<>(List.of(uplifts()));
    trace().groups().forEach(group -> steps.add(group(group)));
    steps.addAll(List.of(credits(), total(deciding)));
    plan.segments().stream()
        .filter(segment -> segment.segment() == detail.segment())
        .flatMap(segment -> segment.sets().stream())
        .forEach(
            set ->
                worst.stream()
                    .filter(row -> row.segment() == detail.segment())
                    .filter(row -> row.scenarioSet().equals(set.name()))
                    .forEach(row -> steps.add(curves(set, row))));
    return steps;
  }

  public List<PricedContract> held() {
    return trace().groups().stream()
        .flatMap(group -> group.positions().stream())
        .map(MarginTrace.Position::contract)
        .toList();
  }

  private MarginTrace trace() {
    return requireNonNull(detail.trace());
  }

  private Step uplifts() {
    Step step = new Step(Kind.UPLIFTS, null);
    for (LargePosition row : detail.account().largePositions()) {
      step.add(
          row.subject(),
          decimal(row.netPosition(), 0),
          decimal(row.dailyVolume(), 0),
          row.daysToClose(),
          percent(row.uplift(), 0));
    }
    return step;
  }

  private static Step group(MarginTrace.Group group) {
    Step step = new Step(Kind.GROUP, group.group());
    step.add(
        percent(group.fluctuation(), 3), pesos(group.margin()), decimal(group.offsetDelta(), 2));
    addPositions(step, group);
    Step scenarios = step.part(Kind.SCENARIOS);
    for (MarginTrace.Scenario scenario : group.scenarios()) {
      scenarios.add(
          percent(scenario.priceShock(), 2),
          percent(scenario.volatilityShock() == 0 ? null : scenario.volatilityShock(), 0),
          pesos(scenario.cost()),
          pesos(scenario.spreadCharge()),
          pesos(scenario.cost() + scenario.spreadCharge()),
          scenarios.rows().size() == group.worst() ? new Phrase("worst", "") : "");
    }
    Step spreads = step.part(Kind.SPREADS);
    for (MarginTrace.TimeSpread spread : group.timeSpreads()) {
      spreads.add(
          spread.near(),
          spread.far(),
          decimal(spread.spreads(), 2),
          decimal(spread.chargeEach(), 4),
          decimal(spread.spreads() * spread.chargeEach(), 0));
    }
    return step;
  }

  private static void addPositions(Step step, MarginTrace.Group group) {
    Step positions = step.part(Kind.POSITIONS);
    Set<List<Object>> sources = new LinkedHashSet<>();
    for (MarginTrace.Position position : group.positions()) {
      PricedContract contract = position.contract();
      sources.add(List.of(new Phrase("parameters", ""), contract.parameters().citation()));
      if (contract.stress() != null) {
        sources.add(List.of(new Phrase("stress", ""), contract.stress().citation()));
      }
      positions.add(
          new Step.Ticker(contract.instrument()),
          decimal(position.quantity(), position.quantity() % 1 == 0 ? 0 : 4),
          decimal(contract.parameters().multiplier(), 0),
          decimal(contract.price(), 3),
          percent(contract.option() == null ? null : contract.option().volatility(), 2),
          pesos(position.tradeCost()),
          percent(contract.stress() == null ? null : contract.stress().stress(), 2),
          pesos(position.worstCost()));
    }
    step.part(Kind.SOURCES).rows().addAll(sources);
  }

  private Step credits() {
    Step step = new Step(Kind.CREDITS, null);
    for (MarginTrace.Credit credit : trace().credits()) {
      step.add(
          credit.groupA(),
          credit.groupB(),
          decimal(credit.spread().unitsA(), 2),
          decimal(credit.spread().unitsB(), 2),
          credit.spread().source(),
          percent(credit.spread().rule().credit(), 0),
          decimal(credit.spreads(), 2),
          pesos(credit.amount()),
          credit.spread().rule().citation());
    }
    return step;
  }

  private Step total(List<? extends NamedScenario> deciding) {
    Step step = new Step(Kind.TOTAL, null);
    for (MarginTrace.Group group : trace().groups()) {
      step.add(new Phrase("group", group.group()), pesos(group.counted()));
    }
    step.add(new Phrase("credits", ""), -detail.account().credit());
    step.add(new Phrase("margin", ""), detail.account().margin());
    Optional<? extends NamedScenario> scenario =
        deciding.stream().filter(row -> row.segment() == detail.segment()).findFirst();
    if (scenario.isPresent() && detail.cost() != null) {
      if (detail.account().cover() != detail.account().margin()) {
        step.add(new Phrase("charged", ""), detail.account().cover());
      }
      step.add(new Phrase("cost", scenario.get()), detail.cost());
      step.add(new Phrase("uncovered", ""), detail.uncovered());
    }
    return step;
  }

  /** How the account's bonds and swaps move in a scenario, from the points of their curves. */
  private Step curves(Scenarios set, NamedScenario named) {
    Step step = new Step(Kind.CURVES, named);
    for (int scenario : set.numberOf(named.scenario()).stream().toArray()) {
      for (PricedContract contract : held()) {
        set.curveSteps(contract, scenario)
            .ifPresent(
                curve -> addCurve(step, contract, curve, set.priceShocks(contract)[scenario]));
      }
    }
    return step;
  }

  private static void addCurve(Step step, PricedContract contract, CurveSteps curve, double move) {
    Figure years = decimal(curve.place().years(), 4);
    step.add(
        contract.instrument(),
        years,
        "",
        "",
        "",
        basisPoints(curve.change()),
        "",
        percent(move, 5));
    for (CurveSteps.Point point : curve.points()) {
      boolean levels = !Double.isNaN(point.before());
      step.add(
          "",
          "",
          new CurvePoint(curve.place().curve(), point.tenor()).toString(),
          percent(levels ? point.before() : null, 3),
          percent(levels ? point.before() + point.change() : null, 3),
          basisPoints(point.change()),
          percent(point.weight(), 1),
          "");
    }
  }

  private static Figure basisPoints(double change) {
    return decimal(10_000 * change, 2);
  }

  private static Figure decimal(double number, int decimals) {
    return new Figure(number, decimals, false);
  }

  private static Figure percent(@Nullable Double share, int decimals) {
    return new Figure(share, decimals, true);
  }

  private static long pesos(double amount) {
    return (long) Math.rint(amount);
  }
}
