package co.baluarte.internal.report.stress;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.method.stress.Cover;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.report.chart.BarChart;
import co.baluarte.internal.report.chart.Chart;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Members ranked by their worst loss. */
record MemberSection(StressDay day) {
  private static final int CHARTED = 10;

  Section build() {
    Section section = day.section("members");
    day.segments().forEach(segment -> ranked(section, segment));
    return section;
  }

  private void ranked(Section section, Segment segment) {
    List<MemberRisk> members = day.members(segment);
    ReportTable table = section.table("members", segment).onPage(10).pageOnly();
    ReportTable detail = section.table("member_detail", segment).workbookOnly();
    for (MemberRisk row : members) {
      table.row(
          row.member(),
          row.name(),
          row.memberGroup(),
          row.accounts(),
          row.margin(),
          row.stressRisk(),
          row.worstLoss(),
          row.hedgeFailureLoss());
      detail.row(
          row.member(),
          row.name(),
          row.clearingMember(),
          row.memberGroup(),
          row.accounts(),
          row.margin(),
          row.stressRisk(),
          row.worstLoss(),
          worstScenario(row),
          row.hedgeFailureLoss());
    }
    long accounts = members.stream().mapToLong(MemberRisk::accounts).sum();
    long margin = members.stream().mapToLong(MemberRisk::margin).sum();
    String total = day.wording().say("total");
    table.total(total, "", "", accounts, margin, "", "", "");
    detail.total(total, null, null, null, accounts, margin, null, null, null, null);
    List<MemberRisk> losing =
        members.stream().filter(row -> row.worstLoss() != null && row.worstLoss() > 0).toList();
    if (!losing.isEmpty()) {
      section.add(chart(segment, losing));
    }
    Set<String> historical =
        losing.stream()
            .filter(row -> HistoricalSet.NAME.equals(row.worstScenarioSet()))
            .map(row -> requireNonNull(row.worstScenario()))
            .collect(Collectors.toSet());
    day.historical(segment).stream()
        .filter(cover -> historical.contains(cover.scenario()))
        .mapToDouble(Cover::proxiedExposure)
        .filter(ScenarioNames::isShown)
        .max()
        .ifPresent(share -> section.note("note.historical_members", segment, Cell.percent(share)));
  }

  private Chart chart(Segment segment, List<MemberRisk> losing) {
    Wording wording = day.wording();
    List<String> defaulters = day.worst(segment).map(WorstCover::defaulters).orElse(List.of());
    BarChart chart =
        new BarChart(wording.say("chart.members", segment))
            .key("main", wording.say("legend.defaulters"))
            .key("second", wording.say("legend.others"));
    for (MemberRisk row : losing.stream().limit(CHARTED).toList()) {
      long loss = requireNonNull(row.worstLoss());
      String style = defaulters.contains(row.memberGroup()) ? "main" : "second";
      chart.bar(row.member(), 0, loss, style, wording.millions(loss));
    }
    return chart.draw();
  }

  private @Nullable String worstScenario(MemberRisk row) {
    return row.worstScenario() == null
            || row.worstScenarioSet() == null
            || Objects.equals(row.worstLoss(), 0L)
        ? null
        : day.scenario(row.segment(), row.worstScenarioSet(), row.worstScenario());
  }
}
