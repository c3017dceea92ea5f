package co.baluarte.internal.report.stress;

import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.method.stress.HedgeFailure;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.report.chart.LineChart;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.Tables;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cover 2 against the fund: on the day, by scenario set, and over time. */
record CoverSection(StressDay day) {
  Section build() {
    Section section = day.section("cover");
    ReportTable summary = section.table("summary").workbookOnly();
    for (Segment segment : day.segments()) {
      List<WorstCover> sets = day.worstBySet(segment);
      if (sets.isEmpty()) {
        continue;
      }
      WorstCover worst = sets.get(0);
      Long fund = fundOn(segment, day.date());
      summary.row(
          day.wording().name(segment),
          day.date(),
          fund,
          worst.cover2(),
          spare(fund, worst),
          used(fund, worst),
          day.groups(worst),
          day.scenario(worst));
      ReportTable bySet = section.table("sets", segment);
      sets.forEach(
          set ->
              bySet.row(
                  day.set(set.scenarioSet()),
                  set.scenarios(),
                  day.scenario(set),
                  day.groups(set),
                  set.cover1(),
                  set.cover2(),
                  used(fund, set)));
      overTime(section, segment);
    }
    hedgeFailure(section);
    return section;
  }

  private void overTime(Section section, Segment segment) {
    NavigableMap<LocalDate, List<WorstCover>> stored = day.year(segment);
    List<LocalDate> dates =
        Stream.concat(
                Closures.calendar().between(stored.firstKey(), day.date()).stream(),
                stored.keySet().stream())
            .distinct()
            .sorted()
            .toList();
    Map<LocalDate, Double> cover1 = new HashMap<>();
    Map<LocalDate, Double> cover2 = new HashMap<>();
    Map<LocalDate, Double> inForce = new HashMap<>();
    Map<LocalDate, Double> reference = new HashMap<>();
    ReportTable history = section.table("history", segment).workbookOnly();
    stored.forEach(
        (date, sets) -> {
          WorstCover worst = sets.get(0);
          long largest = sets.stream().mapToLong(WorstCover::cover1).max().orElseThrow();
          Long fund = fundOn(segment, date);
          cover1.put(date, largest / 1e6);
          cover2.put(date, worst.cover2() / 1e6);
          history.row(
              date,
              largest,
              worst.cover2(),
              fund,
              spare(fund, worst),
              day.groups(worst),
              day.scenario(worst));
        });
    Optional<MonthFund> latest = day.fund(segment);
    for (LocalDate date : dates) {
      day.fund(segment, YearMonth.from(date))
          .ifPresentOrElse(
              fund -> inForce.put(date, fund.size() / 1e6),
              () ->
                  latest
                      .filter(fund -> !date.isBefore(SegmentFund.windowStart(fund.month())))
                      .ifPresent(fund -> reference.put(date, fund.size() / 1e6)));
    }
    Wording wording = day.wording();
    section.add(
        new LineChart(wording.say("chart.cover", segment), dates, wording.language().locale())
            .line(wording.say("legend.cover2"), "main", cover2)
            .line(wording.say("legend.cover1"), "second", cover1)
            .line(wording.say("legend.fund"), "limit", inForce)
            .line(wording.say("legend.reference"), "reference", reference)
            .draw(wording::shortDate));
    List<WorstCover> historical =
        stored.values().stream()
            .map(sets -> sets.get(0))
            .filter(worst -> worst.scenarioSet().equals(HistoricalSet.NAME))
            .toList();
    if (!historical.isEmpty()) {
      section.note(
          "note.historical_days",
          segment,
          historical.size(),
          Cell.percent(
              historical.stream().mapToDouble(WorstCover::proxiedExposure).max().orElseThrow()));
    }
  }

  private void hedgeFailure(Section section) {
    ReportTable table = section.table("hedge_failure");
    day.sources().read(Tables.HEDGE_FAILURE, day.slice()).stream()
        .filter(row -> day.segments().contains(row.segment()))
        .sorted(Comparator.comparing(HedgeFailure::segment))
        .forEach(
            row ->
                table.row(
                    day.wording().name(row.segment()),
                    day.groups(
                        row.firstGroup(), row.firstLoss(), row.secondGroup(), row.secondLoss()),
                    row.firstLoss(),
                    row.secondLoss(),
                    row.cover2()));
  }

  private @Nullable Long fundOn(Segment segment, LocalDate date) {
    return day.fund(segment, YearMonth.from(date)).map(MonthFund::size).orElse(null);
  }

  private static Cell spare(@Nullable Long fund, WorstCover worst) {
    return fund == null
        ? Cell.EMPTY
        : Cell.signed(fund - worst.cover2()).flaggedIf(worst.cover2() > fund);
  }

  private static Cell used(@Nullable Long fund, WorstCover worst) {
    return fund == null
        ? Cell.EMPTY
        : Cell.share(worst.cover2(), fund).flaggedIf(worst.cover2() > fund);
  }
}
