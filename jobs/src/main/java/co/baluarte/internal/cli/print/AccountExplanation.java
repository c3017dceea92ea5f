package co.baluarte.internal.cli.print;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.job.ExplainJob;
import co.baluarte.internal.method.margin.MarginTrace;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.RulebookPart;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.pass.AccountDetail;
import java.io.PrintWriter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Prints one account's margin step by step, with the rulebook row behind each parameter. */
public record AccountExplanation(AccountDetail detail, PrintWriter out) {
  /**
   * {@code worst} has the worst scenario of each set, and {@code deciding} that of each segment.
   */
  public static void print(
      ExplainJob.Explained account,
      List<WorstCover> worst,
      List<WorstCover> deciding,
      PrintWriter out) {
    for (AccountDetail detail : account.details()) {
      new AccountExplanation(detail, out).print(deciding);
      new CurveExplanation(account.plan(), worst, out).print(detail);
    }
  }

  private void print(List<WorstCover> deciding) {
    MarginedAccount account = detail.account();
    MarginTrace trace = requireNonNull(detail.trace());
    String whose = account.id().account() + " of " + account.id().member();
    String kind = " (" + account.type().code() + "), " + detail.segment().code();
    out.println(Grid.printable("== Account " + whose + kind) + System.lineSeparator());
    printLargePositions(account);
    trace.groups().forEach(this::printGroup);
    printCredits(trace);

    Grid total = new Grid("step", "pesos");
    for (MarginTrace.Group group : trace.groups()) {
      total.add("margin of " + group.group(), Grid.pesos(group.counted()));
    }
    total.add("less credits", -account.credit());
    total.add("account margin, floored at zero", account.margin());
    Optional<WorstCover> cover =
        deciding.stream().filter(row -> row.segment() == detail.segment()).findFirst();
    if (cover.isPresent() && detail.cost() != null) {
      total.add("close-out cost in " + cover.get().scenario(), detail.cost());
      total.add("uncovered loss in that scenario", detail.uncovered());
    }
    total.print(out, "Margin, summed before rounding");
  }

  private void printLargePositions(MarginedAccount account) {
    Grid grid = new Grid("subject", "net position", "daily volume", "days to close", "uplift");
    for (var row : account.largePositions()) {
      Grid.Figure net = Grid.decimal(row.netPosition(), 0);
      Grid.Figure volume = Grid.decimal(row.dailyVolume(), 0);
      grid.add(row.subject(), net, volume, row.daysToClose(), Grid.percent(row.uplift(), 0));
    }
    String rule = "article 2.5.1.7 (" + RulebookPart.LARGE_POSITIONS.code() + " in the rulebook)";
    grid.print(out, "Large positions, " + rule + ": F and stress shocks rise by the uplift");
  }

  private void printCredits(MarginTrace trace) {
    Grid grid =
        new Grid(
            "leg A", "leg B", "units A", "units B", "delta", "credit", "spreads", "pesos", "rule");
    for (var credit : trace.credits()) {
      grid.add(
          credit.groupA(),
          credit.groupB(),
          Grid.decimal(credit.spread().unitsA(), 2),
          Grid.decimal(credit.spread().unitsB(), 2),
          credit.spread().source(),
          Grid.percent(credit.spread().rule().credit(), 0),
          Grid.decimal(credit.spreads(), 2),
          Grid.pesos(credit.amount()),
          credit.spread().rule().citation());
    }
    String formula = "spreads x units x credit x F x price";
    grid.print(out, "Credits between groups, in order: each leg earns " + formula);
  }

  private void printGroup(MarginTrace.Group group) {
    Grid positions =
        new Grid(
            "instrument",
            "quantity",
            "multiplier",
            "price shocked",
            "volatility",
            "trade cost",
            "stress");
    Set<String> sources = new LinkedHashSet<>();
    for (MarginTrace.Position position : group.positions()) {
      PricedContract contract = position.contract();
      sources.add("margin parameters: " + contract.parameters().citation());
      if (contract.stress() != null) {
        sources.add("stress: " + contract.stress().citation());
      }
      positions.add(
          contract.instrument(),
          Grid.decimal(position.quantity(), position.quantity() % 1 == 0 ? 0 : 4),
          Grid.decimal(contract.parameters().multiplier(), 0),
          Grid.decimal(contract.price(), 3),
          Grid.percent(contract.option() == null ? null : contract.option().volatility(), 2),
          Grid.pesos(position.tradeCost()),
          Grid.percent(contract.stress() == null ? null : contract.stress().stress(), 2));
    }
    String fluctuation = Grid.percent(group.fluctuation(), 3).text();
    out.println(Grid.printable("Group " + group.group() + ": F = " + fluctuation));
    positions.print(out, 2);
    sources.forEach(source -> out.println("  " + source));

    Grid scenarios = new Grid("price", "volatility", "close-out cost", "time spreads", "total", "");
    for (int place = 0; place < group.scenarios().size(); place++) {
      MarginTrace.Scenario scenario = group.scenarios().get(place);
      scenarios.add(
          Grid.percent(scenario.priceShock(), 2),
          Grid.percent(scenario.volatilityShock() == 0 ? null : scenario.volatilityShock(), 0),
          Grid.pesos(scenario.cost()),
          Grid.pesos(scenario.spreadCharge()),
          Grid.pesos(scenario.cost() + scenario.spreadCharge()),
          place == group.worst() ? "worst" : "");
    }
    scenarios.print(out, 4);
    for (var spread : group.timeSpreads()) {
      String legs = spread.near() + " / " + spread.far();
      double count = spread.spreads();
      double each = spread.chargeEach();
      out.printf(
          Locale.ROOT,
          "  time spread %s: %,.2f x %,.4f = %,.0f%n",
          legs,
          count,
          each,
          count * each);
    }
    out.printf(
        Locale.ROOT,
        "  group margin %s; delta that may be offset %,.2f%n%n",
        Grid.pesos(group.margin()).text(),
        group.offsetDelta());
  }
}
