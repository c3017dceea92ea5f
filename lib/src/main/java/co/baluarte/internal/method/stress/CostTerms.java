package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.margin.Portfolio;
import co.baluarte.internal.method.pricing.PricedContract;
import java.util.Arrays;
import java.util.List;

/**
 * Part of the fast loop. It holds one portfolio's close-out cost as a constant plus a weighted sum
 * of the {@link ScenarioTable}'s rows. One instance is reused for every account.
 */
final class CostTerms {
  private final ScenarioTable table;
  private final double[] contractWeights;
  private final double[] weights;
  private final ScenarioTable.Row[] rows;
  private final double[][] arrays;
  private int count;
  private double constant;

  CostTerms(ScenarioTable table, List<PricedContract> contracts) {
    this.table = table;
    contractWeights = contracts.stream().mapToDouble(PricedContract::weight).toArray();
    weights = new double[contracts.size()];
    rows = new ScenarioTable.Row[contracts.size()];
    arrays = new double[contracts.size()][];
  }

  /**
   * The terms keep the positions' order, so that the sum rounds exactly as in {@link
   * PlainScenarioLoop}.
   */
  void load(Portfolio portfolio) {
    count = portfolio.size();
    constant = 0;
    for (int position = 0; position < count; position++) {
      int contract = portfolio.contracts()[position];
      rows[position] = table.row(contract, portfolio.bands()[position]);
      weights[position] = portfolio.quantities()[position] * contractWeights[contract];
      constant += portfolio.tradeCosts()[position];
    }
  }

  /** An upper bound on the absolute cost in any scenario. */
  double magnitude() {
    double magnitude = Math.abs(constant);
    for (int term = 0; term < count; term++) {
      magnitude += Math.abs(weights[term]) * rows[term].largest();
    }
    return magnitude;
  }

  /** Writes the unrounded cost at the table's indexes {@code from} (included) to {@code to}. */
  void costs(double[] out, int from, int to) {
    for (int term = 0; term < count; term++) {
      arrays[term] = rows[term].values();
    }
    sum(out, from, to);
  }

  /**
   * Writes, for each block, an upper bound on the cost of its scenarios. It does the same
   * arithmetic as {@link #costs} on each row's worst value in the block. Floating-point rounding is
   * monotonic, so the bound always holds.
   */
  void bounds(double[] out) {
    for (int term = 0; term < count; term++) {
      arrays[term] = weights[term] > 0 ? rows[term].highs() : rows[term].lows();
    }
    sum(out, 0, table.blocks());
  }

  private void sum(double[] out, int from, int to) {
    Arrays.fill(out, from, to, constant);
    int term = 0;
    // Adding two rows at a time halves the memory traffic, and keeps the order of the additions.
    for (; term + 1 < count; term += 2) {
      addTwo(out, weights[term], arrays[term], weights[term + 1], arrays[term + 1], from, to);
    }
    if (term < count) {
      addOne(out, weights[term], arrays[term], from, to);
    }
  }

  private static void addTwo(
      double[] out,
      double weightA,
      double[] rowA,
      double weightB,
      double[] rowB,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      out[i] = out[i] + weightA * rowA[i] + weightB * rowB[i];
    }
  }

  private static void addOne(double[] out, double weight, double[] row, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] += weight * row[i];
    }
  }
}
