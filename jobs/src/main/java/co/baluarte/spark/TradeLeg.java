package co.baluarte.spark;

import co.baluarte.internal.method.model.Market;

/**
 * One row of a trade to try.
 *
 * @param quantity negative for a sale
 * @param market cash, repo or ttv; a contract's is cash
 * @param trade legs with one name are tried together; a leg with an empty one is tried alone
 */
public record TradeLeg(
    String member,
    String account,
    String instrument,
    double quantity,
    String market,
    String trade) {
  /** A trade of one leg, in a contract or in a share in the cash market. */
  public static TradeLeg of(String member, String account, String instrument, double quantity) {
    return new TradeLeg(member, account, instrument, quantity, Market.CASH.code(), "");
  }
}
