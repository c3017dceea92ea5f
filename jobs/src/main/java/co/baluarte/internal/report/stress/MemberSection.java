package co.baluarte.internal.report.stress;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.method.scenario.RulebookSet;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.internal.method.stress.Cover;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.report.chart.BarChart;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.report.document.Wording;
import co.baluarte.internal.store.Tables;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Members ranked by their worst loss; in a member's copy, its own row and accounts. */
record MemberSection(StressDay day) {
  private static final int CHARTED = 10;

  Section build() {
    Section section = day.section(day.audience().isHouse() ? "members" : "own");
    for (Segment segment : day.segments()) {
      if (day.audience().isHouse()) {
        ranked(section, segment);
      } else {
        own(section, segment);
      }
    }
    return section;
  }

  private void ranked(Section section, Segment segment) {
    List<MemberRisk> members = day.members(segment);
    List<String> defaulters =
        day.worstBySet(segment).stream()
            .limit(1)
            .flatMap(worst -> worst.defaulters().stream())
            .toList();
    Wording wording = day.wording();
    ReportTable table = section.table("members", segment).onPage(15);
    ReportTable detail = section.table("member_detail", segment).workbookOnly();
    table.pageOnly();
    BarChart chart =
        new BarChart(wording.say("chart.members", segment))
            .key("main", wording.say("legend.defaulters"))
            .key("second", wording.say("legend.others"));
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
    table.total(wording.say("total"), "", "", accounts, margin, "", "", "");
    detail.total(wording.say("total"), null, null, null, accounts, margin, null, null, null, null);
    List<MemberRisk> losing =
        members.stream().filter(row -> row.worstLoss() != null && row.worstLoss() > 0).toList();
    losing.stream()
        .limit(CHARTED)
        .forEach(
            row -> {
              long loss = requireNonNull(row.worstLoss());
              chart.bar(
                  row.member(),
                  0,
                  (double) loss,
                  defaulters.contains(row.memberGroup()) ? "main" : "second",
                  wording.show(Cell.of(Format.MILLIONS, loss)));
            });
    if (!losing.isEmpty()) {
      section.add(chart.draw());
    }
    Set<String> historical =
        losing.stream()
            .filter(row -> HistoricalSet.NAME.equals(row.worstScenarioSet()))
            .map(row -> requireNonNull(row.worstScenario()))
            .collect(Collectors.toSet());
    day.covers(segment).stream()
        .filter(
            cover ->
                cover.scenarioSet().equals(HistoricalSet.NAME)
                    && historical.contains(cover.scenario()))
        .mapToDouble(Cover::proxiedExposure)
        .max()
        .ifPresent(share -> section.note("note.historical_members", segment, Cell.percent(share)));
  }

  private void own(Section section, Segment segment) {
    MemberRisk own = day.members(segment).get(0);
    section
        .table("own", segment)
        .row(
            own.accounts(),
            own.margin(),
            own.stressRisk(),
            own.worstLoss(),
            worstScenario(own),
            own.hedgeFailureLoss());
    Largest<AccountRisk> accounts =
        new Largest<>(AccountRisk::margin, Comparator.comparing(AccountRisk::account));
    day.sources()
        .forEach(
            Tables.ACCOUNT_RISK,
            day.slice(),
            row -> {
              if (row.segment() == segment && row.member().equals(own.member())) {
                accounts.add(row);
              }
            });
    ReportTable table = section.table("accounts", segment).onPage(15);
    accounts
        .rows()
        .forEach(
            row ->
                table.row(
                    row.account(),
                    day.wording().name("account", row.accountType().code()),
                    row.margin(),
                    row.offsetCredit(),
                    row.uncoveredLoss(),
                    row.worstScenario() == null
                        ? null
                        : day.scenario(segment, RulebookSet.NAME, row.worstScenario())));
    if (accounts.count() > Largest.KEPT) {
      section.note("note.largest", segment, Largest.KEPT, accounts.count());
    }
  }

  private @Nullable String worstScenario(MemberRisk row) {
    return row.worstScenario() == null
            || row.worstScenarioSet() == null
            || Objects.equals(row.worstLoss(), 0L)
        ? null
        : day.scenario(row.segment(), row.worstScenarioSet(), row.worstScenario());
  }
}
