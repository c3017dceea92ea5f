package co.baluarte.internal.report.stress;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.fund.Layers;
import co.baluarte.internal.method.fund.Waterfall;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.FundTables;
import co.baluarte.internal.report.chart.BarChart;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.Tables;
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
      String command = MonthFund.command(day.month());
      section.missing(command, "missing.segment_fund", segment, day.month());
      return found;
    }
    MonthFund fund = found.get();
    day.sources().cite(Tables.WATERFALL, fund.slice());
    if (!fund.month().equals(day.month())) {
      section.missing(
          MonthFund.command(day.month()), "missing.own_fund", fund.month(), day.month());
    }
    fund.warnIfStale(section);
    return found;
  }

  Section build() {
    Section section = day.section("fund");
    for (Segment segment : day.segments()) {
      introduce(day, section, segment).ifPresent(fund -> add(section, fund));
    }
    return section;
  }

  private void add(Section section, MonthFund fund) {
    Optional<Waterfall> today =
        fund.waterfalls().stream().filter(row -> row.date().equals(day.date())).findFirst();
    if (today.isPresent()) {
      fund.warnIfRestressed(section, day.sources(), Tables.WATERFALL, day.date());
      waterfall(section, today.get());
    } else {
      section.missing(MonthFund.command(fund.month()), "missing.waterfall", fund.month());
    }
    FundTables tables = new FundTables(day.sources(), day.wording(), fund.month(), fund.segment());
    Layers layers = requireNonNull(day.sources().verdicts().layers(day.date()).get(fund.segment()));
    if (layers.paidIn()) {
      paidIn(section, fund, layers);
    }
    if (!day.sources().peek(Tables.DEFAULT_FUND, fund.slice()).isEmpty()) {
      tables.addSizes(section, day.date());
      tables.addContributions(section, layers.paidIn() ? Map.of() : costs(fund));
    }
  }

  private void paidIn(Section section, MonthFund fund, Layers layers) {
    section.note("note.paid_in", fund.segment());
    Map<String, Long> costs = costs(fund);
    ReportTable table = section.table("paid_in", fund.segment()).onPage(10);
    layers.contributions().stream()
        .sorted(Comparator.comparingLong(Layers.Stake::pesos).reversed())
        .forEach(
            stake ->
                table.row(stake.member(), stake.group(), stake.pesos(), costs.get(stake.member())));
  }

  private void waterfall(Section section, Waterfall row) {
    Wording wording = day.wording();
    List<String> names = wording.list("layers");
    List<Long> layers =
        List.of(
            row.defaultersMargin(),
            row.guarantees(),
            row.defaultersContributions(),
            row.houseCapital(),
            row.survivorsContributions(),
            row.uncovered());
    BarChart chart = new BarChart(wording.say("chart.waterfall", row.segment()));
    ReportTable table = section.table("waterfall", row.segment());
    chart.bar(wording.say("layers.loss"), 0, row.loss(), "second", wording.millions(row.loss()));
    long borne = 0;
    for (int layer = 0; layer < layers.size(); layer++) {
      String name = names.get(layer);
      long amount = layers.get(layer);
      if (layer == 1 && amount == 0) {
        // Most houses hold no individual guarantees.
        continue;
      }
      boolean uncovered = layer == layers.size() - 1;
      chart.bar(
          name, borne, borne + amount, uncovered ? "alarm" : "main", wording.millions(amount));
      Cell pesos = Cell.whole(amount).flaggedIf(uncovered && amount > 0);
      table.row(name, pesos, Cell.share(amount, row.loss()));
      borne += amount;
    }
    table.total(wording.say("layers.loss"), row.loss(), Cell.share(row.loss(), row.loss()));
    section.add(chart.draw());
    String scenario = day.scenario(row.segment(), row.scenarioSet(), row.scenario());
    section.note("note.waterfall", row.segment(), scenario);
  }

  private Map<String, Long> costs(MonthFund fund) {
    Map<String, Long> costs = new HashMap<>();
    day.sources()
        .forEach(
            Tables.SURVIVOR_COSTS,
            fund.slice(),
            row -> row.segment() == fund.segment() && row.date().equals(day.date()),
            row -> costs.put(row.member(), row.cost()));
    return costs;
  }
}
