package co.baluarte.internal.cli.command;

import co.baluarte.internal.block.InMemoryBook;
import co.baluarte.internal.cli.flag.InputFlags;
import co.baluarte.internal.cli.flag.RulebookFlag;
import co.baluarte.internal.cli.flag.SparkFlags;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.cli.sample.DataFolder;
import co.baluarte.internal.cli.sample.FileFormat;
import co.baluarte.internal.generate.SyntheticBook;
import co.baluarte.internal.generate.SyntheticCurves;
import co.baluarte.internal.generate.SyntheticHouse;
import co.baluarte.internal.generate.SyntheticPrices;
import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.input.InputReader;
import co.baluarte.internal.input.InputSources;
import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.input.conf.SettingsReader;
import co.baluarte.internal.input.price.CurveRows;
import co.baluarte.internal.input.price.Events;
import co.baluarte.internal.input.price.PriceSources;
import co.baluarte.internal.input.price.QuoteGatherer;
import co.baluarte.internal.input.price.QuoteRows;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.book.Contracts;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.Curves;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.ChargedRow;
import co.baluarte.internal.method.model.CurveRow;
import co.baluarte.internal.method.model.EventRow;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.method.rulebook.Rulebook;
import co.baluarte.internal.store.kept.Scratch;
import co.baluarte.internal.store.table.StoreLocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "generate",
    description = "Write a seeded synthetic book of any size, over given prices or synthetic ones.")
final class GenerateCommand implements Callable<Integer> {
  record ImpossibleBook(long positions, int accounts, int days) implements Refusal {}

  private static final LocalDate SYNTHETIC_DATE = LocalDate.of(2023, 6, 9);
  private static final int SYNTHETIC_HISTORY_DAYS = 750;

  private record Written(long rows, DateRange days) {}

  /** Charged margins are worked out in memory, so a larger day gets none, and no resources. */
  private static final long MOST_ROWS_CHARGED = 2_000_000;

  @Spec private CommandSpec spec;
  @Mixin private InputFlags inputs;
  @Mixin private RulebookFlag rulebook;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "A new folder or Hadoop URI, to give to --data afterwards.")
  private String out = "";

  @Option(
      names = "--accounts",
      paramLabel = "N",
      description = "Accounts. Default: ${DEFAULT-VALUE}.")
  private int accounts = 2000;

  @Option(
      names = "--rows",
      paramLabel = "N",
      description = "Positions a day. Default: ten an account.")
  private @Nullable Long rows;

  @Option(
      names = "--days",
      paramLabel = "N",
      description = "Business days of positions. Default: ${DEFAULT-VALUE}.")
  private int days = 1;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "Their last day. Default: the last in the given prices.")
  private @Nullable LocalDate date;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same files. Default: ${DEFAULT-VALUE}.")
  private long seed = 1;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "csv (default), parquet, or gzip for CSV with the earlier days' positions compressed.")
  private FileFormat format = FileFormat.CSV;

  @Option(
      names = "--extras",
      description =
          "Also write custom scenarios, collateral, resources, and the last day's charged margins.")
  private boolean extras;

  @Override
  public Integer call() throws IOException {
    long positions = Objects.requireNonNullElse(rows, 10L * accounts);
    if (accounts < 2 || positions < accounts || days < 1 || days > 2500) {
      throw new ImpossibleBook(positions, accounts, days).exception();
    }
    StoreLocation target = new StoreLocation(out, new SparkFlags().hadoopSettings());
    try (Scratch scratch = Scratch.temporary()) {
      Path local = target.localFolder().or(scratch.location()::localFolder).orElseThrow();
      if (target.localFolder().isEmpty() && !target.filesBelow("").isEmpty()) {
        throw new DataFolder.FolderNotEmpty(out).exception();
      }
      Written written = write(new DataFolder(local, format), positions);
      for (String file : scratch.location().filesBelow("")) {
        target.write(file, copy -> Files.copy(local.resolve(file), copy));
      }
      Terminal.of(spec).print("generated", written.rows(), accounts, written.days().phrase(), out);
    }
    return 0;
  }

  private Written write(DataFolder folder, long positions) throws IOException {
    InputSources sources = inputs.chosen().find(Map.of());
    BusinessCalendar calendar = Closures.calendar(sources.conf());
    Diagnosis diagnosis = new Diagnosis();
    InputReader reader = new InputReader(sources, inputs.chosen().options(), Map.of());
    List<PriceRow> given = reader.readAll(InputKind.PRICES, diagnosis);
    List<EventRow> events = reader.readAll(InputKind.EVENTS, diagnosis);
    List<CurveRow> givenCurves =
        CurveRows.merged(reader.readAll(InputKind.CURVES, diagnosis), diagnosis);
    diagnosis.refuseIfProblems();

    List<LocalDate> priced = given.stream().map(PriceRow::date).distinct().sorted().toList();
    LocalDate lastPriced = priced.isEmpty() ? SYNTHETIC_DATE : priced.get(priced.size() - 1);
    LocalDate last = calendar.shift(DateRange.of(date != null ? date : lastPriced).to(), 0);
    List<LocalDate> bookDays = calendar.between(calendar.shift(last, 1 - days), last);
    LocalDate historyStart = calendar.shift(last, -Math.max(SYNTHETIC_HISTORY_DAYS, days + 300));
    LocalDate first = priced.isEmpty() ? historyStart : priced.get(0);
    // A backtest of the last day needs one TRM more, as that is dated a day late.
    List<LocalDate> history =
        calendar.between(first, calendar.shift(last, ContractMoves.CLOSE_OUT_DAYS + 1));
    List<PriceRow> closes =
        new ArrayList<>(SyntheticPrices.between(history, given.isEmpty(), seed));
    Set<String> invented = closes.stream().map(PriceRow::instrument).collect(Collectors.toSet());
    Map<String, QuoteRows> byInstrument = new TreeMap<>();
    given.stream()
        .filter(row -> !invented.contains(row.instrument()))
        .forEach(row -> byInstrument.computeIfAbsent(row.instrument(), QuoteRows::new).add(row));
    byInstrument
        .values()
        .forEach(quotes -> closes.addAll(quotes.toRows(reader.priceSources(), diagnosis)));
    Prices prices = pricesOf(closes, events, calendar, diagnosis);
    diagnosis.refuseIfProblems();

    Rulebook editions = rulebook.load(sources);
    SyntheticBook book = new SyntheticBook(prices, editions, bookDays, accounts, positions, seed);
    List<CurveRow> curves =
        givenCurves.isEmpty() ? SyntheticCurves.between(history, prices, seed) : givenCurves;
    long written =
        folder.write(
            book,
            bookDays,
            new DataFolder.Market(closes, curves, events),
            extras,
            label(given.isEmpty(), givenCurves.isEmpty()));
    if (extras && positions <= MOST_ROWS_CHARGED) {
      closes.addAll(book.contractPrices());
      Prices all = pricesOf(closes, events, calendar, diagnosis);
      // Large positions are measured on the day before.
      List<PositionRow> held = new ArrayList<>();
      bookDays
          .subList(Math.max(0, days - 2), days)
          .forEach(day -> book.generate(day, held::add, unused -> {}));
      List<ChargedRow> charged =
          SyntheticHouse.charged(
              InMemoryBook.of(
                  held,
                  new Contracts(book.contracts(), diagnosis),
                  book.members(),
                  all,
                  editions,
                  SettingsReader.defaults(),
                  diagnosis),
              seed);
      folder.writeHouse(charged, SyntheticHouse.resources(bookDays.get(0), charged));
    }

    return new Written(written, new DateRange(bookDays.get(0), last));
  }

  private String label(boolean inventedPrices, boolean inventedCurves) {
    return String.format(
        Locale.ROOT,
        "SYNTHETIC DATA. DATOS SINTÉTICOS.%n%nMade by baluarte generate with seed %d. Every"
            + " member, account, position and contract here is invented,%nand so %s.%n%sRuns on"
            + " files in this folder are labelled synthetic for as long as this file is"
            + " here.%n",
        seed,
        inventedPrices
            ? "is every price, although shares go by real tickers so that the rulebook applies"
            : "are the prices of derivatives and of the series named SIN-",
        inventedCurves ? "The curves are invented too. " : "");
  }

  private static Prices pricesOf(
      List<PriceRow> closes,
      List<EventRow> events,
      BusinessCalendar calendar,
      Diagnosis diagnosis) {
    return QuoteGatherer.toPrices(
        closes,
        new Events(events, diagnosis),
        Curves.none(calendar),
        PriceSources.NONE,
        calendar,
        diagnosis);
  }
}
