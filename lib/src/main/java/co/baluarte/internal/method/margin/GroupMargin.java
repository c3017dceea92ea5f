package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.MarginParameters;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Margins one group of a portfolio at a time, and keeps the last one's results. */
final class GroupMargin {
  private final HeldContracts held;
  private final boolean floored;
  private final double[] upliftFactors;
  private final @Nullable MarginGrid[] cache;
  private final MarginGrid[] grids;
  private final TimeSpreads timeSpreads;

  /** The largest of cost plus spread charge over the scenarios. */
  double margin;

  /** The delta that other groups may offset. */
  double offsetDelta;

  /** The margin that rests on one unit of that delta: F x reference price. */
  double marginPerDelta;

  GroupMargin(MarginModel model) {
    held = model.held();
    floored = model.floorGroups;
    upliftFactors = model.limits().factors();
    cache = new MarginGrid[held.size() * upliftFactors.length];
    grids = new MarginGrid[held.size()];
    timeSpreads = new TimeSpreads(held);
  }

  void evaluate(Portfolio portfolio, int from, int to, @Nullable MarginTrace trace) {
    PricedContract nearest = held.get(portfolio.contracts()[from]);
    MarginParameters parameters = nearest.parameters();
    double tradeCost = 0;
    double unchangedCost = 0;
    int option = -1;
    for (int position = from; position < to; position++) {
      grids[position] = grid(portfolio, position);
      tradeCost += portfolio.tradeCosts()[position];
      unchangedCost += portfolio.quantities()[position] * grids[position].unchangedCost();
      option = held.get(portfolio.contracts()[position]).option() == null ? option : position;
    }
    boolean spreads =
        to - from > 1 && parameters.spreadFactor() > 0 && timeSpreads.load(portfolio, from, to);
    int scenarios = parameters.priceSteps() * (option < 0 ? 1 : 2);
    // Without options the cost is a straight line, so the worst scenario is at one of its ends.
    int stride = option < 0 && trace == null ? scenarios - 1 : 1;
    List<MarginTrace.Scenario> steps = trace == null ? null : new ArrayList<>();

    int worst = 0;
    double charge = 0;
    margin = Double.NEGATIVE_INFINITY;
    for (int scenario = 0; scenario < scenarios; scenario += stride) {
      double cost = tradeCost;
      for (int position = from; position < to; position++) {
        cost += portfolio.quantities()[position] * grids[position].costs()[scenario];
      }
      if (spreads && (option >= 0 || scenario == 0)) {
        charge = spreadCharge(portfolio, from, to, scenario, parameters, null);
      }
      if (cost + charge > margin) {
        margin = cost + charge;
        worst = scenario;
      }
      if (steps != null) {
        MarginGrid shown = grids[Math.max(from, option)];
        steps.add(
            new MarginTrace.Scenario(
                shown.priceShocks()[scenario], shown.volatilityShocks()[scenario], cost, charge));
      }
    }

    marginPerDelta = grids[from].fluctuation() * nearest.price();
    double cap = Math.max(0, margin - tradeCost - unchangedCost) / marginPerDelta;
    offsetDelta = Math.max(-cap, Math.min(cap, creditableDelta(portfolio, from, to, worst)));
    if (trace != null && steps != null) {
      List<MarginTrace.TimeSpread> formed = new ArrayList<>();
      if (spreads) {
        spreadCharge(portfolio, from, to, worst, parameters, formed);
      }
      List<MarginTrace.Position> positions =
          IntStream.range(from, to)
              .mapToObj(
                  position ->
                      new MarginTrace.Position(
                          held.get(portfolio.contracts()[position]),
                          portfolio.quantities()[position],
                          portfolio.tradeCosts()[position]))
              .toList();
      trace.groups.add(
          new MarginTrace.Group(
              MarginGroup.of(nearest),
              positions,
              grids[from].fluctuation(),
              steps,
              worst,
              formed,
              margin,
              floored,
              offsetDelta));
    }
  }

  private double spreadCharge(
      Portfolio portfolio,
      int from,
      int to,
      int scenario,
      MarginParameters parameters,
      @Nullable List<MarginTrace.TimeSpread> trace) {
    for (int position = from; position < to; position++) {
      timeSpreads.addDelta(
          position, portfolio.quantities()[position] * grids[position].deltas()[scenario]);
    }
    return timeSpreads.charge(parameters, trace);
  }

  /** The group's net delta, less what comes from delivery futures past their last trading day. */
  private double creditableDelta(Portfolio portfolio, int from, int to, int scenario) {
    double net = 0;
    double earning = 0;
    for (int position = from; position < to; position++) {
      double delta = portfolio.quantities()[position] * grids[position].deltas()[scenario];
      net += delta;
      earning += held.get(portfolio.contracts()[position]).earnsCredit() ? delta : 0;
    }
    return net * earning <= 0 ? 0 : Math.abs(earning) < Math.abs(net) ? earning : net;
  }

  private MarginGrid grid(Portfolio portfolio, int position) {
    int contract = portfolio.contracts()[position];
    int band = portfolio.bands()[position];
    MarginGrid grid = cache[band * held.size() + contract];
    if (grid == null) {
      grid = MarginGrid.of(held.get(contract), upliftFactors[band]);
      cache[band * held.size() + contract] = grid;
    }
    return grid;
  }
}
