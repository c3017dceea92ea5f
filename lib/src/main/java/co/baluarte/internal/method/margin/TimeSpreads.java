package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.MarginParameters;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Computes the charge for opposite deltas in different expiries of one margin group. One instance
 * is reused for every group.
 */
final class TimeSpreads {
  private final LocalDate[] expiries;
  private final double[] prices;
  private final double[] deltas;
  private final int[] expiryOfPosition;
  private final HeldContracts held;
  private int count;

  TimeSpreads(HeldContracts held) {
    this.held = held;
    expiries = new LocalDate[held.size()];
    prices = new double[held.size()];
    deltas = new double[held.size()];
    expiryOfPosition = new int[held.size()];
  }

  /** Numbers the expiries of a group's positions, and says whether a spread can be charged. */
  boolean load(Portfolio portfolio, int from, int to) {
    count = 0;
    boolean pricedByFuture = false;
    for (int position = from; position < to; position++) {
      PricedContract contract = held.get(portfolio.contracts()[position]);
      if (count == 0 || !expiries[count - 1].equals(contract.expiry())) {
        expiries[count++] = contract.expiry();
        pricedByFuture = false;
      }
      // An expiry's price is its future's. If it has only options, it is their underlying's.
      if (!pricedByFuture) {
        prices[count - 1] = contract.price();
        pricedByFuture = contract.option() == null;
      }
      expiryOfPosition[position] = count - 1;
    }
    Arrays.fill(deltas, 0, count, 0);
    return count > 1;
  }

  void addDelta(int position, double delta) {
    deltas[expiryOfPosition[position]] += delta;
  }

  /**
   * Returns the charge for the deltas added, and clears them. Neighbouring expiries are paired
   * first, from the far end: with four, the order is 4/3, 3/2, 2/1, 4/2, 3/1, 4/1. Opposite deltas
   * a and b add min(|a|, |b|) x max(|price gap|, minimum) x factor pesos (MEFFCOM2). The minimum
   * and the factor are in the bulletin of 2020-11-09, art. 2.5.1.4.
   */
  double charge(MarginParameters parameters, @Nullable List<MarginTrace.TimeSpread> trace) {
    double charge = 0;
    for (int apart = 1; apart < count; apart++) {
      for (int far = count - 1; far >= apart; far--) {
        int near = far - apart;
        if (deltas[near] * deltas[far] < 0) {
          double spreads = Math.min(Math.abs(deltas[near]), Math.abs(deltas[far]));
          deltas[near] -= Math.copySign(spreads, deltas[near]);
          deltas[far] -= Math.copySign(spreads, deltas[far]);
          double minimum =
              parameters.spreadMinimum() * (parameters.minimumIsShare() ? prices[near] : 1);
          double each =
              Math.max(Math.abs(prices[far] - prices[near]), minimum) * parameters.spreadFactor();
          charge += spreads * each;
          if (trace != null) {
            trace.add(new MarginTrace.TimeSpread(expiries[near], expiries[far], spreads, each));
          }
        }
      }
    }
    Arrays.fill(deltas, 0, count, 0);
    return charge;
  }
}
