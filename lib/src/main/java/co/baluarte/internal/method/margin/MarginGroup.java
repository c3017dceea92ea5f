package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.MarginParameters;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Comparator;

/**
 * A set of positions that are margined together, under the same price scenarios.
 *
 * @param bucket the name by which offset rules know it
 * @param bond the underlying of specific TES, else empty
 * @param settlement the settlement date of cash trades, else {@code LocalDate.MIN}
 */
public record MarginGroup(String name, String bucket, String bond, LocalDate settlement)
    implements Serializable, Comparable<MarginGroup> {
  private static final Comparator<MarginGroup> ORDER =
      Comparator.comparing(MarginGroup::bucket)
          .thenComparing(MarginGroup::bond)
          .thenComparing(MarginGroup::settlement)
          .thenComparing(MarginGroup::name);

  public static MarginGroup of(PricedContract contract) {
    MarginParameters parameters = contract.parameters();
    String month = parameters.groupsByMonth() ? ":" + (int) contract.term() : "";
    return new MarginGroup(
        parameters.group() + month,
        parameters.bucket() + month,
        contract.product() == Product.TES_SPECIFIC ? contract.underlying() : "",
        contract.product() == Product.CASH ? contract.expiry() : LocalDate.MIN);
  }

  @Override
  public int compareTo(MarginGroup other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return name
        + (bond.isEmpty() ? "" : " " + bond)
        + (settlement.equals(LocalDate.MIN) ? "" : " " + settlement);
  }
}
