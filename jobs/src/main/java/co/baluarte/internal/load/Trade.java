package co.baluarte.internal.load;

import co.baluarte.internal.method.model.Decimals;

/** A what-if trade, as the user wrote it. Its quantity is a number, or the text of one. */
public record Trade(
    String member, String account, String instrument, Object quantity, String market) {
  @Override
  public String toString() {
    return member
        + "/"
        + account
        + ", "
        + (quantity instanceof Double number && Double.isFinite(number)
            ? Decimals.plain(number)
            : quantity)
        + " of "
        + instrument
        + " in "
        + market;
  }
}
