package co.baluarte.internal.method.market;

import co.baluarte.internal.method.model.Coded;

/**
 * Two consecutive closes between which the change may not be a market move.
 *
 * @param from the business-day number of the earlier close
 * @param to the business-day number of the later close
 */
public record PriceBreak(Cause cause, int from, int to) {
  public enum Cause implements Coded {
    HALT,
    SPLIT,
    MISPRINT
  }

  /** The business days between the two closes, on which there is no close. */
  public int missingDays() {
    return to - from - 1;
  }
}
