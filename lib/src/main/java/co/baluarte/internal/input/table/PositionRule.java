package co.baluarte.internal.input.table;

import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.PositionRow;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

final class PositionRule implements RowRule {
  record NegativeBuy() implements Refusal {}

  record NoSide() implements Refusal {}

  record TradePriceNotPositive() implements Refusal {}

  private final RecordCells fields;
  private final boolean twoSided;
  private final Supplier<@Nullable AccountType> accountTypes;
  private final Supplier<@Nullable Market> markets;
  private final Supplier<@Nullable Side> sides;

  PositionRule(RecordCells fields) {
    this.fields = fields;
    twoSided = !fields.has(Column.QUANTITY);
    accountTypes = fields.coded(Column.ACCOUNT_TYPE, AccountType.class, any -> true);
    markets = fields.coded(Column.MARKET, Market.class, any -> true);
    sides = fields.coded(Column.SIDE, Side.class, any -> true);
  }

  @Override
  public void read(Consumer<Object> rows) {
    PositionRow row =
        new PositionRow(
            fields.date(Column.DATE),
            fields.name(Column.MEMBER),
            fields.name(Column.ACCOUNT),
            fields.ticker(Column.INSTRUMENT),
            quantity(),
            Objects.requireNonNullElse(accountTypes.get(), AccountType.CLIENT),
            Objects.requireNonNullElse(markets.get(), Market.CASH),
            fields.optionalNumber(Column.TRADE_PRICE),
            fields.optionalDate(Column.SETTLEMENT_DATE),
            fields.origin());
    if (row.tradePrice() <= 0) {
      fields.refuse(Column.TRADE_PRICE, new TradePriceNotPositive());
    }
    if (fields.isSound()) {
      rows.accept(row);
    }
  }

  /**
   * Bought less sold, either of which may be blank. Some exports write sales with a minus, and some
   * without.
   */
  private double net() {
    double bought = fields.optionalNumber(Column.BOUGHT);
    double sold = fields.optionalNumber(Column.SOLD);
    if (bought < 0) {
      fields.refuse(Column.BOUGHT, new NegativeBuy());
    }
    if (!fields.isGiven(Column.SOLD)) {
      fields.require(Column.BOUGHT, new RecordCells.BlankCell());
    }
    return (Double.isNaN(bought) ? 0 : bought) - (Double.isNaN(sold) ? 0 : Math.abs(sold));
  }

  private double quantity() {
    if (twoSided) {
      return net();
    }
    double quantity = fields.number(Column.QUANTITY);
    if (!fields.has(Column.SIDE)) {
      return quantity;
    }
    Side side = sides.get();
    if (quantity > 0) {
      fields.require(Column.SIDE, new NoSide());
    }
    if (side == Side.BUY && quantity < 0) {
      fields.refuse(Column.QUANTITY, new NegativeBuy());
    }
    return side == Side.SELL ? 0 - Math.abs(quantity) : quantity;
  }
}
