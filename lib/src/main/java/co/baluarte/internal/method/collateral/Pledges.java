package co.baluarte.internal.method.collateral;

import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.util.NavigableMap;

/**
 * What one account has pledged to one segment, at market value, before the limit on shares.
 *
 * @param values pesos, by asset number
 * @param takesShares false in derivatives unless the account holds only delivery and COLCAP futures
 */
public record Pledges(
    Segment segment,
    MarginedAccount account,
    NavigableMap<Integer, Double> values,
    boolean takesShares)
    implements Serializable {
  void add(int asset, double value) {
    values.merge(asset, value, Double::sum);
  }
}
