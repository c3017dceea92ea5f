package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.fund.DayCover;
import co.baluarte.internal.method.fund.FundTest;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.method.stress.HedgeFailure;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.report.chart.Chart;
import co.baluarte.internal.report.chart.LineChart;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.Tables;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cover 2 against the fund: on the day, by scenario set, and over time. */
record CoverSection(StressDay day) {
  Section build() {
    Section section = day.section("cover");
    ReportTable summary = section.table("summary").workbookOnly();
    for (Segment segment : day.segments()) {
      List<WorstCover> sets = day.worstBySet(segment);
      Long fund = fundOn(segment, day.date());
      ReportTable bySet = section.table("sets", segment);
      sets.forEach(set -> addSet(bySet, day.set(set.scenarioSet()), set, fund));
      for (WorstCover set : day.otherSets(segment)) {
        String name = day.set(set.scenarioSet());
        addSet(bySet, day.wording().say("set.besides", name), set, fund);
        if (fund != null && set.cover2() > fund) {
          section.warn(
              "",
              "warning.set_above_fund",
              segment,
              name,
              day.wording().amount(set.cover2() - fund),
              day.scenario(set));
        }
      }
      int deciding = sets.isEmpty() ? 0 : day.shocks(sets.get(0)).size();
      shocks(
          section.table("shocks", segment).onPage(deciding),
          Stream.concat(sets.stream(), day.otherSets(segment).stream()));
      if (!sets.isEmpty()) {
        WorstCover worst = sets.get(0);
        summary.row(
            segment,
            day.date(),
            fund,
            worst.cover2(),
            headroom(segment, day.date()),
            day.test(segment, day.date())
                .filter(test -> test.cover2AfterGuarantees() != test.cover2())
                .map(
                    test ->
                        Cell.share(test.cover2AfterGuarantees(), test.fund())
                            .flaggedIf(test.isShort()))
                .orElse(used(fund, worst)),
            day.groups(worst),
            day.scenario(worst));
        overTime(section, segment);
      }
    }
    hedgeFailure(section);
    return section;
  }

  private void addSet(ReportTable table, String name, WorstCover set, @Nullable Long fund) {
    table.row(
        name,
        set.scenarios(),
        day.scenario(set),
        day.groups(set),
        set.cover1(),
        set.cover2(),
        used(fund, set));
  }

  private void shocks(ReportTable table, Stream<WorstCover> sets) {
    sets.flatMap(set -> day.shocks(set).stream())
        .forEach(
            row ->
                table.row(
                    day.set(row.scenarioSet()),
                    day.wording().name("family", row.family()),
                    Cell.of(Format.SHOCK, row.lowest()),
                    Cell.of(Format.SHOCK, row.highest()),
                    day.wording().ticker(row.largest()),
                    Cell.of(Format.SHOCK, row.largestShock())));
  }

  private void overTime(Section section, Segment segment) {
    NavigableMap<LocalDate, List<WorstCover>> stored = day.year(segment);
    Map<LocalDate, Double> cover1 = new HashMap<>();
    Map<LocalDate, Double> cover2 = new HashMap<>();
    DoubleSummaryStatistics proxied = new DoubleSummaryStatistics();
    ReportTable history = section.table("history", segment).workbookOnly();
    for (List<WorstCover> sets : stored.values()) {
      WorstCover worst = sets.get(0);
      LocalDate date = worst.date();
      long largest = DayCover.of(sets).cover1();
      Long fund = fundOn(segment, date);
      cover1.put(date, largest / 1e6);
      cover2.put(date, worst.cover2() / 1e6);
      String groups = day.groups(worst);
      history.row(
          date,
          largest,
          worst.cover2(),
          fund,
          headroom(segment, date),
          groups,
          day.scenario(worst));
      if (worst.scenarioSet().equals(HistoricalSet.NAME)) {
        proxied.accept(worst.proxiedExposure());
      }
    }
    Set<LocalDate> dates = new TreeSet<>(stored.keySet());
    dates.addAll(day.calendar().between(stored.firstKey(), day.date()));
    if (stored.size() > 1) {
      section.add(chart(segment, List.copyOf(dates), cover1, cover2));
    }
    if (ScenarioNames.isShown(proxied.getMax())) {
      section.note(
          "note.historical_days", segment, proxied.getCount(), Cell.percent(proxied.getMax()));
    }
  }

  private Chart chart(
      Segment segment,
      List<LocalDate> dates,
      Map<LocalDate, Double> cover1,
      Map<LocalDate, Double> cover2) {
    Map<LocalDate, Double> inForce = new HashMap<>();
    Map<LocalDate, Double> reference = new HashMap<>();
    MonthFund latest = day.fund(segment).orElse(null);
    Long computed = latest == null ? null : latest.size();
    for (LocalDate date : dates) {
      Long own = fundOn(segment, date);
      if (own != null) {
        inForce.put(date, own / 1e6);
      } else if (latest != null
          && computed != null
          && !date.isBefore(SegmentFund.windowStart(latest.month()))) {
        reference.put(date, computed / 1e6);
      }
    }
    Wording wording = day.wording();
    return new LineChart(wording.say("chart.cover", segment), dates, wording.language().locale())
        .line(wording.say("legend.cover2"), "main", cover2)
        .line(wording.say("legend.cover1"), "second", cover1)
        .line(wording.say("legend.fund"), "limit", inForce)
        .line(wording.say("legend.reference"), "reference", reference)
        .mark(wording.say("legend.edition"), day.editionChanges(segment).keySet())
        .draw(wording::shortDate);
  }

  private void hedgeFailure(Section section) {
    ReportTable table = section.table("hedge_failure");
    List<HedgeFailure> rows =
        day.read(Tables.HEDGE_FAILURE, row -> day.segments().contains(row.segment()));
    rows.sort(Comparator.comparing(HedgeFailure::segment));
    for (HedgeFailure row : rows) {
      String groups =
          day.groups(row.firstGroup(), row.firstLoss(), row.secondGroup(), row.secondLoss());
      table.row(row.segment(), groups, row.firstLoss(), row.secondLoss(), row.cover2());
    }
  }

  private @Nullable Long fundOn(Segment segment, LocalDate date) {
    return day.test(segment, date)
        .map(FundTest::fund)
        .or(() -> day.fund(segment, YearMonth.from(date)).map(MonthFund::size))
        .orElse(null);
  }

  private Cell headroom(Segment segment, LocalDate date) {
    return day.test(segment, date)
        .map(test -> Cell.signed(test.headroom()).flaggedIf(test.isShort()))
        .orElse(Cell.EMPTY);
  }

  private static Cell used(@Nullable Long fund, WorstCover worst) {
    return fund == null
        ? Cell.EMPTY
        : Cell.share(worst.cover2(), fund).flaggedIf(worst.cover2() > fund);
  }
}
