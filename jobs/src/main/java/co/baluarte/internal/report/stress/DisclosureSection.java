package co.baluarte.internal.report.stress;

import co.baluarte.internal.job.BacktestJob;
import co.baluarte.internal.method.backtest.BacktestDay;
import co.baluarte.internal.method.fund.Disclosure;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.ShownBacktests;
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
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The disclosure as a committee reads it, and the figures for its files. */
final class DisclosureSection {
  private final StressDay day;
  private final Section section;
  private final List<DisclosureFiles.Entry> entries = new ArrayList<>();

  DisclosureSection(StressDay day) {
    this.day = day;
    section = day.section("disclosure");
    LocalDate from = Disclosure.yearStart(day.date());
    Partitions year = Partitions.between(from, day.date());
    List<BacktestDay> backtested =
        day.sources().read(Tables.BACKTEST_DAYS, year, row -> row.observations() > 0);
    backtested.sort(Comparator.comparing(BacktestDay::date));
    int businessDays = day.calendar().between(from, day.date()).size();
    section.note("note.disclosure", from, day.date(), businessDays);
    for (Disclosure figures : day.sources().verdicts().disclosure(day.date(), day.calendar())) {
      Segment segment = figures.segment();
      section.note(
          "note.disclosure_days",
          segment,
          figures.daysStressed(),
          figures.daysWithoutFund(),
          figures.daysBacktested());
      int staleDays = staleDays(segment, backtested);
      if (ScenarioNames.isShown(figures.proxiedExposure())) {
        section.note(
            "note.historical_disclosure", segment, Cell.percent(figures.proxiedExposure()));
      }
      entries.add(
          new DisclosureFiles.Entry(
              figures, day.sources().verdicts().fundTestsOfYear(day.date(), segment), staleDays));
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
                      day.wording().finding(row)));
    }
  }

  private void noteWhatIsMissing() {
    LocalDate lastTestable = ShownBacktests.lastTestable(day.date(), day.calendar());
    NavigableSet<LocalDate> unfunded = new TreeSet<>();
    NavigableSet<LocalDate> untested = new TreeSet<>();
    NavigableSet<LocalDate> tested = day.sources().dates(Tables.BACKTEST_DAYS);
    for (Segment segment : day.segmentsOfYear()) {
      for (LocalDate stressed : day.year(segment).keySet()) {
        if (day.test(segment, stressed).isEmpty()) {
          unfunded.add(stressed);
        }
        if (!tested.contains(stressed) && !stressed.isAfter(lastTestable)) {
          untested.add(stressed);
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

  /** The days whose fund or backtest is older than the stress it rests on. */
  private int staleDays(Segment segment, List<BacktestDay> backtested) {
    Set<LocalDate> stale = new HashSet<>();
    for (LocalDate stressed : day.year(segment).keySet()) {
      Optional<MonthFund> fund = day.fund(segment, YearMonth.from(stressed));
      if (fund.isPresent() && fund.get().stale()) {
        stale.add(stressed);
        fund.get().warnIfStale(section);
      }
    }
    List<LocalDate> rerun =
        backtested.stream()
            .filter(row -> row.segment() == segment)
            .map(BacktestDay::date)
            .filter(this::isBacktestStale)
            .toList();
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
