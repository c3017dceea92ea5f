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
    double[] prices = new double[2 * steps];
    double[] volatilities = new double[2 * steps];
    double[] costs = new double[2 * steps];
    double[] deltas = new double[2 * steps];
    for (int at = 0; at < 2 * steps; at++) {
      prices[at] = Math.max(-1, fluctuation * (2.0 * (at % steps) / (steps - 1) - 1));
      volatilities[at] = at < steps ? -shift : shift;
      costs[at] = contract.weight() * contract.response(prices[at], volatilities[at]);
      deltas[at] = contract.delta(prices[at], volatilities[at]);
    }
    double unchanged =
        contract.weight() * (contract.response(0, -shift) + contract.response(0, shift)) / 2;
    return new MarginGrid(fluctuation, prices, volatilities, costs, deltas, unchanged);
  }
}
