package co.baluarte.internal.job;

import co.baluarte.internal.input.conf.SettingsReader;
import co.baluarte.internal.method.backtest.BacktestDay;
import co.baluarte.internal.method.fund.DayCover;
import co.baluarte.internal.method.fund.Disclosure;
import co.baluarte.internal.method.fund.FundTest;
import co.baluarte.internal.method.fund.Waterfall;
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
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A store's verdicts and disclosures. They are read as stored, unless a later run has changed what
 * they rest on, or an earlier release stored none. Then the method gives them from the stored days.
 */
public final class Verdicts {
  private final Store store;
  private final Map<YearMonth, List<FundTest>> tests = new HashMap<>();

  public Verdicts(Store store) {
    this.store = store;
  }

  /** Of a month's stressed days in one segment, by date. A month with no fund has none. */
  public List<FundTest> fundTests(YearMonth month, Segment segment) {
    return tests.computeIfAbsent(month, this::fundTests).stream()
        .filter(test -> test.segment() == segment)
        .sorted(Comparator.comparing(FundTest::date))
        .toList();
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

  private List<FundTest> fundTests(YearMonth month) {
    Partitions slice = Partitions.on(month.atDay(1));
    Run fund = store.writerOf(Tables.WATERFALL, slice).map(Stored::row).orElse(null);
    if (fund == null) {
      return List.of();
    }
    Partitions days = Partitions.between(month.atDay(1), month.atEndOfMonth());
    List<FundTest> stored = store.read(Tables.FUND_TEST, slice);
    boolean stillHold =
        stored.stream()
                .map(FundTest::date)
                .collect(Collectors.toSet())
                .equals(store.dates(Tables.WORST_COVER).subSet(days.from(), true, days.to(), true))
            && store.writersOf(Tables.WORST_COVER, days).stream()
                .allMatch(run -> run.row().sequence() < fund.sequence())
            && store.keptChanges().stream().noneMatch(change -> change.repair() > fund.sequence());
    if (stillHold) {
      return stored;
    }
    Settings settings = SettingsReader.load(List.of(), fund.settings());
    Map<Segment, Waterfall> funds = new EnumMap<>(Segment.class);
    store.forEach(Tables.WATERFALL, slice, row -> funds.putIfAbsent(row.segment(), row));
    List<FundTest> retested = new ArrayList<>();
    stressedDays(days)
        .forEach(
            (segment, covers) -> {
              Waterfall sized = funds.get(segment);
              if (sized != null) {
                covers.forEach(
                    day ->
                        retested.add(
                            FundTest.of(
                                day, sized.fund(), sized.houseCapitalAvailable(), settings)));
              }
            });
    return retested;
  }

  /** Each day counts the scenario sets that decide its verdict. */
  private Map<Segment, List<DayCover>> stressedDays(Partitions days) {
    Map<LocalDate, FundSets> sets = new HashMap<>();
    return store.read(Tables.WORST_COVER, days).stream()
        .filter(
            row ->
                sets.computeIfAbsent(row.date(), date -> WorstLosses.deciding(store, date).sets())
                    .has(row.scenarioSet()))
        .collect(
            Collectors.groupingBy(
                WorstCover::segment,
                TreeMap::new,
                Collectors.collectingAndThen(
                    Collectors.toList(), rows -> List.copyOf(DayCover.byDate(rows).values()))));
  }
}
