package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.hedge.SpreadDeltas;
import co.baluarte.internal.method.pricing.PricedContract;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The steps of one account's margin, recorded while it is computed, for {@code explain}. Amounts
 * are unrounded.
 */
public final class MarginTrace implements Serializable {
  public record Scenario(
      double priceShock, double volatilityShock, double cost, double spreadCharge)
      implements Serializable {}

  /** A time spread in a group's worst scenario. */
  public record TimeSpread(LocalDate near, LocalDate far, double spreads, double chargeEach)
      implements Serializable {}

  /** {@code worstCost} is its part of the close-out cost in its group's worst scenario. */
  public record Position(
      PricedContract contract, double quantity, double tradeCost, double worstCost)
      implements Serializable {}

  /** One group. {@code fluctuation} includes any large-position uplift. */
  public record Group(
      MarginGroup group,
      List<Position> positions,
      double fluctuation,
      List<Scenario> scenarios,
      int worst,
      List<TimeSpread> timeSpreads,
      double margin,
      boolean floored,
      double offsetDelta)
      implements Serializable {
    /** What the group adds to the account's margin. */
    public double counted() {
      return floored ? Math.max(0, margin) : margin;
    }
  }

  public record Credit(
      MarginGroup groupA,
      MarginGroup groupB,
      SpreadDeltas.Spread spread,
      double spreads,
      double amount)
      implements Serializable {}

  private final List<Group> groups = new ArrayList<>();
  final List<Credit> credits = new ArrayList<>();

  public List<Group> groups() {
    return Collections.unmodifiableList(groups);
  }

  /** The credits, in the order in which they were taken. */
  public List<Credit> credits() {
    return Collections.unmodifiableList(credits);
  }

  /** Records the group that was just evaluated, with its cost in every scenario. */
  void addGroup(GroupMargin group, MarginModel model, Portfolio portfolio, int from, int to) {
    List<Position> positions = new ArrayList<>();
    MarginGrid shown = group.grid(from);
    for (int position = from; position < to; position++) {
      PricedContract contract = model.held().get(portfolio.contracts()[position]);
      double quantity = portfolio.quantities()[position];
      double tradeCost = portfolio.tradeCosts()[position];
      double worstCost = tradeCost + quantity * group.grid(position).costs()[group.worst()];
      positions.add(new Position(contract, quantity, tradeCost, worstCost));
      // Only an option's grid has volatility shocks.
      shown = contract.option() == null ? shown : group.grid(position);
    }
    List<Scenario> scenarios = new ArrayList<>();
    for (int at = 0; at < group.scenarios(); at++) {
      double price = shown.priceShocks()[at];
      double volatility = shown.volatilityShocks()[at];
      scenarios.add(new Scenario(price, volatility, group.cost(at), group.spreadCharge(at, null)));
    }
    List<TimeSpread> formed = new ArrayList<>();
    group.spreadCharge(group.worst(), formed);
    groups.add(
        new Group(
            MarginGroup.of(positions.get(0).contract()),
            positions,
            group.grid(from).fluctuation(),
            scenarios,
            group.worst(),
            formed,
            group.margin(),
            model.floorGroups(),
            group.offsetDelta()));
  }
}
