package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.pricing.PricedContract;

/**
 * One contract in its group's margin scenarios: n price shocks from -F to +F with volatility down,
 * then the same n with it up.
 *
 * @param costs of closing one unit, in pesos
 * @param unchangedCost at an unchanged price, as the mean of the two volatilities
 */
record MarginGrid(
    double fluctuation,
    double[] priceShocks,
    double[] volatilityShocks,
    double[] costs,
    double[] deltas,
    double unchangedCost) {
  static MarginGrid of(PricedContract contract, double upliftFactor) {
    int steps = contract.parameters().priceSteps();
    double fluctuation = contract.parameters().fluctuation() * upliftFactor;
    double shift = contract.parameters().volatilityShift();
    MarginGrid grid =
        new MarginGrid(
            fluctuation,
            new double[2 * steps],
            new double[2 * steps],
            new double[2 * steps],
            new double[2 * steps],
            contract.weight() * (contract.response(0, -shift) + contract.response(0, shift)) / 2);
    for (int scenario = 0; scenario < 2 * steps; scenario++) {
      double price = fluctuation * (2.0 * (scenario % steps) / (steps - 1) - 1);
      double volatility = scenario < steps ? -shift : shift;
      grid.priceShocks[scenario] = Math.max(-1, price);
      grid.volatilityShocks[scenario] = volatility;
      grid.costs[scenario] = contract.weight() * contract.response(price, volatility);
      grid.deltas[scenario] = contract.delta(price, volatility);
    }
    return grid;
  }
}
