package co.baluarte.internal.report.stress;

import co.baluarte.internal.job.BacktestJob;
import co.baluarte.internal.method.backtest.BacktestDay;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.report.ShownBacktests;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.Stored;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The disclosure as a committee reads it, and the figures for its files. */
final class DisclosureSection {
  private final StressDay day;
  private final Section section;
  private final List<DisclosureFiles.Entry> entries = new ArrayList<>();

  DisclosureSection(StressDay day) {
    this.day = day;
    section = day.section("disclosure");
    LocalDate from = Sources.yearStart(day.date());
    Partitions year = Partitions.between(from, day.date());
    List<BacktestDay> backtested =
        day.sources().read(Tables.BACKTEST_DAYS, year, row -> row.observations() > 0);
    backtested.sort(Comparator.comparing(BacktestDay::date));
    int businessDays = day.calendar().between(from, day.date()).size();
    section.note("note.disclosure", from, day.date(), businessDays);
    for (Segment segment : day.segmentsOfYear()) {
      List<Disclosure.Day> stressed =
          day.year(segment).values().stream().map(this::stressed).toList();
      List<BacktestDay> tested =
          backtested.stream().filter(row -> row.segment() == segment).toList();
      Disclosure figures = new Disclosure(segment, businessDays, stressed, tested);
      section.note(
          "note.disclosure_days",
          segment,
          stressed.size(),
          figures.daysWithoutFund(),
          tested.size());
      entries.add(new DisclosureFiles.Entry(figures, staleDays(figures), proxied(segment)));
    }
    day.segmentsOfYear().stream()
        .flatMap(segment -> day.year(segment).keySet().stream())
        .map(YearMonth::from)
        .distinct()
        .forEach(this::restOnFund);
    day.sources().carryDoubts(Partitions.between(from, day.date(), BacktestJob.COMMAND));
    noteWhatIsMissing();
    table();
  }

  /** The fund of the day's own month has its own section. */
  private void restOnFund(YearMonth month) {
    day.carryDoubtsOfFund(month);
    if (month.isBefore(day.month())) {
      day.sources()
          .resizings(month)
          .forEach(
              row ->
                  section.note(
                      "warning.resized",
                      day.wording().name("segment", row.subject()),
                      row.messageIn(day.wording().language())));
    }
  }

  private void noteWhatIsMissing() {
    LocalDate lastTestable = ShownBacktests.lastTestable(day.date(), day.calendar());
    NavigableSet<LocalDate> unfunded = new TreeSet<>();
    NavigableSet<LocalDate> untested = new TreeSet<>();
    NavigableSet<LocalDate> tested = day.sources().dates(Tables.BACKTEST_DAYS);
    for (DisclosureFiles.Entry entry : entries) {
      for (Disclosure.Day stressed : entry.figures().stressed()) {
        if (stressed.resources() == null) {
          unfunded.add(stressed.date());
        }
        if (!tested.contains(stressed.date()) && !stressed.date().isAfter(lastTestable)) {
          untested.add(stressed.date());
        }
      }
    }
    if (!unfunded.isEmpty()
        && day.sources().dates(Tables.WATERFALL).floor(unfunded.last()) == null
        && !hasWholeWindow(YearMonth.from(unfunded.last()))) {
      section.note("note.early_days");
    } else if (!unfunded.isEmpty()) {
      section.missing(
          MonthFund.command(YearMonth.from(unfunded.last())), "missing.disclosure_fund");
    }
    if (!untested.isEmpty()) {
      String command = ShownBacktests.command(untested.first(), untested.last());
      section.missing(command, "missing.disclosure_backtest");
    }
  }

  private boolean hasWholeWindow(YearMonth month) {
    return day.sources()
        .dates(Tables.MEMBER_RISK)
        .containsAll(
            day.calendar().between(SegmentFund.windowStart(month), month.atDay(1).minusDays(1)));
  }

  Section section() {
    return section;
  }

  List<DisclosureFiles.Entry> entries() {
    return entries;
  }

  private Disclosure.Day stressed(List<WorstCover> sets) {
    WorstCover worst = sets.get(0);
    return new Disclosure.Day(
        worst.date(),
        sets.stream().mapToLong(WorstCover::cover1).max().orElseThrow(),
        worst.cover2(),
        day.fund(worst.segment(), YearMonth.from(worst.date()))
            .map(fund -> fund.size() + fund.houseCapital())
            .orElse(null));
  }

  /** The days whose fund or backtest is older than the stress it rests on. */
  private int staleDays(Disclosure figures) {
    Set<LocalDate> stale = new HashSet<>();
    for (Disclosure.Day stressed : figures.stressed()) {
      Optional<MonthFund> fund = day.fund(figures.segment(), YearMonth.from(stressed.date()));
      if (fund.isPresent() && fund.get().stale()) {
        stale.add(stressed.date());
        fund.get().warnIfStale(section);
      }
    }
    List<LocalDate> rerun =
        figures.tested().stream().map(BacktestDay::date).filter(this::isBacktestStale).toList();
    if (!rerun.isEmpty()) {
      section.warn(
          ShownBacktests.command(rerun.get(0), rerun.get(rerun.size() - 1)), "stale.disclosure");
    }
    stale.addAll(rerun);
    return stale.size();
  }

  private boolean isBacktestStale(LocalDate date) {
    Stored<Run> run =
        day.sources().writerOf(Tables.BACKTEST_DAYS, Partitions.on(date)).orElseThrow();
    return !day.sources().stressedAfter(run, date, date).isEmpty();
  }

  /** The largest share without history on the days when a historical move sets cover 1 or 2. */
  private @Nullable Double proxied(Segment segment) {
    Comparator<WorstCover> byCover1 = Comparator.comparingLong(WorstCover::cover1);
    Double share =
        day.year(segment).values().stream()
            .flatMap(sets -> Stream.of(sets.get(0), Collections.max(sets, byCover1)))
            .filter(worst -> worst.scenarioSet().equals(HistoricalSet.NAME))
            .map(WorstCover::proxiedExposure)
            .max(Comparator.naturalOrder())
            .orElse(null);
    if (ScenarioNames.isShown(share)) {
      section.note("note.historical_disclosure", segment, Cell.percent(share));
    }
    return share;
  }

  private void table() {
    if (entries.isEmpty()) {
      return;
    }
    List<String> segments =
        entries.stream().map(entry -> day.wording().name(entry.figures().segment())).toList();
    ReportTable table = section.table("disclosure").moreHeads(segments);
    for (DisclosureItem item : DisclosureItem.ALL) {
      String name = day.wording().say("item." + item.reference() + item.statistic().suffix());
      List<Object> row = new ArrayList<>(List.of(item.reference(), name));
      entries.forEach(entry -> row.add(item.value().apply(entry.figures())));
      table.row(row.toArray());
    }
  }
}
