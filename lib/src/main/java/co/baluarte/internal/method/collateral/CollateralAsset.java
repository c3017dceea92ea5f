package co.baluarte.internal.method.collateral;

import co.baluarte.internal.method.pricing.PricedContract;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Something that members pledge, as valued on one day.
 *
 * @param unitValue pesos for one share, one peso of a bond's face value, or one peso
 * @param contract the asset priced as a contract, which gives its move in a scenario; null for
 *     pesos, and for a bond whose duration is not known
 * @param memberLimit for a share, the pesos that one clearing member may pledge in derivatives
 */
record CollateralAsset(
    String name,
    double unitValue,
    double haircut,
    Use use,
    @Nullable PricedContract contract,
    double memberLimit)
    implements Serializable {
  /** Where an asset is eligible. */
  enum Use {
    NOWHERE,
    AGAINST_OWN_SALE,
    IN_EQUITIES,
    IN_BOTH_SEGMENTS
  }

  boolean isShare() {
    return contract != null && contract.product().isOnShare();
  }
}
