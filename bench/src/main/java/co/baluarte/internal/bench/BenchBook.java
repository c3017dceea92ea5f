package co.baluarte.internal.bench;

import co.baluarte.internal.cli.sample.FileFormat;
import co.baluarte.internal.cli.sample.InputColumns;
import co.baluarte.internal.cli.sample.RowFile;
import co.baluarte.internal.generate.SyntheticPrices;
import co.baluarte.internal.input.conf.SettingsReader;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.ContractRow;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.OptionRight;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.MarginParameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A seeded book of 500 futures on 20 underlyings, ten positions an account, with 4,000 past moves.
 */
final class BenchBook {
  static final int MEMBERS = 30;
  static final int SCENARIOS = 4000;
  static final LocalDate DATE = LocalDate.of(2023, 6, 9);

  /** The peers take every close on the day that it is dated. */
  static final String AS_DATED = "trm.lag=0";

  static final Settings SETTINGS = SettingsReader.load(List.of(), List.of(AS_DATED));

  private static final int POSITIONS_AN_ACCOUNT = 10;
  private static final int EXPIRIES = 25;
  private static final int ACCOUNTS_TO_A_HOUSE_ACCOUNT = 100;
  private static final double NONE = Double.NaN;
  private static final List<String> MEMBER_CODES =
      IntStream.range(0, MEMBERS).mapToObj(member -> "M" + (100 + member)).toList();

  /** A future, and the pesos of its underlying in one contract. */
  record Listed(ContractRow terms, int underlying, double unitPesos, MarginParameters parameters) {}

  final Path folder;
  final int accounts;
  final List<Listed> futures = new ArrayList<>();
  final List<PriceRow> prices;
  final List<double[]> moves = new ArrayList<>();

  private final List<ContractRow> options = new ArrayList<>();
  private final double optionShare;

  BenchBook(Path parent, int accounts, double optionShare, BusinessCalendar calendar)
      throws IOException {
    this.accounts = accounts;
    this.optionShare = optionShare;
    folder = parent.resolve("book-" + accounts + "-" + optionShare);
    // Volumes are raised so that no position is large: the peers get only the linear part of the
    // work.
    prices =
        SyntheticPrices.between(
                calendar.between(calendar.shift(DATE, -SCENARIOS - 1), DATE), true, 1)
            .stream()
            .map(
                row ->
                    new PriceRow(
                        row.date(),
                        row.instrument(),
                        row.close(),
                        1e12,
                        NONE,
                        NONE,
                        NONE,
                        Origin.NOWHERE))
            .collect(Collectors.toCollection(ArrayList::new));
    Edition edition = EditionLibrary.shipped().inForce(Segment.DERIVATIVES, DATE).orElseThrow();
    prices.stream()
        .collect(Collectors.groupingBy(PriceRow::instrument, TreeMap::new, Collectors.toList()))
        .forEach((underlying, closes) -> list(underlying, closes, edition, calendar));
    if (!Files.exists(folder)) {
      RowFile.write(
          folder,
          "prices",
          FileFormat.PARQUET,
          Stream.concat(InputColumns.CONTRACT_PRICES.stream(), InputColumns.CLOSES.stream().skip(3))
              .toList(),
          prices);
      RowFile.write(
          folder,
          "contracts",
          FileFormat.CSV,
          InputColumns.CONTRACTS,
          Stream.concat(futures.stream().map(Listed::terms), options.stream()).toList());
      try (RowFile<PositionRow> file =
          new RowFile<>(
              folder, "positions", FileFormat.PARQUET, InputColumns.POSITIONS.subList(0, 6))) {
        positions(file);
      }
    }
  }

  static int memberNumber(String member) {
    return Integer.parseInt(member.substring(1)) - 100;
  }

  static int accountNumber(String account) {
    return Integer.parseInt(account.substring(1));
  }

  List<ContractRow> contracts() {
    return futures.stream().map(Listed::terms).toList();
  }

  /** The rows, account by account, as a clearing system would export them. */
  void positions(Consumer<PositionRow> rows) {
    SplittableRandom random = new SplittableRandom(2);
    for (int account = 0; account < accounts; account++) {
      String name = "A" + account;
      String member = MEMBER_CODES.get((int) ((long) account * MEMBERS / accounts));
      AccountType type =
          account % ACCOUNTS_TO_A_HOUSE_ACCOUNT == 0 ? AccountType.HOUSE : AccountType.CLIENT;
      for (int position = 0; position < POSITIONS_AN_ACCOUNT; position++) {
        Listed future = futures.get(random.nextInt(futures.size()));
        double contracts =
            Math.min(150, Math.ceil(5e8 * Math.exp(random.nextGaussian()) / future.unitPesos()))
                * (random.nextBoolean() ? 1 : -1);
        String instrument =
            random.nextDouble() < optionShare
                ? options.get(random.nextInt(options.size())).instrument()
                : future.terms().instrument();
        rows.accept(
            new PositionRow(
                DATE,
                member,
                name,
                instrument,
                contracts,
                type,
                Market.CASH,
                NONE,
                null,
                Origin.NOWHERE));
      }
    }
  }

  private void list(
      String underlying, List<PriceRow> closes, Edition edition, BusinessCalendar calendar) {
    double duration =
        underlying.startsWith("SIN-TES") ? Double.parseDouble(underlying.substring(7)) : NONE;
    Product product =
        switch (underlying) {
          case Product.INDEX -> Product.COLCAP_FUTURE;
          case Product.DOLLAR -> Product.USDCOP_FUTURE;
          case "SIN-IPC" -> Product.INFLATION_FUTURE;
          default ->
              !Double.isNaN(duration)
                  ? Product.TES_SPECIFIC
                  : edition.underlyings(Product.STOCK_FUTURE_CASH).contains(underlying)
                      ? Product.STOCK_FUTURE_CASH
                      : Product.STOCK_FUTURE_DELIVERY;
        };
    MarginParameters parameters = edition.parameters(product, underlying, duration).orElse(null);
    if (parameters == null) {
      return;
    }
    double spot = closes.get(closes.size() - 1).close();
    Product option =
        product == Product.USDCOP_FUTURE ? Product.USDCOP_OPTION : Product.STOCK_OPTION;
    for (int month = 1; month <= EXPIRIES; month++) {
      LocalDate expiry =
          edition.terms().deliveryDay(YearMonth.from(DATE).plusMonths(month), calendar);
      double price = spot * (1 + 0.002 * month);
      String name = "F-" + underlying + "-" + month;
      futures.add(
          new Listed(
              new ContractRow(
                  name,
                  product,
                  expiry,
                  underlying,
                  NONE,
                  null,
                  duration,
                  null,
                  NONE,
                  Origin.NOWHERE),
              moves.size(),
              parameters.multiplier() * price,
              parameters));
      prices.add(new PriceRow(DATE, name, price, NONE, NONE, NONE, NONE, Origin.NOWHERE));
      if (optionShare > 0 && month <= 12 && edition.parameters(option, underlying, 1).isPresent()) {
        options.add(
            new ContractRow(
                "O" + name,
                option,
                expiry,
                underlying,
                spot * (0.9 + month / 60.0),
                month % 2 == 0 ? OptionRight.CALL : OptionRight.PUT,
                NONE,
                null,
                NONE,
                Origin.NOWHERE));
        prices.add(new PriceRow(DATE, "O" + name, NONE, NONE, 0.3, 0.08, 0.03, Origin.NOWHERE));
      }
    }
    moves.add(
        IntStream.range(0, SCENARIOS)
            .mapToDouble(start -> closes.get(start + 2).close() / closes.get(start).close() - 1)
            .toArray());
  }
}
