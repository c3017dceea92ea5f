package co.baluarte.internal.method.model;

/**
 * Products that move together in the rulebook's stress scenarios. A scenario's name lists them in
 * this order.
 */
public enum Family implements Coded {
  EQUITY,
  FX,
  TES,
  OIS,
  INFLATION,
  POWER;

  /** Whether it trades on a day when only shares are closed, so that its moves count that day. */
  public boolean tradesWithBonds() {
    return switch (this) {
      case FX, TES, OIS -> true;
      case EQUITY, INFLATION, POWER -> false;
    };
  }
}
