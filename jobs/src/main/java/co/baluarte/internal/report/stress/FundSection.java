package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.fund.Contribution;
import co.baluarte.internal.method.fund.DefaultFund;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.fund.Waterfall;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.chart.BarChart;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.Tables;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The fund's size, who pays it, and who bears the day's worst loss. */
record FundSection(StressDay day) {
  /** Says which fund a section rests on, or how to get one. */
  static Optional<MonthFund> introduce(StressDay day, Section section, Segment segment) {
    Optional<MonthFund> found = day.fund(segment);
    if (found.isEmpty()) {
      section.missing(
          MonthFund.command(day.month()) + " --data DIR",
          "missing.segment_fund",
          segment,
          day.month());
    }
    found.ifPresent(
        fund -> {
          day.sources().cite(Tables.WATERFALL, fund.slice());
          if (!fund.month().equals(day.month())) {
            section.missing(
                MonthFund.command(day.month()), "missing.own_fund", fund.month(), day.month());
          }
          fund.warnIfStale(section);
        });
    return found;
  }

  Section build() {
    Section section = day.section("fund");
    for (Segment segment : day.segments()) {
      introduce(day, section, segment)
          .ifPresent(
              fund -> {
                Optional<Waterfall> today =
                    fund.waterfalls().stream()
                        .filter(row -> row.date().equals(day.date()))
                        .findFirst();
                today.ifPresentOrElse(
                    row -> waterfall(section, fund, row),
                    () ->
                        section.missing(
                            fund.commandWithInputs(), "missing.waterfall", fund.month()));
                sizes(section, fund);
                contributions(section, fund);
              });
    }
    return section;
  }

  private void waterfall(Section section, MonthFund fund, Waterfall row) {
    Wording wording = day.wording();
    if (!day.sources()
        .stressedAfter(day.sources().cite(Tables.WATERFALL, fund.slice()), day.date(), day.date())
        .isEmpty()) {
      section.warn(fund.commandWithInputs(), "stale.waterfall", day.date());
    }
    List<String> names = wording.list("layers");
    List<Long> layers =
        List.of(
            row.defaultersMargin(),
            row.defaultersContributions(),
            row.houseCapital(),
            row.survivorsContributions(),
            row.uncovered());
    BarChart chart = new BarChart(wording.say("chart.waterfall", fund.segment()));
    ReportTable table = section.table("waterfall", fund.segment());
    chart.bar(
        wording.say("layers.loss"),
        0,
        (double) row.loss(),
        "second",
        wording.show(Cell.of(Format.MILLIONS, row.loss())));
    long borne = 0;
    for (int layer = 0; layer < layers.size(); layer++) {
      long amount = layers.get(layer);
      boolean uncovered = layer == layers.size() - 1;
      chart.bar(
          names.get(layer),
          (double) borne,
          (double) (borne + amount),
          uncovered ? "alarm" : "main",
          wording.show(Cell.of(Format.MILLIONS, amount)));
      table.row(
          names.get(layer),
          Cell.of(Format.WHOLE, amount).flaggedIf(uncovered && amount > 0),
          Cell.share(amount, row.loss()));
      borne += amount;
    }
    table.total(wording.say("layers.loss"), row.loss(), Cell.share(row.loss(), row.loss()));
    section.add(chart.draw());
    section.note(
        "note.waterfall",
        fund.segment(),
        day.scenario(fund.segment(), row.scenarioSet(), row.scenario()));
  }

  private void sizes(Section section, MonthFund fund) {
    ReportTable table = section.table("fund_size", fund.segment());
    for (DefaultFund row : day.sources().read(Tables.DEFAULT_FUND, fund.slice())) {
      if (row.segment() != fund.segment()) {
        continue;
      }
      table.row(
          day.wording().name("rule", row.rule().code()),
          day.wording().say(row.inForce() ? "yes" : "no"),
          row.size(),
          row.days(),
          Cell.of(Format.WHOLE, row.daysMissing()).flaggedIf(row.daysMissing() > 0),
          row.daysAbove());
      if (row.daysMissing() > 0) {
        section.warn(
            "baluarte stress --from "
                + SegmentFund.windowStart(fund.month())
                + " --to "
                + fund.month().atDay(1).minusDays(1)
                + " --data DIR",
            "warning.fund_days",
            fund.month(),
            row.days(),
            row.days() + row.daysMissing());
      }
    }
  }

  private void contributions(Section section, MonthFund fund) {
    Map<String, Long> costs = new HashMap<>();
    day.sources()
        .forEach(
            Tables.SURVIVOR_COSTS,
            fund.slice(),
            row -> {
              if (row.segment() == fund.segment() && row.date().equals(day.date())) {
                costs.put(row.member(), row.cost());
              }
            });
    ReportTable table = section.table("contributions", fund.segment()).onPage(10);
    day.sources().read(Tables.FUND_CONTRIBUTIONS, fund.slice()).stream()
        .filter(row -> row.segment() == fund.segment() && day.audience().sees(row.member()))
        .sorted(
            Comparator.comparingLong(Contribution::contribution)
                .reversed()
                .thenComparing(Contribution::member))
        .forEach(
            row ->
                table.row(
                    row.member(),
                    row.meanStressRisk(),
                    row.contribution(),
                    Cell.share(row.contribution(), fund.size()),
                    costs.get(row.member())));
  }
}
