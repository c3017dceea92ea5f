package co.baluarte.internal.method.model;

import java.math.BigDecimal;

/** How a number is written where no language applies. */
public final class Decimals {
  private Decimals() {}

  /** The shortest plain form: 2257, never 2257.0 or 2.257E3. */
  public static String plain(double number) {
    if (number == Math.rint(number) && Math.abs(number) < 1e15) {
      return Long.toString((long) number);
    }
    return Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : Double.toString(number);
  }

  /** A fraction as a percentage with no digit lost: 0.146 is 14.6%. */
  public static String percent(double fraction) {
    return BigDecimal.valueOf(fraction).movePointRight(2).stripTrailingZeros().toPlainString()
        + "%";
  }
}
