package co.baluarte.internal.method.collateral;

import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;

/**
 * What one account has pledged to one segment, at market value, before the limit on shares.
 *
 * @param values pesos, by asset number
 * @param takesShares false in derivatives unless the account holds only delivery and COLCAP futures
 * @param ownSales for each share of which it is a net seller, the pesos of that share that may
 *     count
 */
public record Pledges(
    Segment segment,
    MarginedAccount account,
    NavigableMap<Integer, Double> values,
    boolean takesShares,
    Map<String, Double> ownSales,
    Set<String> ownShares)
    implements Serializable {
  void add(int asset, double value) {
    values.merge(asset, value, Double::sum);
  }
}
