package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.model.AccountType;
import java.util.Arrays;

/** Part of the fast loop. It sums one member's uncovered losses in each scenario, exactly. */
final class LossSums {
  /**
   * Sums are kept in doubles, which add faster than longs here and are exact for whole numbers
   * below 2^53.
   */
  private static final double EXACT_LIMIT = 0x1p53;

  private final double[] recent;
  private final long[] settled;
  private double magnitude;

  LossSums(int scenarios) {
    recent = new double[scenarios];
    settled = new long[scenarios];
  }

  /**
   * Prepares for an account whose absolute losses are at most {@code largest}. If they could make
   * the sums inexact, it first moves the sums into longs.
   */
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
