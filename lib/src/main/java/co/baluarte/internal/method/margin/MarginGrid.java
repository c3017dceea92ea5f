package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.pricing.PricedContract;

/**
 * One contract in its group's margin scenarios: n price shocks from -F to +F with volatility down,
 * then the same n with it up. Shock i is the fraction F (2 i / (n - 1) - 1). F and n are printed
 * (bulletin of 2020-11-09, arts. 2.5.1.4 and 4.5.3.1); the even spacing is MEFFCOM2's, and the
 * volatility shift as a share of itself is an assumption.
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
