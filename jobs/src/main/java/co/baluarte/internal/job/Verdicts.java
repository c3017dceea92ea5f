package co.baluarte.internal.job;

import co.baluarte.internal.input.conf.SettingsReader;
import co.baluarte.internal.method.backtest.BacktestDay;
import co.baluarte.internal.method.book.Resources;
import co.baluarte.internal.method.fund.Contribution;
import co.baluarte.internal.method.fund.DayCover;
import co.baluarte.internal.method.fund.DisclosedItem;
import co.baluarte.internal.method.fund.Disclosure;
import co.baluarte.internal.method.fund.FundDays;
import co.baluarte.internal.method.fund.FundTest;
import co.baluarte.internal.method.fund.HouseDisclosure;
import co.baluarte.internal.method.fund.Layers;
import co.baluarte.internal.method.fund.StressCall;
import co.baluarte.internal.method.liquidity.Liquidity;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.FundSets;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.record.WorstLosses;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.Stored;
import java.time.LocalDate;
import java.time.Period;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A store's verdicts and disclosures. They are read as stored, unless a later run has changed what
 * they rest on, or an earlier release stored none. Then the method gives them from the stored days.
 */
public final class Verdicts {
  private final Store store;
  private final Map<YearMonth, Tested> months = new HashMap<>();

  private record Tested(List<FundTest> tests, List<StressCall> calls) {}

  public Verdicts(Store store) {
    this.store = store;
  }

  /**
   * Of a month's stressed days in one segment, by date. A day with no fund, paid in or sized, has
   * none.
   */
  public List<FundTest> fundTests(YearMonth month, Segment segment) {
    return months.computeIfAbsent(month, this::tested).tests().stream()
        .filter(test -> test.segment() == segment)
        .sorted(Comparator.comparing(FundTest::date))
        .toList();
  }

  /** The guarantees that a day requires, the largest call first. */
  public List<StressCall> calls(LocalDate date) {
    return months.computeIfAbsent(YearMonth.from(date), this::tested).calls().stream()
        .filter(call -> call.date().equals(date))
        .sorted(
            Comparator.comparingLong(StressCall::call)
                .reversed()
                .thenComparing(StressCall::memberGroup))
        .toList();
  }

  /** The disclosure's items on resources, margin, liquidity and concentration. */
  public List<DisclosedItem> items(LocalDate date) {
    Partitions slice = Partitions.on(date);
    return store.writerOf(Tables.DISCLOSURE_ITEMS, slice).equals(store.lastRun())
        ? store.read(Tables.DISCLOSURE_ITEMS, slice)
        : discloseItems(date);
  }

  List<DisclosedItem> discloseItems(LocalDate date) {
    Partitions day = Partitions.on(date);
    HouseDisclosure items = new HouseDisclosure(date);
    store.forEach(Tables.ACCOUNT_RISK, day, items::add);

    Partitions quarter = Partitions.between(HouseDisclosure.quarterStart(date), date);
    Map<LocalDate, FundSets> sets = new HashMap<>();
    List<Liquidity> liquidity =
        store.read(Tables.LIQUIDITY, quarter).stream()
            .filter(row -> decides(sets, row.date(), row.scenarioSet()))
            .toList();
    return items.with(layers(date), store.read(Tables.MEMBER_RISK, quarter), liquidity);
  }

  /** Those of each segment that a day has. */
  public Map<Segment, Layers> layers(LocalDate date) {
    Partitions month = Partitions.on(date.withDayOfMonth(1));
    Resources resources = new Resources(store.read(Tables.RESOURCES, Partitions.on(date)));
    List<Contribution> sized = store.read(Tables.FUND_CONTRIBUTIONS, month);
    Settings settings =
        store
            .writerOf(Tables.WATERFALL, month)
            .or(() -> store.writerOf(Tables.MEMBER_RISK, Partitions.on(date)))
            .map(Verdicts::settingsOf)
            .orElseGet(SettingsReader::defaults);

    Map<Segment, Layers> layers = new EnumMap<>(Segment.class);
    store.forEach(
        Tables.MEMBER_RISK,
        Partitions.on(date),
        row ->
            layers.computeIfAbsent(
                row.segment(), segment -> Layers.of(segment, resources, sized, settings)));
    return layers;
  }

  private static Settings settingsOf(Stored<Run> run) {
    return SettingsReader.load(List.of(), run.row().settings());
  }

  private boolean decides(Map<LocalDate, FundSets> known, LocalDate date, String set) {
    return known.computeIfAbsent(date, day -> WorstLosses.deciding(store, day).sets()).has(set);
  }

  /** Of the 12 months to a date. */
  public List<FundTest> fundTestsOfYear(LocalDate date, Segment segment) {
    LocalDate from = Disclosure.yearStart(date);
    return from.withDayOfMonth(1)
        .datesUntil(date.plusDays(1), Period.ofMonths(1))
        .flatMap(month -> fundTests(YearMonth.from(month), segment).stream())
        .filter(test -> !test.date().isBefore(from) && !test.date().isAfter(date))
        .toList();
  }

  /** One for each segment that was stressed in the 12 months to a date. */
  public List<Disclosure> disclosure(LocalDate date, BusinessCalendar calendar) {
    Partitions slice = Partitions.on(date);
    // Almost any later run may add to the 12 months, so only the last run's rows are sure to hold.
    List<Disclosure> rows =
        store.writerOf(Tables.DISCLOSURE, slice).equals(store.lastRun())
            ? store.read(Tables.DISCLOSURE, slice)
            : disclose(date, calendar);
    return rows.stream().sorted(Comparator.comparing(Disclosure::segment)).toList();
  }

  List<Disclosure> disclose(LocalDate date, BusinessCalendar calendar) {
    Partitions year = Partitions.between(Disclosure.yearStart(date), date);
    List<BacktestDay> backtested = store.read(Tables.BACKTEST_DAYS, year);
    List<Disclosure> rows = new ArrayList<>();
    stressedDays(year)
        .forEach(
            (segment, days) ->
                rows.add(
                    Disclosure.of(
                        date,
                        calendar,
                        days,
                        fundTestsOfYear(date, segment),
                        backtested.stream().filter(day -> day.segment() == segment).toList())));
    return rows;
  }

  private Tested tested(YearMonth month) {
    Partitions slice = Partitions.on(month.atDay(1));
    Partitions days = Partitions.between(month.atDay(1), month.atEndOfMonth());
    Optional<Stored<Run>> fund = store.writerOf(Tables.WATERFALL, slice);
    List<FundTest> stored = store.read(Tables.FUND_TEST, slice);
    if (fund.isPresent() && stillHold(stored, fund.get().row(), days)) {
      return new Tested(stored, store.read(Tables.STRESS_CALLS, slice));
    }

    if (fund.isEmpty() && store.files(Tables.RESOURCES, days).isEmpty()) {
      return new Tested(List.of(), List.of());
    }

    // With no run of the fund, a day that has one paid in is judged by its own run's settings.
    Map<LocalDate, FundSets> sets = new HashMap<>();
    List<Contribution> sized = store.read(Tables.FUND_CONTRIBUTIONS, slice);
    Tested again = new Tested(new ArrayList<>(), new ArrayList<>());
    new StoredRisks(store, days)
            .of(
                store.read(Tables.WORST_COVER, days),
                (date, set) -> decides(sets, date, set),
                days.from())
            .stream()
            .collect(
                Collectors.groupingBy(
                    risk ->
                        fund.or(
                                () ->
                                    store.writerOf(Tables.WORST_COVER, Partitions.on(risk.date())))
                            .orElseThrow()
                            .row()
                            .settings()))
            .forEach(
                (settings, risks) -> {
                  FundDays judged =
                      new FundDays(month, risks, sized, SettingsReader.load(List.of(), settings));
                  again.tests().addAll(judged.tests());
                  again.calls().addAll(judged.calls());
                });
    return again;
  }

  private boolean stillHold(List<FundTest> stored, Run fund, Partitions days) {
    return stored.stream()
            .map(FundTest::date)
            .collect(Collectors.toSet())
            .equals(store.dates(Tables.WORST_COVER).subSet(days.from(), true, days.to(), true))
        && store.writersOf(Tables.WORST_COVER, days).stream()
            .allMatch(run -> run.row().sequence() < fund.sequence())
        && store.keptChanges().stream().noneMatch(change -> change.repair() > fund.sequence());
  }

  /** Each day counts the scenario sets that decide its verdict. */
  private Map<Segment, List<DayCover>> stressedDays(Partitions days) {
    Map<LocalDate, FundSets> sets = new HashMap<>();
    return store.read(Tables.WORST_COVER, days).stream()
        .filter(row -> decides(sets, row.date(), row.scenarioSet()))
        .collect(
            Collectors.groupingBy(
                WorstCover::segment,
                TreeMap::new,
                Collectors.collectingAndThen(
                    Collectors.toList(), rows -> List.copyOf(DayCover.byDate(rows).values()))));
  }
}
