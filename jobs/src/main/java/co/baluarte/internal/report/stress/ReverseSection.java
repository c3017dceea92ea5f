package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.fund.FundTest;
import co.baluarte.internal.method.fund.ReverseStress;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How far each set's scenarios are from exhausting the fund. */
record ReverseSection(StressDay day) {
  private static final int NEAREST_OF_A_SET = 3;

  private static final Comparator<ReverseStress> NEAREST_FIRST =
      Comparator.comparing(ReverseStress::multiple, Comparator.nullsLast(Double::compare))
          .thenComparingLong(row -> -row.cover2())
          .thenComparing(ReverseStress::scenario);

  Section build() {
    Section section = day.section("reverse");
    for (Segment segment : day.segments()) {
      FundSection.introduce(day, section, segment).ifPresent(fund -> add(section, fund));
    }
    return section;
  }

  private void add(Section section, MonthFund fund) {
    Segment segment = fund.segment();
    Sources sources = day.sources();
    List<ReverseStress> rows =
        sources.read(Tables.REVERSE_STRESS, fund.slice(), row -> row.segment() == segment);
    rows.sort(NEAREST_FIRST);
    String command = MonthFund.command(fund.month()) + " --date " + day.date();
    if (fund.size() == null) {
      section.note("note.reverse_needs_size", fund.segment());
      return;
    }
    if (day.test(fund.segment(), day.date()).filter(FundTest::paidIn).isPresent()) {
      section.note("note.computed_only", fund.segment());
    }
    if (rows.isEmpty()) {
      section.missing(command, "missing.reverse");
      return;
    }
    LocalDate date = rows.get(0).date();
    if (date.equals(day.date())) {
      section.note("note.reverse", date, fund.month());
    } else {
      section.missing(command, "missing.reverse_date", date, fund.month());
    }
    fund.warnIfRestressed(section, sources, Tables.REVERSE_STRESS, date);
    Map<String, Double> proxied = new HashMap<>();
    sources.forEach(
        Tables.COVER,
        Partitions.on(date),
        cover -> cover.segment() == segment && cover.scenarioSet().equals(HistoricalSet.NAME),
        cover -> proxied.put(cover.scenario(), cover.proxiedExposure()));
    ReportTable table = section.table("reverse", segment);
    Map<String, Integer> seen = new HashMap<>();
    for (ReverseStress row : rows) {
      int place = seen.merge(row.scenarioSet(), 1, Integer::sum);
      Double multiple = row.multiple();
      if (place == 1 || (place <= NEAREST_OF_A_SET && multiple != null)) {
        Double share = proxied.get(row.scenario());
        String scenario = day.scenarioNames().describe(row.scenarioSet(), row.scenario(), share);
        Cell times = Cell.decimal(multiple).flaggedIf(multiple != null && multiple <= 1);
        table.row(date, day.set(row.scenarioSet()), scenario, row.cover2(), times, row.defaults());
      }
    }
  }
}
