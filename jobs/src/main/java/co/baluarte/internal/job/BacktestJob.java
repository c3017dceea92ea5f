package co.baluarte.internal.job;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.load.Loader;
import co.baluarte.internal.load.PricePanel;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.backtest.AccountBacktest;
import co.baluarte.internal.method.backtest.BacktestDay;
import co.baluarte.internal.method.backtest.BacktestResult;
import co.baluarte.internal.method.backtest.BacktestScope;
import co.baluarte.internal.method.backtest.BreachCount;
import co.baluarte.internal.method.backtest.RulebookBacktest;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.pass.BacktestPass;
import co.baluarte.internal.pass.DayPlan;
import co.baluarte.internal.pass.DayPlanner;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.TableOutput;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tests the rulebook against a range of days; and, if there are positions, each account's margin.
 */
public record BacktestJob(
    Loader loader,
    DayPlanner planner,
    BacktestPass pass,
    Rules rules,
    StoreBefore past,
    RunJournal journal) {
  record MovesUnknown(int instruments, String example) implements Warning {}

  record ObservationsMissing(long rows) implements Warning {}

  @Code("days_missing")
  record DaysWithoutEdition(long days) implements Warning {}

  record NoLaterPrices(Message range, LocalDate needed) implements Refusal {}

  record NothingToBacktest(Message range) implements Refusal {}

  record TestingRulebook() implements Line {}

  record TestingAccounts(int days) implements Line {}

  public static final String COMMAND = "backtest";

  public Outcome run(DateRange range, boolean withAccounts) {
    List<BacktestPass.RuleDay> days =
        rules.calendar().between(range.from(), range.to()).stream()
            .map(date -> new BacktestPass.RuleDay(date, rules.editions(date)))
            .toList();
    Set<String> series =
        days.stream()
            .flatMap(day -> day.editions().stream())
            .distinct()
            .flatMap(edition -> RulebookBacktest.seriesFor(edition).stream())
            .collect(Collectors.toSet());
    PricePanel panel = loader.prices();
    DistributedBook book =
        withAccounts && loader.has(InputKind.POSITIONS) ? loader.book(panel, series) : null;
    Prices prices = book == null ? panel.collect(series) : book.outline().prices();
    NavigableSet<LocalDate> spared =
        book == null
            ? new TreeSet<>()
            : past.daysToSpare(Tables.BACKTEST_DAYS, range, book.outline());
    List<BacktestResult> results = new ArrayList<>();
    List<TableOutput<?>> tables =
        new ArrayList<>(book == null ? List.of() : accounts(book, range, spared, results));
    journal.refuseIfProblems();
    List<StoredFinding> ofAccounts =
        book == null
            ? List.of()
            : FindingsTable.rows(
                journal, COMMAND, range.to(), figures(range, BacktestScope.ACCOUNTS));
    noteEditions(days);

    journal.step(new TestingRulebook());
    results.addAll(
        pass.rulebook(
            new RulebookBacktest(
                range.from(),
                range.to(),
                new ContractMoves(prices, rules.settings().history().trmLag()),
                rules.deltas()),
            days));
    if (results.stream().allMatch(result -> result.observations() == 0)) {
      throw new NothingToBacktest(range.phrase()).exception();
    }
    long incomplete = results.stream().filter(result -> result.observationsMissing() > 0).count();
    if (incomplete > 0) {
      journal.diagnosis().add(new ObservationsMissing(incomplete).about("prices"));
    }
    panel.audit(lastDayNeeded(range), series);

    List<Partitions> replaced =
        Arrays.stream(BacktestScope.values())
            .filter(scope -> book != null || scope != BacktestScope.ACCOUNTS)
            .map(scope -> Partitions.on(range.to(), range.from().toString(), scope.code()))
            .toList();
    tables.add(new TableOutput<>(Tables.BACKTEST, replaced, results, null));
    tables.add(
        FindingsTable.with(findings(range, ofAccounts, book != null), doubtsOf(spared, range)));
    return new Outcome(range.from(), range.to(), tables);
  }

  /**
   * A rerun with prices alone leaves the accounts' figures, and so their findings. Those of the
   * first release do not say whose they are.
   */
  private TableOutput<StoredFinding> findings(
      DateRange range, List<StoredFinding> ofAccounts, boolean withAccounts) {
    String rulebook = figures(range, BacktestScope.SHARE);
    Set<StoredFinding.Topic> said =
        ofAccounts.stream().map(StoredFinding::topic).collect(Collectors.toSet());
    Stream<StoredFinding> ofRulebook =
        FindingsTable.rows(journal, COMMAND, range.to(), rulebook).stream()
            .filter(row -> !said.contains(row.topic()));
    Predicate<@Nullable String> stillStand =
        figures ->
            withAccounts
                ? figures != null
                    && !figures.equals(rulebook)
                    && !figures.equals(figures(range, BacktestScope.ACCOUNTS))
                : !rulebook.equals(figures);
    return FindingsTable.beside(
        past,
        COMMAND,
        range.to(),
        Stream.concat(ofAccounts.stream(), ofRulebook).toList(),
        stillStand);
  }

  /** The days that stay as they were keep the doubts that a run of this range raised on them. */
  private List<StoredFinding> doubtsOf(Set<LocalDate> spared, DateRange range) {
    return past.read(Tables.FINDINGS, Partitions.on(range.to(), COMMAND)).stream()
        .filter(row -> row.isDoubt() && spared.contains(row.day()))
        .filter(row -> figures(range, BacktestScope.ACCOUNTS).equals(row.figures()))
        .toList();
  }

  private static String figures(DateRange range, BacktestScope scope) {
    return range.from() + (scope == BacktestScope.ACCOUNTS ? " accounts" : " rulebook");
  }

  private void noteEditions(List<BacktestPass.RuleDay> days) {
    days.forEach(day -> day.editions().forEach(edition -> journal.use(edition, day.date())));
    long unruled =
        days.stream()
            .filter(
                day ->
                    day.editions().stream()
                        .noneMatch(one -> one.segment() == Product.CASH.segment()))
            .count();
    if (unruled > 0) {
      journal.diagnosis().add(new DaysWithoutEdition(unruled).about("rulebook"));
    }
  }

  /**
   * Adds each segment's row to {@code results}, and gives the tables of days and breaches. The
   * stored days that are {@code spared} count in those rows too.
   */
  private List<TableOutput<?>> accounts(
      DistributedBook book,
      DateRange range,
      NavigableSet<LocalDate> spared,
      List<BacktestResult> results) {
    List<LocalDate> dates = book.dates(range, spared);
    List<Valuation> valuations = dates.stream().map(rules::valuation).toList();
    List<List<AccountBacktest>> planned =
        planner.planAndDoubt(book, valuations, ScenarioChoice.NONE).stream()
            .map(plan -> tests(plan, book.outline(), range))
            .toList();
    List<AccountBacktest> observing =
        planned.stream().flatMap(List::stream).filter(AccountBacktest::observesAny).toList();
    if (observing.isEmpty()) {
      throw new NoLaterPrices(range.phrase(), lastDayNeeded(range)).exception();
    }
    List<String> unobserved =
        observing.stream().flatMap(test -> test.unobserved().stream()).distinct().sorted().toList();
    if (!unobserved.isEmpty()) {
      journal
          .diagnosis()
          .add(new MovesUnknown(unobserved.size(), unobserved.get(0)).about("prices"));
    }

    journal.step(new TestingAccounts(dates.size()));
    BacktestPass.Result tested = pass.accounts(book, dates, planned);
    Map<Segment, BreachCount> totals = new TreeMap<>(tested.totals());
    for (LocalDate date : spared) {
      boolean isTested = BreachCount.isTested(date, range.from(), rules.calendar());
      for (BacktestDay day : past.results().get().read(Tables.BACKTEST_DAYS, Partitions.on(date))) {
        totals.computeIfAbsent(day.segment(), segment -> new BreachCount()).add(day, isTested);
      }
    }
    totals.forEach(
        (segment, count) ->
            results.add(
                count.result(
                    range.from(), range.to(), segment, BacktestScope.ACCOUNTS, "all", null, null)));
    Partitions slice = Partitions.between(range.from(), range.to());
    return List.of(
        TableOutput.of(Tables.BACKTEST_DAYS, slice, tested.days()).sparing(spared),
        TableOutput.of(Tables.BACKTEST_BREACHES, slice, tested.breaches()).sparing(spared));
  }

  private List<AccountBacktest> tests(DayPlan plan, BookOutline book, DateRange range) {
    boolean tested = BreachCount.isTested(plan.valuation().date(), range.from(), rules.calendar());
    return plan.models().stream().map(model -> new AccountBacktest(model, book, tested)).toList();
  }

  private LocalDate lastDayNeeded(DateRange range) {
    return rules.calendar().shift(range.to(), ContractMoves.CLOSE_OUT_DAYS);
  }
}
