package co.baluarte.internal.method.stress;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.margin.HeldContracts;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.Portfolio;
import co.baluarte.internal.method.pricing.PricedContract;

/**
 * An account's close-out cost if its hedges fail: the sum over its margin groups of max(cost at
 * -stress, cost at +stress), at unchanged volatility, in pesos and positive for a loss
 * (assumption).
 */
final class HedgeFailureCost {
  private final HeldContracts held;
  private final int bands;

  /** The cost of one unit, by contract and band, with the price down and up. */
  private final double[] down;

  private final double[] up;

  HedgeFailureCost(MarginModel model) {
    held = model.held();
    double[] factors = model.limits().factors();
    bands = factors.length;
    down = new double[held.size() * bands];
    up = new double[down.length];
    for (int place = 0; place < down.length; place++) {
      PricedContract contract = held.get(place / bands);
      double shock = requireNonNull(contract.stress()).stress() * factors[place % bands];
      down[place] = contract.weight() * contract.response(-shock, 0);
      up[place] = contract.weight() * contract.response(shock, 0);
    }
  }

  long of(Portfolio portfolio) {
    double total = 0;
    int position = 0;
    while (position < portfolio.size()) {
      double falling = 0;
      double rising = 0;
      for (int end = portfolio.groupEnd(position, held); position < end; position++) {
        int place = portfolio.contracts()[position] * bands + portfolio.bands()[position];
        falling += portfolio.quantities()[position] * down[place];
        rising += portfolio.quantities()[position] * up[place];
        total += portfolio.tradeCosts()[position];
      }
      total += Math.max(falling, rising);
    }
    return (long) Math.rint(total);
  }
}
