package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.pricing.PricedContract;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Margins one group at a time, by the steps of BME Clearing's MEFFCOM2, and keeps the last one's
 * results. Amounts are pesos, and a cost is positive for a loss.
 */
final class GroupMargin {
  private final HeldContracts held;
  private final double[] upliftFactors;
  private final @Nullable MarginGrid[] cache;
  private final MarginGrid[] grids;
  private final TimeSpreads timeSpreads;

  private Portfolio portfolio = Portfolio.EMPTY;
  private int from;
  private int to;
  private double tradeCost;
  private boolean hasOptions;
  private boolean hasSpreads;
  private int worst;
  private double margin;
  private double offsetDelta;

  GroupMargin(MarginModel model) {
    held = model.held();
    upliftFactors = model.limits().factors();
    cache = new MarginGrid[held.size() * upliftFactors.length];
    grids = new MarginGrid[held.size()];
    timeSpreads = new TimeSpreads(held);
  }

  /** The group is the portfolio's positions {@code first} (included) to {@code end}. */
  void evaluate(Portfolio account, int first, int end) {
    layOutScenarios(account, first, end);
    numberExpiries();
    findWorstScenario();
    capDeltaToOffset();
  }

  /** Step 1: each position's cost and delta in the shocks from -F to +F. */
  private void layOutScenarios(Portfolio account, int first, int end) {
    portfolio = account;
    from = first;
    to = end;
    tradeCost = 0;
    hasOptions = false;
    for (int position = from; position < to; position++) {
      grids[position] = cachedGrid(position);
      tradeCost += portfolio.tradeCosts()[position];
      hasOptions |= contract(position).option() != null;
    }
  }

  /** Step 2: time spreads can form only between two expiries. */
  private void numberExpiries() {
    hasSpreads =
        to - from > 1
            && contract(from).parameters().spreadFactor() > 0
            && timeSpreads.load(portfolio, from, to);
  }

  /**
   * Step 3: the margin is the largest cost plus spread charge over the scenarios. On a tie, the
   * first scenario is the worst.
   */
  private void findWorstScenario() {
    // Without options the cost is linear and the charge constant, so only the ends matter.
    int scenarios = scenarios();
    int stride = hasOptions ? 1 : scenarios - 1;
    double charge = 0;
    worst = 0;
    margin = Double.NEGATIVE_INFINITY;
    for (int scenario = 0; scenario < scenarios; scenario += stride) {
      if (hasOptions || scenario == 0) {
        charge = spreadCharge(scenario, null);
      }
      double total = cost(scenario) + charge;
      if (total > margin) {
        margin = total;
        worst = scenario;
      }
    }
  }

  /**
   * Step 4: the delta offered for credits is the worst scenario's, capped in size at max(0, margin
   * - cost at an unchanged price) / (F x reference price).
   */
  private void capDeltaToOffset() {
    double unchangedCost = 0;
    for (int position = from; position < to; position++) {
      unchangedCost += portfolio.quantities()[position] * grids[position].unchangedCost();
    }
    double cap = Math.max(0, margin - tradeCost - unchangedCost) / marginPerDelta();
    offsetDelta = Math.max(-cap, Math.min(cap, creditableDelta(worst)));
  }

  double margin() {
    return margin;
  }

  /** The delta that other groups may offset, in units of the underlying; positive if long. */
  double offsetDelta() {
    return offsetDelta;
  }

  /** The margin that rests on one unit of that delta: F x the price of the nearest expiry. */
  double marginPerDelta() {
    return grids[from].fluctuation() * contract(from).price();
  }

  int worst() {
    return worst;
  }

  int scenarios() {
    return contract(from).parameters().priceSteps() * (hasOptions ? 2 : 1);
  }

  MarginGrid grid(int position) {
    return grids[position];
  }

  double cost(int scenario) {
    double cost = tradeCost;
    for (int position = from; position < to; position++) {
      cost += portfolio.quantities()[position] * grids[position].costs()[scenario];
    }
    return cost;
  }

  /** The spreads that make up the charge are added to {@code formed}, if it is given. */
  double spreadCharge(int scenario, @Nullable List<MarginTrace.TimeSpread> formed) {
    if (!hasSpreads) {
      return 0;
    }
    for (int position = from; position < to; position++) {
      timeSpreads.addDelta(position, delta(position, scenario));
    }
    return timeSpreads.charge(contract(from).parameters(), formed);
  }

  /**
   * The part of the net delta that may earn a credit. A delivery future past its last trading day
   * earns none, but the group's other expiries still do (assumption).
   */
  private double creditableDelta(int scenario) {
    double net = 0;
    double earning = 0;
    for (int position = from; position < to; position++) {
      double delta = delta(position, scenario);
      net += delta;
      earning += contract(position).earnsCredit() ? delta : 0;
    }
    if (net * earning <= 0) {
      return 0;
    }
    return Math.abs(earning) < Math.abs(net) ? earning : net;
  }

  private double delta(int position, int scenario) {
    return portfolio.quantities()[position] * grids[position].deltas()[scenario];
  }

  private PricedContract contract(int position) {
    return held.get(portfolio.contracts()[position]);
  }

  private MarginGrid cachedGrid(int position) {
    int band = portfolio.bands()[position];
    int place = band * held.size() + portfolio.contracts()[position];
    MarginGrid grid = cache[place];
    if (grid == null) {
      grid = MarginGrid.of(contract(position), upliftFactors[band]);
      cache[place] = grid;
    }
    return grid;
  }
}
