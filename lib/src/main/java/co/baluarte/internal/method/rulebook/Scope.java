package co.baluarte.internal.method.rulebook;

import co.baluarte.internal.method.model.Decimals;
import co.baluarte.internal.method.model.Product;
import java.io.Serializable;

/**
 * The contracts that a row of the rulebook applies to.
 *
 * @param underlying empty for any
 * @param from with {@code to}, a range of terms, or NaN for any. A term is a modified duration in
 *     years for specific TES (lower bound included), else a number of months (both bounds
 *     included).
 */
public record Scope(Product product, String underlying, double from, double to)
    implements Serializable {
  boolean covers(Product wanted, String wantedUnderlying, double term) {
    return product == wanted
        && (underlying.isEmpty() || underlying.equals(wantedUnderlying))
        && (Double.isNaN(from) || (term >= from && endsAfter(term)));
  }

  public boolean overlaps(Scope other) {
    return product == other.product
        && (underlying.isEmpty()
            || other.underlying.isEmpty()
            || underlying.equals(other.underlying))
        && (Double.isNaN(from)
            || Double.isNaN(other.from)
            || (endsAfter(other.from) && other.endsAfter(from)));
  }

  private boolean endsAfter(double term) {
    return product == Product.TES_SPECIFIC ? term < to : term <= to;
  }

  @Override
  public String toString() {
    return product.code()
        + (underlying.isEmpty() ? "" : " " + underlying)
        + (Double.isNaN(from) ? "" : " " + Decimals.plain(from) + " to " + Decimals.plain(to));
  }
}
