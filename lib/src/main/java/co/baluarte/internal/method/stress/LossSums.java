package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.model.AccountType;
import java.util.Arrays;

/** One member's uncovered losses by scenario, summed exactly. */
final class LossSums {
  /** Doubles add whole numbers exactly below 2^53, and unlike longs the JIT does it in vectors. */
  private static final double EXACT_LIMIT = 0x1p53;

  private final double[] recent;
  private final long[] settled;
  private double magnitude;

  LossSums(int scenarios) {
    recent = new double[scenarios];
    settled = new long[scenarios];
  }

  /** Makes room for an account whose losses are no larger in size than {@code largest}. */
  void reserve(double largest) {
    if (magnitude + largest + 1 >= EXACT_LIMIT) {
      settle();
    }
    magnitude += largest + 1;
  }

  /** Adds an account, its cost in each scenario rounded half even to a whole peso. */
  void add(AccountType type, double[] costs, double margin, int from, int to) {
    double[] sums = recent;
    for (int i = from; i < to; i++) {
      sums[i] += DefaultChain.counted(type, DefaultChain.uncovered(Math.rint(costs[i]), margin));
    }
  }

  /** The sums, put back from the table's order into the set's. */
  long[] inSetOrder(ScenarioTable table) {
    settle();
    long[] sums = new long[settled.length];
    for (int place = 0; place < sums.length; place++) {
      sums[table.scenarioAt(place)] = settled[place];
    }
    return sums;
  }

  private void settle() {
    for (int i = 0; i < recent.length; i++) {
      settled[i] = Math.addExact(settled[i], (long) recent[i]);
    }
    Arrays.fill(recent, 0);
    magnitude = 0;
  }
}
