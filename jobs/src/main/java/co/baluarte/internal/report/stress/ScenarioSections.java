package co.baluarte.internal.report.stress;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.check.basis.FigureSettings;
import co.baluarte.internal.method.model.HistorySettings;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.Cover;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.MemberStress;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.stress.StressDay.ScenarioKey;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Members by scenario, and the worst days of history on today's book. */
record ScenarioSections(StressDay day) {
  private static final int COLUMNS = 8;
  private static final int SHADES = 4;
  private static final int DAYS_ON_PAGE = 8;
  private static final int HISTORICAL_DAYS = 100;

  private record Place(String member, ScenarioKey scenario) {}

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
    FigureSettings.daysByValue(HistorySettings.DAYS, day.sources().settingsByDay())
        .forEach(
            (value, days) -> {
              int length = Integer.parseInt(value);
              if (length != day.moveDays()) {
                section.warn(
                    "", "warning.other_move_days", length, days.size(), days.first(), days.last());
              }
            });
    for (Segment segment : day.segments()) {
      List<Cover> days = day.historical(segment);
      if (days.isEmpty()) {
        section.missing(day.stressCommand(), "missing.historical", segment);
        continue;
      }
      String first = Collections.min(days, Comparator.comparing(Cover::scenario)).scenario();
      List<Cover> losing = days.stream().filter(row -> row.cover2() > 0).toList();
      section.note(
          "note.historical",
          segment,
          days.size(),
          LocalDate.parse(first),
          losing.size(),
          day.moveDays());
      ReportTable table = section.table("historical", segment).onPage(DAYS_ON_PAGE);
      if (losing.stream()
          .limit(DAYS_ON_PAGE)
          .map(Cover::proxiedExposure)
          .noneMatch(ScenarioNames::isShown)) {
        table.lastColumnOffPage();
      }
      for (Cover row : losing.stream().limit(HISTORICAL_DAYS).toList()) {
        table.row(
            LocalDate.parse(row.scenario()),
            day.groups(row.firstGroup(), row.firstLoss(), row.secondGroup(), row.secondLoss()),
            row.firstLoss(),
            row.secondLoss(),
            row.cover2(),
            Cell.percent(row.proxiedExposure()));
      }
    }
    return section;
  }

  /** Each set's deciding scenario, then the ones that hurt the largest members most. */
  private List<ScenarioKey> columns(Segment segment, List<MemberRisk> members) {
    Set<ScenarioKey> columns = new LinkedHashSet<>();
    for (WorstCover worst : day.worstBySet(segment)) {
      columns.add(new ScenarioKey(segment, worst.scenarioSet(), worst.scenario()));
    }
    for (MemberRisk row : members) {
      if (requireNonNull(row.worstLoss()) > 0) {
        String set = requireNonNull(row.worstScenarioSet());
        columns.add(new ScenarioKey(segment, set, requireNonNull(row.worstScenario())));
      }
    }
    return columns.stream().limit(COLUMNS).toList();
  }

  private void matrix(Section section, Segment segment, List<MemberRisk> members) {
    List<ScenarioKey> columns = columns(segment, members);
    Map<Place, Long> losses = new HashMap<>();
    day.lossesIn(columns.stream().map(ScenarioKey::name).collect(Collectors.toSet()))
        .forEach(row -> losses.put(new Place(row.member(), scenarioOf(row)), row.uncoveredLoss()));
    List<String> labels =
        IntStream.rangeClosed(1, columns.size())
            .mapToObj(number -> day.wording().say("scenario.label", number))
            .toList();
    long largest = Math.max(1, requireNonNull(members.get(0).worstLoss()));
    ReportTable matrix = section.table("matrix", segment).moreHeads(labels).onPage(15).pageOnly();
    ReportTable legend = section.table("matrix_key", segment).pageOnly();
    ReportTable list = section.table("member_stress", segment).workbookOnly();
    for (MemberRisk member : members) {
      List<Object> row =
          new ArrayList<>(List.of(member.member(), Cell.of(Format.MILLIONS, member.worstLoss())));
      for (ScenarioKey scenario : columns) {
        Long loss = losses.get(new Place(member.member(), scenario));
        row.add(loss == null ? Cell.EMPTY : shaded(loss, largest));
        String name = day.scenario(segment, scenario.set(), scenario.name());
        list.row(member.member(), day.set(scenario.set()), name, loss);
      }
      matrix.row(row.toArray());
    }
    for (int column = 0; column < columns.size(); column++) {
      ScenarioKey scenario = columns.get(column);
      String name = day.scenario(segment, scenario.set(), scenario.name());
      Long cover2 = day.cover(scenario).map(Cover::cover2).orElse(null);
      legend.row(labels.get(column), day.set(scenario.set()), name, cover2);
    }
  }

  private static ScenarioKey scenarioOf(MemberStress row) {
    return new ScenarioKey(row.segment(), row.scenarioSet(), row.scenario());
  }

  private static Cell shaded(long loss, long largest) {
    int shade = (int) Math.ceil(SHADES * (double) loss / largest);
    return Cell.of(Format.MILLIONS, loss).styled("heat" + shade);
  }
}
