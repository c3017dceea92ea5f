package co.baluarte.internal.check.change;

import co.baluarte.internal.method.model.Coded;

/**
 * What is compared from one day to the next, and how far it may change. The change in an amount is
 * the logarithm of its ratio, and that in a part is a fraction from 0 to 1. Every limit is an
 * assumption.
 */
public enum Measure implements Coded {
  /** A product's gross exposure, beyond what expiries and settlements explain. */
  EXPOSURE(Scale.AMOUNT, 1.25, 1.75),
  /** A market's trades with a new settlement date, against those that have settled. */
  NEW_TRADES(Scale.AMOUNT, 3, Double.POSITIVE_INFINITY),
  HOUSE_PART(Scale.PART, 0.3, 0.7),
  PRICED_PART(Scale.PART, 0.3, 0.7),
  /** Of the positions that both days hold, the part that changed sides. */
  REVERSED(Scale.PART, 0.3, 0.7),
  /** The part of a product's open positions that is no longer in the same account. */
  TURNOVER(Scale.PART, 0.2, 0.45),
  /** 1 if no position has changed, else 0. */
  UNCHANGED(Scale.PART, 0.5, 0.5),
  ACCOUNTS(Scale.AMOUNT, 1.1, 1.25),
  MARGIN(Scale.AMOUNT, 1.08, 1.15),
  COVER2(Scale.AMOUNT, 1.1, 1.25),
  COLLATERAL(Scale.AMOUNT, 1.2, 1.5),
  SHORTFALL(Scale.AMOUNT, 1.25, 1.75);

  private enum Scale {
    AMOUNT,
    PART
  }

  /** A change is unusual if it is this many times the largest usual one. */
  private static final double BEYOND_USUAL = 1.4;

  private final Scale scale;
  private final double least;
  private final double fixed;

  /** The least limit, and that before any is learnt. For an amount they are ratios. */
  Measure(Scale scale, double least, double fixed) {
    this.scale = scale;
    this.least = scale == Scale.AMOUNT ? Math.log(least) : least;
    this.fixed = scale == Scale.AMOUNT ? Math.log(fixed) : fixed;
  }

  /** Whether it is of a whole segment's results, and not of its positions. */
  public boolean isTotal() {
    return compareTo(ACCOUNTS) >= 0;
  }

  double fixedLimit() {
    return fixed;
  }

  /**
   * A part cannot change by more than 1, so its limit stops halfway from the usual change to that.
   */
  double limitAfter(double usual) {
    double beyond = BEYOND_USUAL * usual;
    return Math.max(least, scale == Scale.AMOUNT ? beyond : Math.min(beyond, (1 + usual) / 2));
  }

  /** A change as a fraction, for a reader. */
  double asFraction(double change) {
    return scale == Scale.AMOUNT ? Math.expm1(change) : change;
  }

  /** The factor by which an amount lies outside a range, as a logarithm. A peso keeps it finite. */
  static double outside(double amount, double low, double high) {
    return Math.abs(Math.log((amount + 1) / (nearest(amount, low, high) + 1)));
  }

  static double nearest(double amount, double low, double high) {
    return Math.max(low, Math.min(high, amount));
  }
}
