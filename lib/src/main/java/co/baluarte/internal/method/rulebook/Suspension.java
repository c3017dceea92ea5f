package co.baluarte.internal.method.rulebook;

import co.baluarte.internal.method.model.Product;
import java.io.Serializable;
import java.time.LocalDate;

/** An asset in which the house takes no new trades, in one product or market. */
public record Suspension(Product product, String underlying, LocalDate since, Citation citation)
    implements Serializable {
  public boolean suspends(String asset, LocalDate date) {
    return underlying.equals(asset) && !since.isAfter(date);
  }
}
