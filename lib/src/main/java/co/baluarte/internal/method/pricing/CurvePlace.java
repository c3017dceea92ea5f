package co.baluarte.internal.method.pricing;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.CurveName;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Tenor;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a bond or a swap sits on its curve: at its modified duration, or at its time to expiry. */
public record CurvePlace(CurveName curve, double years) implements Serializable {
  /**
   * The duration of a TES future whose row gives none: the middle of the duration bucket that has
   * the same fluctuation (assumption).
   */
  private static final Map<Product, Double> USUAL_DURATION =
      Map.of(Product.TES_SHORT, 2.25, Product.TES_MEDIUM, 4.0, Product.TES_LONG, 8.5);

  /** Null for a product that moves with no curve. {@code duration} may be NaN. */
  public static @Nullable CurvePlace of(
      Product product, double duration, LocalDate expiry, LocalDate date) {
    if (product.movesOnNominal()) {
      return new CurvePlace(
          CurveName.IBR,
          (double) Math.max(0, ChronoUnit.DAYS.between(date, expiry)) / Tenor.DAYS_A_YEAR);
    }
    return product.family() == Family.TES ? ofBond(product, duration) : null;
  }

  static CurvePlace ofBond(Product product, double duration) {
    return new CurvePlace(
        CurveName.TES,
        Double.isNaN(duration) ? requireNonNull(USUAL_DURATION.get(product)) : duration);
  }

  /**
   * The price move for a change in the rate, both as fractions. A bond's is -duration x change
   * (published practice). A swap's is years x change, so that a long gains when rates rise
   * (assumption).
   */
  public double move(double rateChange) {
    return (curve == CurveName.TES ? -years : years) * rateChange;
  }
}
