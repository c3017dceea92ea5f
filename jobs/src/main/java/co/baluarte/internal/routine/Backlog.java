package co.baluarte.internal.routine;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.method.fund.Disclosure;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.ResourceKind;
import co.baluarte.internal.report.ShownBacktests;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.function.Predicate;

/** What a store lacks, or has out of date, of the work that the days with positions allow. */
record Backlog(Store store, NavigableSet<LocalDate> positionDays, BusinessCalendar calendar) {

  List<DateRange> unstressed(LocalDate from, LocalDate to) {
    NavigableSet<LocalDate> stressed = stressed();
    return stretches(from, to, day -> !stressed.contains(day));
  }

  /**
   * The stressed days of a date's 12 months whose moves are known and not backtested, or that were
   * stressed again since.
   */
  List<DateRange> untested(LocalDate date) {
    NavigableSet<LocalDate> stressed = stressed();
    NavigableSet<LocalDate> tested = store.dates(Tables.BACKTEST_DAYS);
    LocalDate last = ShownBacktests.lastTestable(date, calendar);
    return stretches(
        Disclosure.yearStart(date),
        date,
        day ->
            tested.contains(day)
                ? isStale(Tables.BACKTEST_DAYS, Partitions.on(day), DateRange.of(day))
                : stressed.contains(day) && !day.isAfter(last));
  }

  /**
   * The range of the accounts' or the rulebook's backtest that a date's packs show, if it is out of
   * date and can be run again.
   */
  Optional<DateRange> staleBacktest(LocalDate date, boolean ofAccounts) {
    ShownBacktests shown = new ShownBacktests(new Sources(store), date);
    return (ofAccounts ? shown.accounts() : shown.rulebook())
        .stream()
            .findFirst()
            .filter(
                row ->
                    isStale(Tables.BACKTEST, ShownBacktests.slice(row), ShownBacktests.range(row)))
            .map(ShownBacktests::range)
            .filter(
                days ->
                    !ofAccounts
                        || positionDays.containsAll(calendar.between(days.from(), days.to())));
  }

  /**
   * The earlier months of a date's 12 whose fund is missing though its whole window is stored, or
   * is older than a day of its window or its month.
   */
  List<YearMonth> fundsDue(LocalDate date) {
    NavigableSet<LocalDate> stressed = stressed();
    NavigableSet<LocalDate> funded = store.dates(Tables.WATERFALL);
    List<YearMonth> due = new ArrayList<>();
    for (YearMonth month :
        stressed.subSet(Disclosure.yearStart(date), date.withDayOfMonth(1)).stream()
            .map(YearMonth::from)
            .distinct()
            .toList()) {
      DateRange window = window(month);
      if (funded.contains(month.atDay(1))
          ? isStale(
              Tables.WATERFALL,
              Partitions.on(month.atDay(1)),
              new DateRange(window.from(), month.atEndOfMonth()))
          : stressed.containsAll(calendar.between(window.from(), window.to()))) {
        due.add(month);
      }
    }
    return due;
  }

  /** Whether a month's fund can be sized, or has been paid in. */
  boolean hasDaysFor(YearMonth month) {
    return !stressed().subSet(window(month).from(), month.atDay(1)).isEmpty()
        || store
            .read(Tables.RESOURCES, Partitions.between(month.atDay(1), month.atEndOfMonth()))
            .stream()
            .anyMatch(row -> row.kind() == ResourceKind.CONTRIBUTION && row.amount() > 0);
  }

  /** The last stored day with positions, of a month's window and the month, up to a date. */
  Optional<LocalDate> lastBook(YearMonth month, LocalDate upTo) {
    return stressed().subSet(window(month).from(), true, upTo, true).descendingSet().stream()
        .filter(positionDays::contains)
        .findFirst();
  }

  private NavigableSet<LocalDate> stressed() {
    return store.dates(Tables.MEMBER_RISK);
  }

  private static DateRange window(YearMonth month) {
    return new DateRange(SegmentFund.windowStart(month), month.atDay(1).minusDays(1));
  }

  private boolean isStale(StoreTable<?> table, Partitions slice, DateRange days) {
    return store
        .writerOf(table, slice)
        .filter(run -> !new Sources(store).stressedAfter(run, days.from(), days.to()).isEmpty())
        .isPresent();
  }

  /** The wanted days with positions, as unbroken stretches, so that no other day is run. */
  private List<DateRange> stretches(LocalDate from, LocalDate to, Predicate<LocalDate> wanted) {
    List<DateRange> stretches = new ArrayList<>();
    boolean unbroken = false;
    for (LocalDate day : calendar.between(from, to)) {
      boolean taken = positionDays.contains(day) && wanted.test(day);
      if (taken) {
        LocalDate first = unbroken ? stretches.remove(stretches.size() - 1).from() : day;
        stretches.add(new DateRange(first, day));
      }
      unbroken = taken;
    }
    return stretches;
  }
}
