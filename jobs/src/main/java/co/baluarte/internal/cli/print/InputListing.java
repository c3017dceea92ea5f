package co.baluarte.internal.cli.print;

import co.baluarte.internal.check.doubt.DecisionRow;
import co.baluarte.internal.input.InputFile;
import co.baluarte.internal.input.InputReader;
import co.baluarte.internal.input.cell.CsvText;
import co.baluarte.internal.input.price.CurveRows;
import co.baluarte.internal.input.price.QuoteRows;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.model.ChargedRow;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.CollateralRow;
import co.baluarte.internal.method.model.ContractRow;
import co.baluarte.internal.method.model.CurveRow;
import co.baluarte.internal.method.model.Decimals;
import co.baluarte.internal.method.model.EventRow;
import co.baluarte.internal.method.model.MemberRow;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.method.model.ResourceRow;
import co.baluarte.internal.method.model.ScenarioRow;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An input's rows as cells of text under their header, sorted so that two files that mean the same
 * print the same.
 */
public final class InputListing {
  private InputListing() {}

  public static Stream<List<String>> of(
      InputKind<?> kind, InputReader reader, Diagnosis diagnosis) {
    return sorted(columns(kind, reader, diagnosis));
  }

  private static Columns<?> columns(InputKind<?> kind, InputReader reader, Diagnosis diagnosis) {
    return switch (kind.id()) {
      case PRICES ->
          new Columns<>(prices(reader, diagnosis))
              .add("date", PriceRow::date)
              .add("instrument", PriceRow::instrument)
              .add("close", PriceRow::close)
              .add("volume", PriceRow::volume)
              .add("volatility", PriceRow::volatility)
              .add("rate", PriceRow::rate)
              .add("yield", PriceRow::dividendYield);
      case POSITIONS ->
          new Columns<>(reader.readAll(InputKind.POSITIONS, diagnosis))
              .add("date", PositionRow::date)
              .add("member", PositionRow::member)
              .add("account", PositionRow::account)
              .add("instrument", PositionRow::instrument)
              .add("quantity", PositionRow::quantity)
              .add("account_type", PositionRow::accountType)
              .add("market", PositionRow::market)
              .add("trade_price", PositionRow::tradePrice)
              .add("settlement_date", PositionRow::settlementDate);
      case CONTRACTS ->
          new Columns<>(reader.readAll(InputKind.CONTRACTS, diagnosis))
              .add("instrument", ContractRow::instrument)
              .add("product", ContractRow::product)
              .add("expiry", ContractRow::expiry)
              .add("underlying", ContractRow::underlying)
              .add("strike", ContractRow::strike)
              .add("right", ContractRow::right)
              .add("duration", ContractRow::duration)
              .add("date", ContractRow::date)
              .add("multiplier", ContractRow::multiplier);
      case MEMBERS ->
          new Columns<>(reader.readAll(InputKind.MEMBERS, diagnosis))
              .add("member", MemberRow::member)
              .add("name", MemberRow::name)
              .add("clearing_member", MemberRow::clearingMember)
              .add("group", MemberRow::group)
              .add("issues", row -> String.join("|", row.issues()));
      case RESOURCES ->
          new Columns<>(reader.readAll(InputKind.RESOURCES, diagnosis))
              .add("date", ResourceRow::date)
              .add("kind", ResourceRow::kind)
              .add("amount", ResourceRow::amount)
              .add("segment", ResourceRow::segment)
              .add("member", ResourceRow::member);
      case CHARGED_MARGINS ->
          new Columns<>(reader.readAll(InputKind.CHARGED_MARGINS, diagnosis))
              .add("date", ChargedRow::date)
              .add("member", ChargedRow::member)
              .add("account", ChargedRow::account)
              .add("margin", ChargedRow::margin)
              .add("segment", ChargedRow::segment);
      case EVENTS ->
          new Columns<>(reader.readAll(InputKind.EVENTS, diagnosis))
              .add("date", EventRow::date)
              .add("instrument", EventRow::instrument)
              .add("factor", EventRow::factor)
              .add("dividend", EventRow::dividend);
      case SCENARIO_FILE ->
          new Columns<>(reader.readAll(InputKind.SCENARIOS, diagnosis))
              .add("scenario", ScenarioRow::scenario)
              .add("target", ScenarioRow::target)
              .add("shock", ScenarioRow::shock)
              .add("volatility_shock", ScenarioRow::volatilityShock);
      case COLLATERAL ->
          new Columns<>(reader.readAll(InputKind.COLLATERAL, diagnosis))
              .add("date", CollateralRow::date)
              .add("member", CollateralRow::member)
              .add("account", CollateralRow::account)
              .add("asset", CollateralRow::asset)
              .add("quantity", CollateralRow::quantity)
              .add("segment", CollateralRow::segment);
      case DECISIONS ->
          new Columns<>(reader.readAll(InputKind.DECISIONS, diagnosis))
              .add("code", DecisionRow::code)
              .add("action", DecisionRow::action)
              .add("by", DecisionRow::by)
              .add("reason", DecisionRow::reason)
              .add("subject", DecisionRow::subject)
              .add("from", DecisionRow::from)
              .add("to", DecisionRow::to);
      case CURVES ->
          new Columns<>(CurveRows.merged(reader.readAll(InputKind.CURVES, diagnosis), diagnosis))
              .add("date", CurveRow::date)
              .add("curve", row -> row.point().curve().name())
              .add("tenor", row -> row.point().tenor())
              .add("rate", CurveRow::rate);
    };
  }

  private static List<PriceRow> prices(InputReader reader, Diagnosis diagnosis) {
    Map<String, QuoteRows> byInstrument = new TreeMap<>();
    Consumer<PriceRow> keep =
        row -> byInstrument.computeIfAbsent(row.instrument(), QuoteRows::new).add(row);
    for (InputFile<PriceRow> file : reader.open(InputKind.PRICES, diagnosis)) {
      file.parts().forEach(part -> part.read(keep, diagnosis));
    }
    return byInstrument.values().stream()
        .flatMap(rows -> rows.toRows(reader.priceSources(), diagnosis).stream())
        .toList();
  }

  /**
   * Each row is held as one string, its cells parted by NUL: that sorts by cell, and takes a
   * fraction of the memory.
   */
  private static Stream<List<String>> sorted(Columns<?> columns) {
    Stream<String> lines =
        columns.cells().map(row -> row.map(InputListing::cell).collect(Collectors.joining("\0")));
    return Stream.concat(
        Stream.of(columns.heads()), lines.sorted().map(line -> List.of(line.split("\0", -1))));
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Double number) {
      return number.isNaN() ? "" : Decimals.plain(number);
    }
    if (value instanceof Coded coded) {
      return coded.code();
    }
    return value == null ? "" : CsvText.inert(value.toString());
  }
}
