package co.baluarte.internal.method.model;

import java.io.Serializable;

/** A length of time on a curve, written like {@code 3M} or {@code 10Y}. */
public record Tenor(double count, Unit unit) implements Serializable {
  /** A year has 360 days, as in the IBR market. */
  public static final int DAYS_A_YEAR = 360;

  public enum Unit {
    D(1),
    W(7),
    M(30),
    Y(DAYS_A_YEAR);

    private final int days;

    Unit(int days) {
      this.days = days;
    }
  }

  public double years() {
    return count * unit.days / DAYS_A_YEAR;
  }

  /**
   * Only tenors of a month or more are used. The overnight rate jumps on policy days, by changes
   * that longer rates have already priced in.
   */
  public boolean isUsed() {
    return count * unit.days >= Unit.M.days;
  }

  @Override
  public String toString() {
    return Decimals.plain(count) + unit;
  }
}
