package co.baluarte.internal.report.stress;

import co.baluarte.internal.job.StressJob;
import co.baluarte.internal.method.calls.CallTrigger;
import co.baluarte.internal.method.calls.ExtraordinaryCalls;
import co.baluarte.internal.method.calls.MarginCall;
import co.baluarte.internal.method.collateral.AccountCollateral;
import co.baluarte.internal.method.collateral.CollateralCover;
import co.baluarte.internal.method.finding.Observation;
import co.baluarte.internal.method.fund.FundTest;
import co.baluarte.internal.method.margin.ModelPlanner;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.AccountLists;
import co.baluarte.internal.report.Largest;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.store.record.Tables;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** What concerns single accounts: large positions, shortfalls and extraordinary calls. */
record AccountSections(StressDay day) {
  private static final List<Class<? extends Observation>> CALLS_UNKNOWN =
      List.of(
          ExtraordinaryCalls.NoPreviousDay.class,
          ExtraordinaryCalls.CallsIncomplete.class,
          ModelPlanner.PreviousDayUnpriced.class);

  AccountLists lists() {
    return new AccountLists(day.sources(), day.wording(), day.date(), member -> true);
  }

  Section collateral() {
    Section section = day.section("collateral");
    if (!day.sources().dates(Tables.ACCOUNT_COLLATERAL).contains(day.date())) {
      section.note("note.no_collateral");
      return section;
    }
    for (Segment segment : day.segments()) {
      collateralCover(section, segment);
      shortfalls(section, segment);
    }
    return section;
  }

  Section calls() {
    Section section = day.section("calls");
    List<CallTrigger> triggers = day.read(Tables.CALL_TRIGGERS, row -> true);
    triggers.sort(
        Comparator.comparingDouble((CallTrigger row) -> -Math.abs(row.move()))
            .thenComparing(CallTrigger::marginGroup));
    for (Segment segment : Segment.values()) {
      calls(section, segment, triggers.stream().filter(row -> row.segment() == segment).toList());
    }
    if (triggers.isEmpty()) {
      boolean unknown =
          day.sources().findings().stream()
              .anyMatch(
                  row -> row.command().equals(StressJob.COMMAND) && row.isAmong(CALLS_UNKNOWN));
      section.note(unknown ? "note.calls_unknown" : "note.no_calls");
    }
    return section;
  }

  private void calls(Section section, Segment segment, List<CallTrigger> triggers) {
    ReportTable moved = section.table("triggers", segment).onPage(AccountLists.ON_PAGE);
    for (CallTrigger row : triggers) {
      moved.row(
          day.wording().names(row.marginGroup()),
          Cell.percent(row.move()),
          Cell.percent(row.callFluctuation()));
    }
    Largest<MarginCall> calls = lists().addCalls(section, segment);
    if (!triggers.isEmpty()) {
      section.note("note.calls", segment, calls.count(), day.wording().pesos(calls.total()));
    }
  }

  private void collateralCover(Section section, Segment segment) {
    ReportTable table = section.table("collateral_cover", segment);
    Optional<FundTest> fund = day.test(segment, day.date());
    for (CollateralCover row : day.read(Tables.COLLATERAL_COVER, any -> any.segment() == segment)) {
      boolean above = fund.filter(own -> row.cover2() > own.fund()).isPresent();
      table.row(
          day.set(row.scenarioSet()),
          day.scenario(segment, row.scenarioSet(), row.scenario()),
          day.groups(row.firstGroup(), row.firstLoss(), row.secondGroup(), row.secondLoss()),
          Cell.whole(row.cover2()).flaggedIf(above),
          row.cover2AgainstMargin());
      if (above) {
        section.warn("", "warning.collateral", segment);
      }
    }
  }

  private void shortfalls(Section section, Segment segment) {
    Largest<AccountCollateral> owing = lists().collateral(segment, row -> row.shortfall() > 0);
    section.note("note.shortfalls", segment, owing.count(), day.wording().pesos(owing.total()));
    ReportTable table = section.table("shortfalls", segment).onPage(AccountLists.ON_PAGE);
    for (AccountCollateral row : owing.rows()) {
      table.row(
          row.member(), row.account(), row.margin(), row.posted(), row.eligible(), row.shortfall());
    }
    owing.noteIfCut(section, segment);
  }
}
