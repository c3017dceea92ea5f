package co.baluarte.internal.method.margin;

import java.io.Serializable;

/**
 * An account's net positions in one segment, in order of contract number.
 *
 * @param tradeCosts what closing each share position costs at an unchanged price
 * @param bands each position's large-position band, 0 for none
 */
public record Portfolio(int[] contracts, double[] quantities, double[] tradeCosts, int[] bands)
    implements Serializable {
  static final Portfolio EMPTY =
      new Portfolio(new int[0], new double[0], new double[0], new int[0]);

  public int size() {
    return contracts.length;
  }

  /** The index after the last position in the same margin group as the position at {@code from}. */
  public int groupEnd(int from, HeldContracts held) {
    int group = held.groupOf(contracts[from]);
    int end = from + 1;
    while (end < contracts.length && held.groupOf(contracts[end]) == group) {
      end++;
    }
    return end;
  }
}
