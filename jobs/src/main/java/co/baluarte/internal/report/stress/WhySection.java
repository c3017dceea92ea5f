package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.compare.CoverChange;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.report.chart.BarChart;
import co.baluarte.internal.report.chart.Chart;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.Stored;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Why cover 2 moved since the nearest earlier day that it was compared with. */
record WhySection(StressDay day) {
  Section build() {
    Section section = day.section("why");
    List<CoverChange> stored = day.read(Tables.COVER_CHANGE, row -> true);
    Optional<LocalDate> nearest =
        stored.stream().map(CoverChange::fromDate).max(Comparator.naturalOrder());
    if (nearest.isEmpty()) {
      LocalDate stressed = day.sources().dates(Tables.MEMBER_RISK).lower(day.date());
      LocalDate yesterday = day.calendar().shift(day.date(), -1);
      section.missing(command(Objects.requireNonNullElse(stressed, yesterday)), "missing.why");
      return section;
    }
    LocalDate from = nearest.get();
    Stored<Run> run =
        day.sources().cite(Tables.COVER_CHANGE, Partitions.on(day.date(), from.toString()));
    NavigableSet<LocalDate> rerun = day.sources().stressedAfter(run, from, day.date());
    boolean stale = rerun.contains(from) || rerun.contains(day.date());
    if (stale) {
      section.warn(command(from), "stale.why");
    }
    section.note("note.why", from, day.date());
    for (Segment segment : day.segments()) {
      ReportTable table = section.table("why", segment);
      for (CoverChange row : stored) {
        if (row.segment() != segment || !row.fromDate().equals(from)) {
          continue;
        }
        table.row(
            day.set(row.scenarioSet()),
            row.cover2Before(),
            Cell.signed(row.pricesEffect()),
            Cell.signed(row.rulebookEffect()),
            Cell.signed(row.positionsEffect()),
            row.cover2After());
        Double then = proxied(segment, from);
        Double now = proxied(segment, day.date());
        if (row.scenarioSet().equals(HistoricalSet.NAME)
            && (ScenarioNames.isShown(then) || ScenarioNames.isShown(now))) {
          section.note("note.historical_why", segment, Cell.percent(then), Cell.percent(now));
        }
        if (row.scenarioSet().equals(CoverChange.ALL_SETS)) {
          section.add(chart(row));
          long cover2 = day.worst(segment).map(WorstCover::cover2).orElse(row.cover2After());
          if (!stale && cover2 != row.cover2After()) {
            section.warn(command(from), "warning.why_differs", segment);
          }
          List<WorstCover> before = day.year(segment).get(from);
          if (!stale && before != null && before.get(0).cover2() != row.cover2Before()) {
            section.warn(
                "",
                "warning.why_starts",
                segment,
                from,
                day.wording().pesos(before.get(0).cover2()));
          }
        }
      }
    }
    return section;
  }

  private Chart chart(CoverChange row) {
    Wording wording = day.wording();
    BarChart chart = new BarChart(wording.say("chart.why", row.segment()));
    List<String> names = wording.list("effects");
    long change = row.cover2After() - row.cover2Before();
    List<Long> effects =
        List.of(row.pricesEffect(), row.rulebookEffect(), row.positionsEffect(), change);
    for (int step = 0; step < effects.size(); step++) {
      long effect = effects.get(step);
      String style = step == effects.size() - 1 ? "main" : effect > 0 ? "alarm" : "relief";
      chart.bar(
          names.get(step), 0, effect, style, (effect > 0 ? "+" : "") + wording.millions(effect));
    }
    return chart.draw();
  }

  private @Nullable Double proxied(Segment segment, LocalDate date) {
    return day.year(segment).getOrDefault(date, List.of()).stream()
        .filter(row -> row.scenarioSet().equals(HistoricalSet.NAME))
        .findFirst()
        .map(WorstCover::proxiedExposure)
        .orElse(null);
  }

  /** With the day's own sets: others would drop one, or end at another cover 2. */
  private String command(LocalDate from) {
    String sets =
        day.read(Tables.WORST_COVER, row -> true).stream()
            .map(WorstCover::scenarioSet)
            .distinct()
            .collect(Collectors.joining(","));
    return "baluarte why --from "
        + from
        + " --to "
        + day.date()
        + " --scenarios "
        + sets
        + " --data DIR";
  }
}
