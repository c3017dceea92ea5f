package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.book.Accounts;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Nets an account's rows into one position for each contract. The result does not depend on the
 * order of the rows.
 */
public final class Netting {
  private final Accounts accounts;
  private final HeldContracts held;
  private final int[] contractOf;
  private final boolean holdsAny;
  private long[] keys = new long[64];

  public Netting(Accounts accounts, HeldContracts held) {
    this.accounts = accounts;
    this.held = held;
    contractOf = accounts.holdings().stream().mapToInt(held::numberOf).toArray();
    holdsAny = Arrays.stream(contractOf).anyMatch(contract -> contract >= 0);
  }

  /** Null if the account has no row in the segment. */
  public @Nullable Portfolio portfolio(int account) {
    int count = holdsAny ? sortRows(account) : 0;
    if (count == 0) {
      return null;
    }
    int[] contracts = new int[count];
    double[] quantities = new double[count];
    double[] tradeCosts = new double[count];
    int size = 0;
    int from = 0;
    while (from < count) {
      int contract = (int) (keys[from] >> 32);
      int to = from + 1;
      while (to < count && (int) (keys[to] >> 32) == contract) {
        to++;
      }
      contracts[size] = contract;
      if (to == from + 1) {
        quantities[size] = accounts.quantity((int) keys[from]);
        tradeCosts[size] = tradeCost(contract, (int) keys[from]);
      } else {
        quantities[size] = sortedSum(from, to, accounts::quantity);
        tradeCosts[size] = sortedSum(from, to, row -> tradeCost(contract, row));
      }
      if (quantities[size] != 0 || tradeCosts[size] != 0) {
        size++;
      }
      from = to;
    }
    if (size < count) {
      contracts = Arrays.copyOf(contracts, size);
      quantities = Arrays.copyOf(quantities, size);
      tradeCosts = Arrays.copyOf(tradeCosts, size);
    }
    return new Portfolio(contracts, quantities, tradeCosts, new int[size]);
  }

  /**
   * Sorts an account's rows by contract, and returns their count. Each key has the contract in its
   * high 32 bits and the row in its low 32.
   */
  private int sortRows(int account) {
    int end = accounts.firstRow(account + 1);
    if (keys.length < end - accounts.firstRow(account)) {
      keys = new long[end - accounts.firstRow(account)];
    }
    int count = 0;
    for (int row = accounts.firstRow(account); row < end; row++) {
      long contract = contractOf[accounts.holding(row)];
      if (contract >= 0) {
        keys[count++] = (contract << 32) | row;
      }
    }
    Arrays.sort(keys, 0, count);
    return count;
  }

  private double tradeCost(int contract, int row) {
    double tradePrice = accounts.tradePrice(row);
    return Double.isNaN(tradePrice)
        ? 0
        : accounts.quantity(row) * held.get(contract).tradeCost(tradePrice);
  }

  /** Floating-point addition depends on order, so the terms are sorted first. */
  private double sortedSum(int from, int to, IntToDoubleFunction ofRow) {
    double[] terms = new double[to - from];
    for (int key = from; key < to; key++) {
      terms[key - from] = ofRow.applyAsDouble((int) keys[key]);
    }
    Arrays.sort(terms);
    double sum = 0;
    for (double term : terms) {
      sum += term;
    }
    return sum;
  }
}
