package co.baluarte.internal.cli.print;

import co.baluarte.internal.input.InputFile;
import co.baluarte.internal.input.InputReader;
import co.baluarte.internal.input.cell.CsvText;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.market.QuoteRows;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Decimals;
import co.baluarte.internal.method.model.PriceRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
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
    return switch (kind.id()) {
      case PRICES ->
          listing(
              "date,instrument,close,volume,volatility,rate,yield",
              prices(reader, diagnosis),
              row ->
                  cells(
                      row.date(),
                      row.instrument(),
                      row.close(),
                      row.volume(),
                      row.volatility(),
                      row.rate(),
                      row.dividendYield()));
      case POSITIONS ->
          listing(
              "date,member,account,instrument,quantity,account_type,market,trade_price,settlement_date",
              reader.readAll(InputKind.POSITIONS, diagnosis),
              row ->
                  cells(
                      row.date(),
                      row.member(),
                      row.account(),
                      row.instrument(),
                      row.quantity(),
                      row.accountType(),
                      row.market(),
                      row.tradePrice(),
                      row.settlementDate()));
      case CONTRACTS ->
          listing(
              "instrument,product,expiry,underlying,strike,right,duration,date",
              reader.readAll(InputKind.CONTRACTS, diagnosis),
              row ->
                  cells(
                      row.instrument(),
                      row.product(),
                      row.expiry(),
                      row.underlying(),
                      row.strike(),
                      row.right(),
                      row.duration(),
                      row.date()));
      case MEMBERS ->
          listing(
              "member,name,clearing_member,group",
              reader.readAll(InputKind.MEMBERS, diagnosis),
              row -> cells(row.member(), row.name(), row.clearingMember(), row.group()));
      case EVENTS ->
          listing(
              "date,instrument,factor",
              reader.readAll(InputKind.EVENTS, diagnosis),
              row -> cells(row.date(), row.instrument(), row.factor()));
      case SCENARIO_FILE ->
          listing(
              "scenario,target,shock,volatility_shock",
              reader.readAll(InputKind.SCENARIOS, diagnosis),
              row -> cells(row.scenario(), row.target(), row.shock(), row.volatilityShock()));
      case COLLATERAL ->
          listing(
              "date,member,account,asset,quantity,segment",
              reader.readAll(InputKind.COLLATERAL, diagnosis),
              row ->
                  cells(
                      row.date(),
                      row.member(),
                      row.account(),
                      row.asset(),
                      row.quantity(),
                      row.segment()));
    };
  }

  private static List<PriceRow> prices(InputReader reader, Diagnosis diagnosis) {
    Map<String, QuoteRows> byInstrument = new TreeMap<>();
    for (InputFile<PriceRow> file : reader.open(InputKind.PRICES, diagnosis)) {
      file.parts()
          .forEach(
              part ->
                  part.read(
                      row ->
                          byInstrument.computeIfAbsent(row.instrument(), QuoteRows::new).add(row),
                      diagnosis));
    }
    return byInstrument.values().stream()
        .flatMap(rows -> rows.toRows(reader.priceSources(), diagnosis).stream())
        .toList();
  }

  /**
   * Each row is held as one string, its cells parted by NUL: that sorts by cell, and takes a
   * fraction of the memory.
   */
  private static <R> Stream<List<String>> listing(
      String header, List<R> rows, Function<R, List<String>> cells) {
    Stream<String> sorted = rows.stream().map(row -> String.join("\0", cells.apply(row))).sorted();
    return Stream.concat(
        Stream.of(List.of(header.split(",", -1))),
        sorted.map(line -> List.of(line.split("\0", -1))));
  }

  private static List<String> cells(@Nullable Object... values) {
    List<String> cells = new ArrayList<>(values.length);
    for (Object value : values) {
      cells.add(cell(value));
    }
    return cells;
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
