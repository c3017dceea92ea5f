package co.baluarte.internal.method.stress;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.margin.HeldContracts;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.Portfolio;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.StressParameters;
import java.util.Arrays;

/**
 * An account's close-out cost if its hedges fail: the sum over its margin groups of the largest
 * cost with the price at minus or plus its stress, and volatility at either of its stress figures.
 * In pesos, and positive for a loss (assumption).
 */
final class HedgeFailureCost {
  /** The four combinations of price down or up with volatility down or up. */
  private static final int CORNERS = 4;

  private final HeldContracts held;
  private final int bands;

  /** The cost of one unit, by contract, band and corner. */
  private final double[] unitCosts;

  private final double[] costs = new double[CORNERS];

  HedgeFailureCost(MarginModel model) {
    held = model.held();
    double[] factors = model.limits().factors();
    bands = factors.length;
    unitCosts = new double[held.size() * bands * CORNERS];
    Arrays.setAll(
        unitCosts,
        place ->
            unitCost(
                held.get(place / CORNERS / bands),
                factors[place / CORNERS % bands],
                place % CORNERS));
  }

  private static double unitCost(PricedContract contract, double uplift, int corner) {
    StressParameters stress = requireNonNull(contract.stress());
    double price = (corner < 2 ? -uplift : uplift) * stress.stress();
    double volatility = corner % 2 == 0 ? stress.volatilityDown() : stress.volatilityUp();
    return contract.weight() * contract.response(price, volatility);
  }

  long of(Portfolio portfolio) {
    double total = 0;
    int position = 0;
    while (position < portfolio.size()) {
      Arrays.fill(costs, 0);
      for (int end = portfolio.groupEnd(position, held); position < end; position++) {
        int first =
            (portfolio.contracts()[position] * bands + portfolio.bands()[position]) * CORNERS;
        for (int corner = 0; corner < CORNERS; corner++) {
          costs[corner] += portfolio.quantities()[position] * unitCosts[first + corner];
        }
        total += portfolio.tradeCosts()[position];
      }
      total += Math.max(Math.max(costs[0], costs[1]), Math.max(costs[2], costs[3]));
    }
    return (long) Math.rint(total);
  }
}
