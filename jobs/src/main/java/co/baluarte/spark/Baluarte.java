package co.baluarte.spark;

import static java.util.Objects.requireNonNull;

import co.baluarte.RefusedException;
import co.baluarte.internal.cli.print.AccountExplanation;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.input.cell.DateOrder;
import co.baluarte.internal.input.cell.DecimalMark;
import co.baluarte.internal.input.edition.ParameterChange;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.load.Trade;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.scenario.RulebookSet;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.pass.AccountDetailPass;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.internal.store.table.StoreTable;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;

/**
 * Hedge ratios, margin and stress on your own Spark session, with no store.
 *
 * <pre>{@code
 * Baluarte book = Baluarte.on(spark).data("data");
 * book.stress(day).table("worst_cover").show();
 * book.withFluctuation("cash:ECOPETROL", 0.25).margin(day).table("member_risk").show();
 * }</pre>
 *
 * <p>It is immutable: each method that returns a {@code Baluarte} returns a new one. The methods
 * that return {@link Results} read the inputs and compute at once. Faulty input, or a name that
 * matches nothing, throws a {@link RefusedException} that lists the problems. The session's
 * settings are never changed.
 *
 * <p>All that are made from one {@link #on} share what they have read, and read an input again only
 * if its files have changed. A DataFrame is read each time, unless it is local or cached.
 */
public final class Baluarte {
  record NotAChoice(String text, List<String> choices) implements Refusal {}

  private static final Set<StoreTable<?>> MARGIN_TABLES =
      Set.of(Tables.ACCOUNT_RISK, Tables.MEMBER_RISK, Tables.LARGE_POSITIONS, Tables.FINDINGS);

  private final Choices choices;
  private final Answers answers;

  private Baluarte(Choices choices) {
    this.choices = choices;
    answers = new Answers(choices);
  }

  /** Starts with no inputs, and the shipped rulebook and settings. */
  public static Baluarte on(SparkSession spark) {
    return new Baluarte(new Choices(requireNonNull(spark, "spark")));
  }

  /**
   * Every table of a store, as its last completed run left it. Later runs do not change what this
   * returns.
   */
  public static Results readStore(SparkSession spark, String folderOrUri) {
    Store store = open(spark, folderOrUri);
    Map<String, Supplier<Dataset<Row>>> tables = new HashMap<>();
    Tables.ALL.forEach(table -> tables.put(table.name(), () -> store.frame(spark, table)));
    Supplier<List<StoredFinding>> findings = () -> store.read(Tables.FINDINGS, Partitions.ALL);
    Supplier<Stream<StoredFinding>> latestFirst =
        () -> findings.get().stream().sorted(Comparator.comparing(StoredFinding::date).reversed());
    return new Results(
        tables,
        () ->
            Stream.concat(
                    store.tornRunNotice().stream().map(torn -> torn.in(Language.EN)),
                    Results.warningsOf(latestFirst.get()).stream())
                .toList(),
        findings);
  }

  /**
   * The book that a stored day was run on: the inputs, rules and settings that the store kept. Its
   * {@link #fund} and {@link #defaultOf} take the other days and the fund from that store.
   */
  public static Baluarte ofStoredDay(SparkSession spark, String folderOrUri, LocalDate date) {
    return Answers.refusing(
        () -> new Baluarte(Choices.ofStoredDay(spark, open(spark, folderOrUri), date)));
  }

  /** Takes inputs by kind from a local folder or a Hadoop URI, as {@code --data} does. */
  public Baluarte data(String folder) {
    return with(next -> next.data = requireNonNull(folder, "folder"));
  }

  /**
   * Takes one kind from files or folders of CSV, Excel, Parquet or Delta, in place of any other
   * source of it.
   */
  public Baluarte input(Input input, String path, String... more) {
    return with(
        next -> {
          next.frames.remove(input.kind);
          next.paths.put(input.kind, Stream.concat(Stream.of(path), Arrays.stream(more)).toList());
        });
  }

  /**
   * Takes one kind from a DataFrame, in place of any other source of it. A timestamp counts as its
   * day in the session's time zone.
   */
  public Baluarte input(Input input, Dataset<Row> frame) {
    return with(
        next -> {
          next.paths.remove(input.kind);
          next.frames.put(input.kind, requireNonNull(frame, "frame"));
        });
  }

  /**
   * Says how to read files whose numbers or dates prove nothing, as {@code --decimal} and {@code
   * --date-order} do.
   *
   * @param decimal point or comma
   * @param dateOrder dmy, mdy or ymd
   */
  public Baluarte dialect(String decimal, String dateOrder) {
    return with(
        next ->
            next.options =
                new ReadOptions(
                    choice(DecimalMark.class, decimal),
                    choice(DateOrder.class, dateOrder),
                    null,
                    List.of(),
                    List.of(),
                    List.of()));
  }

  /** Adds your editions to the shipped ones, as {@code --rulebook} does. */
  public Baluarte rulebook(Path folder) {
    return with(next -> next.rulebooks.add(requireNonNull(folder, "folder")));
  }

  /** Uses the editions in force on a date, whatever the date being computed. */
  public Baluarte edition(LocalDate inForce) {
    return with(next -> next.edition = requireNonNull(inForce, "inForce"));
  }

  /** Margins with the month's recalibrated deltas, in place of the printed ones. */
  public Baluarte recalibratedDeltas() {
    return with(next -> next.deltas = DeltaSource.RECALIBRATED);
  }

  /** Changes one setting of {@code conf/settings.properties}, as {@code --set} does. */
  public Baluarte setting(String name, String value) {
    return with(next -> next.settings.add(name + "=" + value));
  }

  /**
   * What if an account also held a contract, or a share in the cash market? The quantity is
   * negative for a sale.
   *
   * <p>The account keeps its type; an unknown one is opened as a client's, with a warning. The
   * trade counts as held on every day of the positions, so it reaches the large-position charge,
   * which looks at the day before. Its other side is left out, unless you add it as a second trade.
   */
  public Baluarte withTrade(String member, String account, String instrument, double quantity) {
    return withTrade(member, account, instrument, quantity, Market.CASH.code());
  }

  /** The same for a share in a given market: cash, repo or ttv. */
  public Baluarte withTrade(
      String member, String account, String instrument, double quantity, String market) {
    return with(next -> next.trades.add(new Trade(member, account, instrument, quantity, market)));
  }

  /**
   * What if a margin group had another fluctuation? Recalibrated deltas follow it, as does a
   * haircut that no bulletin prints.
   *
   * @param group as in the edition's {@code parameters.csv}, such as {@code cash:ECOPETROL} or
   *     {@code usdcop}
   * @param fraction 0.25 for 25%
   */
  public Baluarte withFluctuation(String group, double fraction) {
    return changing(ParameterChange.Figure.FLUCTUATION, List.of(group), fraction);
  }

  /** What if the rulebook's scenarios moved a margin group by another fraction? */
  public Baluarte withStress(String group, double fraction) {
    return changing(ParameterChange.Figure.STRESS, List.of(group), fraction);
  }

  /**
   * What if a pair had another credit? Name it in either order, by the legs of a row of {@code
   * offsets.csv}, or by two tickers, which name all its rows in both segments.
   */
  public Baluarte withCredit(String leg, String otherLeg, double fraction) {
    return changing(ParameterChange.Figure.CREDIT, List.of(leg, otherLeg), fraction);
  }

  /**
   * Adds a shock to a scenario of the {@code custom} set. Shocks with one scenario name happen
   * together.
   *
   * @param target a family, such as {@code equity}, a point of a curve, such as {@code TES:10Y}, or
   *     an underlying. The narrowest wins.
   * @param shock -0.3 for a fall of 30%; on a curve, 0.015 for a rise of 150 basis points
   */
  public Baluarte withShock(String scenario, String target, double shock) {
    return with(next -> next.addShock(RowFactory.create(scenario, target, shock, null)));
  }

  /** The same, with the volatility of options also moved by a fraction of itself. */
  public Baluarte withShock(String scenario, String target, double shock, double volatilityShock) {
    return with(next -> next.addShock(RowFactory.create(scenario, target, shock, volatilityShock)));
  }

  /** A month's {@code hedge_ratios}, and with positions their {@code margin_impact}. */
  public Results hedgeRatios(YearMonth month) {
    return hedgeRatios(month, month);
  }

  /** The same for many months, both ends included, in one pass. */
  public Results hedgeRatios(YearMonth from, YearMonth to) {
    return answers.run(new Question.Deltas(from, to, false), table -> true);
  }

  /**
   * A day's {@code account_risk}, {@code member_risk} and {@code large_positions}, with the
   * rulebook's scenarios alone.
   */
  public Results margin(LocalDate date) {
    return answers.run(
        new Question.Stress(DateRange.of(date), List.of(RulebookSet.NAME)),
        MARGIN_TABLES::contains);
  }

  /** The same for the last day of the positions. */
  public Results margin() {
    return answers.run(
        new Question.Stress(null, List.of(RulebookSet.NAME)), MARGIN_TABLES::contains);
  }

  /**
   * Every table of the {@code stress} command for a day: the rulebook's scenarios, the historical
   * ones, and any of your own.
   */
  public Results stress(LocalDate date) {
    return answers.day(date).results();
  }

  /** The same for a range of days, both ends included. */
  public Results stress(LocalDate from, LocalDate to) {
    return from.equals(to)
        ? stress(from)
        : answers.run(new Question.Stress(new DateRange(from, to), List.of()), table -> true);
  }

  /**
   * Tries each trade alone, and gives the pesos that {@link #withTrade} and a whole stress would.
   * The day is stressed once, and a trade margins only its own accounts again.
   */
  public TriedTrades tryTrades(LocalDate date, TradeLeg... legs) {
    return answers.tryTrades(date, List.of(legs));
  }

  /**
   * The table {@code losses}: what each net position costs in a scenario of any set, before margin.
   * An account's rows add up to its close-out cost.
   */
  public Results losses(LocalDate date, String scenario) {
    return answers.ofDay(date, day -> day.losses(scenario, null));
  }

  /** The same for the accounts of one member, without those of the members that it clears for. */
  public Results losses(LocalDate date, String scenario, String member) {
    return answers.ofDay(date, day -> day.losses(scenario, member));
  }

  /** The table {@code shocks}: how each scenario of a set moves each instrument that is held. */
  public Results shocks(LocalDate date, String scenarioSet) {
    return answers.ofDay(date, day -> day.shocks(scenarioSet));
  }

  /**
   * The {@code waterfall} and {@code survivor_costs} if some members defaulted with their groups,
   * in their worst scenario. The fund is the one paid in, or else the one that the days before the
   * month size with no what-if.
   */
  public Results defaultOf(LocalDate date, String... members) {
    return answers.defaultOf(date, List.of(members));
  }

  /** The tables of the {@code fund} command, from the positions' days in a month and before it. */
  public Results fund(YearMonth month) {
    return answers.fund(month);
  }

  /** The tables of the {@code backtest} command, both ends included. */
  public Results backtest(LocalDate from, LocalDate to) {
    return answers.run(new Question.Backtest(new DateRange(from, to), true), table -> true);
  }

  /**
   * The table {@code hedge_measures}: the least-squares hedge of any pairs, from the prices alone.
   *
   * @param pairs each a leg and its hedge
   * @param ends the last day of each window
   * @param window its business days
   */
  public Results measureHedges(
      List<Map.Entry<String, String>> pairs, List<LocalDate> ends, int window) {
    return answers.hedgeMeasures(List.copyOf(pairs), List.copyOf(ends), window);
  }

  /**
   * The rulebook's {@code parameters}, {@code stress}, {@code offsets}, {@code suspensions}, {@code
   * haircuts} and {@code large_positions} on a date, with any what-if.
   */
  public Results rulesInForce(LocalDate date) {
    return answers.rules(date);
  }

  /**
   * The {@code cover_change} between two days: how much came from prices, from the rulebook and
   * from positions.
   */
  public Results why(LocalDate from, LocalDate to) {
    return answers.run(new Question.Why(new DateRange(from, to), List.of()), table -> true);
  }

  /**
   * One account's margin step by step, as the {@code explain} command prints it, after any open
   * doubts of the day.
   */
  public String explain(LocalDate date, String member, String account) {
    StringWriter steps = new StringWriter();
    PrintWriter printed = new PrintWriter(steps);
    List<String> sets = List.of(RulebookSet.NAME);
    Results day =
        answers.run(
            new Question.Stress(DateRange.of(date), sets),
            table -> false,
            (jobs, outcome) -> {
              List<WorstCover> worst = List.copyOf(outcome.rows(Tables.WORST_COVER));
              AccountDetailPass.Wanted wanted =
                  new AccountDetailPass.Wanted(Set.of(member), Set.of(account), worst);
              AccountExplanation.print(
                  jobs.explain().run(date, sets, member, wanted),
                  worst,
                  worst,
                  new Wording(Language.EN),
                  new Terminal(printed, printed, Optional.empty()));
            });
    return day.doubts().stream()
            .map(doubt -> "PROVISIONAL. " + doubt + System.lineSeparator())
            .collect(Collectors.joining())
        + steps;
  }

  /** Its inputs, rules and what-ifs, a line for each. */
  @Override
  public String toString() {
    return String.join("\n", choices.lines());
  }

  private static Store open(SparkSession spark, String folderOrUri) {
    return Answers.refusing(
        () -> Store.openExisting(new StoreLocation(folderOrUri, Choices.hadoopSettings(spark))));
  }

  private Baluarte changing(ParameterChange.Figure figure, List<String> names, double fraction) {
    return with(
        next -> {
          next.changes.removeIf(
              earlier ->
                  earlier.figure() == figure
                      && Set.copyOf(earlier.names()).equals(Set.copyOf(names)));
          next.changes.add(new ParameterChange(figure, names, fraction));
        });
  }

  private Baluarte with(Consumer<Choices> change) {
    Choices next = choices.copy();
    change.accept(next);
    return new Baluarte(next);
  }

  private static <E extends Enum<E> & Coded> E choice(Class<E> type, String text) {
    return Coded.parse(type, text)
        .orElseThrow(() -> new NotAChoice(text, Coded.codes(type)).exception());
  }
}
