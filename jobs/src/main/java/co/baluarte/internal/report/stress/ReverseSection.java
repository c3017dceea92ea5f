package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.fund.ReverseStress;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.store.Partitions;
import co.baluarte.internal.store.Tables;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** How far each set's scenarios are from exhausting the fund. */
record ReverseSection(StressDay day) {
  private static final int NEAREST_OF_A_SET = 3;

  Section build() {
    Section section = day.section("reverse");
    day.segments()
        .forEach(
            segment ->
                FundSection.introduce(day, section, segment).ifPresent(fund -> add(section, fund)));
    return section;
  }

  private void add(Section section, MonthFund fund) {
    Segment segment = fund.segment();
    List<ReverseStress> rows =
        day.sources().read(Tables.REVERSE_STRESS, fund.slice()).stream()
            .filter(row -> row.segment() == segment)
            .sorted(
                Comparator.comparingDouble(
                        (ReverseStress row) ->
                            Objects.requireNonNullElse(row.multiple(), Double.MAX_VALUE))
                    .thenComparingLong(row -> -row.cover2())
                    .thenComparing(ReverseStress::scenario))
            .toList();
    String command = fund.commandWithInputs() + " --date " + day.date();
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
    if (!day.sources()
        .stressedAfter(day.sources().cite(Tables.WATERFALL, fund.slice()), date, date)
        .isEmpty()) {
      section.warn(fund.commandWithInputs(), "stale.waterfall", date);
    }
    Map<String, Double> proxied = new HashMap<>();
    day.sources()
        .forEach(
            Tables.COVER,
            Partitions.on(date),
            cover -> {
              if (cover.segment() == segment && cover.scenarioSet().equals(HistoricalSet.NAME)) {
                proxied.put(cover.scenario(), cover.proxiedExposure());
              }
            });
    ReportTable table = section.table("reverse", segment);
    Map<String, Integer> seen = new HashMap<>();
    for (ReverseStress row : rows) {
      int place = seen.merge(row.scenarioSet(), 1, Integer::sum);
      Double multiple = row.multiple();
      if (place == 1 || (place <= NEAREST_OF_A_SET && multiple != null)) {
        table.row(
            date,
            day.set(row.scenarioSet()),
            day.scenarioNames()
                .describe(row.scenarioSet(), row.scenario(), proxied.get(row.scenario())),
            row.cover2(),
            Cell.decimal(multiple).flaggedIf(multiple != null && multiple <= 1),
            row.defaults());
      }
    }
  }
}
