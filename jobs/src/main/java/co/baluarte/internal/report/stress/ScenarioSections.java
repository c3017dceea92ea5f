package co.baluarte.internal.report.stress;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.method.stress.Cover;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.store.Tables;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Members by scenario, and the worst days of history on today's book. */
record ScenarioSections(StressDay day) {
  private static final int COLUMNS = 8;
  private static final int SHADES = 4;
  private static final int HISTORICAL_DAYS = 100;

  private record Named(String set, String name) {}

  Section byMember() {
    Section section = day.section("scenarios");
    for (Segment segment : day.segments()) {
      List<MemberRisk> clearing =
          day.members(segment).stream().filter(row -> row.worstLoss() != null).toList();
      if (clearing.isEmpty()) {
        section.note("note.no_member_stress", segment);
      } else {
        matrix(section, segment, clearing);
      }
    }
    return section;
  }

  Section historical() {
    Section section = day.section("historical");
    for (Segment segment : day.segments()) {
      List<Cover> days =
          day.covers(segment).stream()
              .filter(row -> row.scenarioSet().equals(HistoricalSet.NAME))
              .toList();
      if (days.isEmpty()) {
        section.missing(
            "baluarte stress --date " + day.date() + " --scenarios rulebook,historical --data DIR",
            "missing.historical",
            segment);
        continue;
      }
      section.note(
          "note.historical",
          segment,
          days.size(),
          LocalDate.parse(
              days.stream().map(Cover::scenario).min(Comparator.naturalOrder()).orElseThrow()),
          days.stream().filter(row -> row.cover2() > 0).count());
      ReportTable table = section.table("historical", segment).onPage(8);
      days.stream()
          .filter(row -> row.cover2() > 0)
          .limit(HISTORICAL_DAYS)
          .forEach(
              row ->
                  table.row(
                      LocalDate.parse(row.scenario()),
                      day.groups(
                          row.firstGroup(), row.firstLoss(), row.secondGroup(), row.secondLoss()),
                      row.firstLoss(),
                      row.secondLoss(),
                      row.cover2(),
                      Cell.percent(row.proxiedExposure())));
    }
    return section;
  }

  private void matrix(Section section, Segment segment, List<MemberRisk> members) {
    // Each set's deciding scenario, then the ones that hurt the largest members most.
    List<Named> columns =
        Stream.concat(
                day.worstBySet(segment).stream()
                    .map(worst -> new Named(worst.scenarioSet(), worst.scenario())),
                members.stream()
                    .filter(row -> requireNonNull(row.worstLoss()) > 0)
                    .map(
                        row ->
                            new Named(
                                requireNonNull(row.worstScenarioSet()),
                                requireNonNull(row.worstScenario()))))
            .distinct()
            .limit(COLUMNS)
            .toList();
    Map<Named, Map<String, Long>> losses = new HashMap<>();
    day.sources()
        .forEach(
            Tables.MEMBER_STRESS,
            day.slice(),
            row -> {
              Named scenario = new Named(row.scenarioSet(), row.scenario());
              if (row.segment() == segment
                  && day.audience().sees(row.member())
                  && columns.contains(scenario)) {
                losses
                    .computeIfAbsent(scenario, key -> new HashMap<>())
                    .put(row.member(), row.uncoveredLoss());
              }
            });
    List<String> labels =
        IntStream.rangeClosed(1, columns.size())
            .mapToObj(number -> day.wording().say("scenario.label", number))
            .toList();
    long largest = Math.max(1, requireNonNull(members.get(0).worstLoss()));
    ReportTable matrix = section.table("matrix", segment).moreHeads(labels).onPage(15).pageOnly();
    ReportTable legend = section.table("matrix_key", segment).pageOnly();
    ReportTable list = section.table("member_stress", segment).workbookOnly();
    for (MemberRisk member : members) {
      List<Cell> row =
          new ArrayList<>(
              List.of(
                  Cell.text(Format.TEXT, member.member()),
                  Cell.of(Format.MILLIONS, member.worstLoss())));
      for (Named scenario : columns) {
        Long loss = losses.getOrDefault(scenario, Map.of()).get(member.member());
        row.add(
            loss == null
                ? Cell.EMPTY
                : Cell.of(Format.MILLIONS, loss)
                    .styled("heat" + (int) Math.ceil(SHADES * (double) loss / largest)));
        list.row(
            member.member(),
            day.set(scenario.set()),
            day.scenario(segment, scenario.set(), scenario.name()),
            loss);
      }
      matrix.row(row.toArray());
    }
    for (int column = 0; column < columns.size(); column++) {
      Named scenario = columns.get(column);
      legend.row(
          labels.get(column),
          day.set(scenario.set()),
          day.scenario(segment, scenario.set(), scenario.name()),
          day.covers(segment).stream()
              .filter(cover -> scenario.equals(new Named(cover.scenarioSet(), cover.scenario())))
              .findFirst()
              .map(Cover::cover2)
              .orElse(null));
    }
  }
}
