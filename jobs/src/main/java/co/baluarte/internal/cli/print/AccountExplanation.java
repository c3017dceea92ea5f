package co.baluarte.internal.cli.print;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.margin.MarginTrace;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.RulebookPart;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.pass.AccountDetail;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Prints one account's margin step by step, with the rulebook row behind each parameter. */
public record AccountExplanation(AccountDetail detail, PrintWriter out) {
  public void print(List<WorstCover> deciding) {
    MarginedAccount account = detail.account();
    MarginTrace trace = requireNonNull(detail.trace());
    out.println(
        Grid.printable(
                "== Account "
                    + account.id().account()
                    + " of "
                    + account.id().member()
                    + " ("
                    + account.type().code()
                    + "), "
                    + detail.segment().code())
            + System.lineSeparator());

    Grid large = new Grid("subject", "net position", "daily volume", "days to close", "uplift");
    account
        .largePositions()
        .forEach(
            row ->
                large.add(
                    row.subject(),
                    Grid.decimal(row.netPosition(), 0),
                    Grid.decimal(row.dailyVolume(), 0),
                    row.daysToClose(),
                    Grid.percent(row.uplift(), 0)));
    large.print(
        out,
        "Large positions, article 2.5.1.7 ("
            + RulebookPart.LARGE_POSITIONS.code()
            + " in the rulebook): F and stress shocks rise by the uplift");
    trace.groups().forEach(this::printGroup);

    Grid credits =
        new Grid(
            "leg A", "leg B", "units A", "units B", "delta", "credit", "spreads", "pesos", "rule");
    trace
        .credits()
        .forEach(
            credit ->
                credits.add(
                    credit.groupA(),
                    credit.groupB(),
                    Grid.decimal(credit.spread().unitsA(), 2),
                    Grid.decimal(credit.spread().unitsB(), 2),
                    credit.spread().source(),
                    Grid.percent(credit.spread().rule().credit(), 0),
                    Grid.decimal(credit.spreads(), 2),
                    Grid.pesos(credit.amount()),
                    credit.spread().rule().citation()));
    credits.print(
        out,
        "Credits between groups, in order: each leg earns spreads x units x credit x F x price");

    Grid total = new Grid("step", "pesos");
    trace
        .groups()
        .forEach(group -> total.add("margin of " + group.group(), Grid.pesos(group.counted())));
    total
        .add("less credits", -account.credit())
        .add("account margin, floored at zero", account.margin());
    Long cost = detail.cost();
    deciding.stream()
        .filter(cover -> cover.segment() == detail.segment())
        .findFirst()
        .ifPresent(
            cover -> {
              if (cost != null) {
                total
                    .add("close-out cost in " + cover.scenario(), cost)
                    .add("uncovered loss in that scenario", detail.uncovered());
              }
            });
    total.print(out, "Margin, summed before rounding");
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
    for (MarginTrace.Position position : group.positions()) {
      PricedContract contract = position.contract();
      positions.add(
          contract.instrument(),
          Grid.decimal(position.quantity(), position.quantity() % 1 == 0 ? 0 : 4),
          Grid.decimal(contract.parameters().multiplier(), 0),
          Grid.decimal(contract.price(), 3),
          Grid.percent(contract.option() == null ? null : contract.option().volatility(), 2),
          Grid.pesos(position.tradeCost()),
          Grid.percent(contract.stress() == null ? null : contract.stress().stress(), 2));
    }
    out.println(
        Grid.printable(
            "Group " + group.group() + ": F = " + Grid.percent(group.fluctuation(), 3).text()));
    positions.print(out, 2);
    group.positions().stream()
        .map(MarginTrace.Position::contract)
        .flatMap(
            contract ->
                Stream.concat(
                    Stream.of("margin parameters: " + contract.parameters().citation()),
                    Stream.ofNullable(contract.stress())
                        .map(stress -> "stress: " + stress.citation())))
        .distinct()
        .forEach(source -> out.println("  " + source));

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
    group
        .timeSpreads()
        .forEach(
            spread ->
                out.printf(
                    Locale.ROOT,
                    "  time spread %s / %s: %,.2f x %,.4f = %,.0f%n",
                    spread.near(),
                    spread.far(),
                    spread.spreads(),
                    spread.chargeEach(),
                    spread.spreads() * spread.chargeEach()));
    out.printf(
        Locale.ROOT,
        "  group margin %s; delta that may be offset %,.2f%n%n",
        Grid.pesos(group.margin()).text(),
        group.offsetDelta());
  }
}
