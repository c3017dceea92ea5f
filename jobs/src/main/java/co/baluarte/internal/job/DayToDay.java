package co.baluarte.internal.job;

import co.baluarte.internal.check.change.BookChange;
import co.baluarte.internal.check.change.DayComparison;
import co.baluarte.internal.check.change.Measure;
import co.baluarte.internal.check.change.OpenInterest;
import co.baluarte.internal.check.change.SegmentDay;
import co.baluarte.internal.check.change.UsualChanges;
import co.baluarte.internal.check.doubt.OpenBook;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.pass.CollateralPass;
import co.baluarte.internal.pass.StressedBook;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.threads.Parallel;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ObjLongConsumer;

/** Sets each day of a stress run against the day before it: in this run, or else in the store. */
final class DayToDay {

  /** A day's rows of the two tables. */
  private record Day(LocalDate date, List<OpenInterest> holdings, List<BookChange> changes) {

    SegmentDay of(Segment segment) {
      return SegmentDay.of(date, segment, holdings, changes);
    }
  }

  private final StressDays days;
  private final StressDays.Planned planned;
  private final BookOutline book;
  private final StoreBefore past;
  private final UsualChanges usual = new UsualChanges();
  private final NavigableMap<LocalDate, Day> done = new TreeMap<>();

  /** Raises {@code unexplained_change}. {@code pledged} is by the day's place in the run. */
  DayToDay(
      StressDays days,
      StressDays.Planned planned,
      StressedBook stressed,
      Map<Integer, CollateralPass.Sums> pledged) {
    this.days = days;
    this.planned = planned;
    book = planned.book().outline();
    past = days.past();

    List<LocalDate> dates = planned.valuations().stream().map(Valuation::date).toList();
    NavigableSet<LocalDate> known = new TreeSet<>(past.stressedDays());
    List<LocalDate> recent =
        known.headSet(dates.get(0), false).descendingSet().stream()
            .limit(UsualChanges.DAYS)
            .toList();
    Parallel.map(recent, this::storedChanges).forEach(rows -> rows.forEach(usual::add));

    known.addAll(dates);
    for (int day = 0; day < dates.size(); day++) {
      LocalDate date = dates.get(day);
      List<OpenInterest> holdings =
          planned.plans().get(day).models().stream()
              .flatMap(model -> OpenInterest.of(OpenBook.of(model, book)).stream())
              .toList();
      Day today =
          new Day(
              date,
              holdings,
              totals(stressed, day, pledged.getOrDefault(day, new CollateralPass.Sums())));
      // A day of an earlier release has no holdings stored, and is not compared.
      Day compared =
          Optional.ofNullable(known.lower(date))
              .map(this::earlier)
              .filter(before -> !before.holdings().isEmpty())
              .map(before -> compare(before, today))
              .orElse(today);
      compared.changes().forEach(usual::add);
      done.put(date, compared);
    }
  }

  List<OpenInterest> holdings() {
    return done.values().stream().flatMap(day -> day.holdings().stream()).toList();
  }

  List<BookChange> changes() {
    return done.values().stream().flatMap(day -> day.changes().stream()).toList();
  }

  private Day compare(Day before, Day today) {
    List<BookChange> rows = new ArrayList<>();
    for (Segment segment : Segment.values()) {
      DayComparison.Result result =
          new DayComparison(before.of(segment), today.of(segment), book).against(usual);
      rows.addAll(result.rows());
      result.doubt().ifPresent(days.journal().diagnosis(today.date())::add);
    }
    return new Day(today.date(), today.holdings(), rows);
  }

  /**
   * A day that was run under other rules has other totals, and {@code basis_changed} names that
   * cause.
   */
  private Day earlier(LocalDate date) {
    Day own = done.get(date);
    if (own != null) {
      return own;
    }

    boolean sameRules = DayRules.differences(past.runOf(date), date, days.rules()).isEmpty();
    List<BookChange> changes = storedChanges(date);
    return new Day(
        date,
        past.readIfWhole(Tables.OPEN_INTEREST, Partitions.on(date)),
        sameRules ? changes : List.of());
  }

  private List<BookChange> storedChanges(LocalDate date) {
    return past.readIfWhole(Tables.BOOK_CHANGES, Partitions.on(date));
  }

  private List<BookChange> totals(StressedBook stressed, int day, CollateralPass.Sums pledged) {
    LocalDate date = planned.plans().get(day).valuation().date();
    List<BookChange> totals = new ArrayList<>();
    for (MarginModel model : planned.plans().get(day).models()) {
      Segment segment = model.segment();
      ObjLongConsumer<Measure> add =
          (measure, value) ->
              totals.add(SegmentDay.total(date, segment, measure, segment.code(), value));
      List<MemberRisk> members =
          stressed.of(day, StressedBook.Summary::members).stream()
              .filter(row -> row.segment() == segment)
              .toList();
      add.accept(Measure.ACCOUNTS, members.stream().mapToLong(MemberRisk::accounts).sum());
      add.accept(Measure.MARGIN, members.stream().mapToLong(MemberRisk::margin).sum());
      if (planned.collateral() != null) {
        add.accept(Measure.COLLATERAL, pledged.posted().getOrDefault(segment, 0L));
        add.accept(Measure.SHORTFALL, pledged.shortfall().getOrDefault(segment, 0L));
      }
    }

    stressed.of(day, StressedBook.Summary::worst).stream()
        .filter(cover -> book.settings().fundSets().has(cover.scenarioSet()))
        .forEach(
            cover ->
                totals.add(
                    SegmentDay.total(
                        date,
                        cover.segment(),
                        Measure.COVER2,
                        cover.scenarioSet(),
                        cover.cover2())));
    return totals;
  }
}
