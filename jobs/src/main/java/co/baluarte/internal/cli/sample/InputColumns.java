package co.baluarte.internal.cli.sample;

import co.baluarte.internal.cli.sample.RowFile.Cell;
import co.baluarte.internal.method.model.ChargedRow;
import co.baluarte.internal.method.model.CollateralRow;
import co.baluarte.internal.method.model.ContractRow;
import co.baluarte.internal.method.model.CurveRow;
import co.baluarte.internal.method.model.EventRow;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.MemberRow;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.method.model.ResourceRow;
import co.baluarte.internal.method.model.ScenarioRow;
import co.baluarte.internal.store.table.ColumnType;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The columns in which each kind of generated input is saved. */
public final class InputColumns {
  public static final List<Cell<PriceRow>> CLOSES =
      List.of(
          date("date", PriceRow::date),
          text("instrument", PriceRow::instrument),
          number("close", PriceRow::close),
          number("volume", PriceRow::volume));
  public static final List<Cell<PriceRow>> CONTRACT_PRICES =
      List.of(
          date("date", PriceRow::date),
          text("instrument", PriceRow::instrument),
          number("close", PriceRow::close),
          number("volatility", PriceRow::volatility),
          number("rate", PriceRow::rate),
          number("yield", PriceRow::dividendYield));
  public static final List<Cell<PositionRow>> POSITIONS =
      List.of(
          date("date", PositionRow::date),
          text("member", PositionRow::member),
          text("account", PositionRow::account),
          text("account_type", row -> row.accountType().code()),
          text("instrument", PositionRow::instrument),
          number("quantity", PositionRow::quantity),
          text("market", InputColumns::market),
          number("trade_price", PositionRow::tradePrice),
          date("settlement_date", PositionRow::settlementDate));
  public static final List<Cell<ContractRow>> CONTRACTS =
      List.of(
          text("instrument", ContractRow::instrument),
          text("product", row -> row.product().code()),
          text("underlying", ContractRow::underlying),
          date("expiry", ContractRow::expiry),
          number("strike", ContractRow::strike),
          text("right", row -> row.right() == null ? null : row.right().code()),
          number("duration", ContractRow::duration),
          date("date", ContractRow::date));
  static final List<Cell<CurveRow>> CURVES =
      List.of(
          date("date", CurveRow::date),
          text("curve", row -> row.point().curve().name()),
          text("tenor", row -> row.point().tenor().toString()),
          number("rate", CurveRow::rate));

  static final List<Cell<MemberRow>> MEMBERS =
      List.of(
          text("member", MemberRow::member),
          text("name", MemberRow::name),
          text("clearing_member", MemberRow::clearingMember),
          text("group", MemberRow::group),
          text("issues", row -> String.join("|", row.issues())));

  static final List<Cell<ResourceRow>> RESOURCES =
      List.of(
          date("date", ResourceRow::date),
          text("kind", row -> row.kind().code()),
          text("member", ResourceRow::member),
          number("amount", row -> (double) row.amount()));

  static final List<Cell<ChargedRow>> CHARGED =
      List.of(
          date("date", ChargedRow::date),
          text("member", ChargedRow::member),
          text("account", ChargedRow::account),
          text("segment", row -> row.segment() == null ? null : row.segment().code()),
          number("margin", row -> (double) row.margin()));
  static final List<Cell<EventRow>> EVENTS =
      List.of(
          date("date", EventRow::date),
          text("instrument", EventRow::instrument),
          number("factor", EventRow::factor),
          number("dividend", EventRow::dividend));
  static final List<Cell<ScenarioRow>> SCENARIOS =
      List.of(
          text("scenario", ScenarioRow::scenario),
          text("target", ScenarioRow::target),
          number("shock", ScenarioRow::shock),
          number("volatility_shock", ScenarioRow::volatilityShock));
  static final List<Cell<CollateralRow>> COLLATERAL =
      List.of(
          date("date", CollateralRow::date),
          text("member", CollateralRow::member),
          text("account", CollateralRow::account),
          text("asset", CollateralRow::asset),
          number("quantity", CollateralRow::quantity));

  private InputColumns() {}

  private static @Nullable String market(PositionRow row) {
    return row.market() == Market.CASH && row.settlementDate() == null ? null : row.market().code();
  }

  private static <R> Cell<R> text(String name, Function<R, @Nullable Object> of) {
    return new Cell<>(name, ColumnType.STRING, of);
  }

  private static <R> Cell<R> number(String name, Function<R, @Nullable Object> of) {
    return new Cell<>(name, ColumnType.DOUBLE, of);
  }

  private static <R> Cell<R> date(String name, Function<R, @Nullable Object> of) {
    return new Cell<>(name, ColumnType.DATE, of);
  }
}
