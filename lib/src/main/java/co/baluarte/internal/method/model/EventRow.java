package co.baluarte.internal.method.model;

import java.io.Serializable;
import java.time.LocalDate;

/**
 * A corporate event, dated by the first day at the new price. One of its two figures is NaN.
 *
 * @param factor for a split or the like, the new price over the old
 * @param dividend for a cash dividend, the pesos paid on each share
 */
public record EventRow(
    LocalDate date, String instrument, double factor, double dividend, Origin origin)
    implements Serializable {

  public EventRow(LocalDate date, String instrument, double factor, Origin origin) {
    this(date, instrument, factor, Double.NaN, origin);
  }

  public boolean isDividend() {
    return !Double.isNaN(dividend);
  }

  /** The figure that it has. */
  public double figure() {
    return isDividend() ? dividend : factor;
  }
}
