package co.baluarte.internal.report.stress;

import co.baluarte.internal.job.StressJob;
import co.baluarte.internal.method.calls.CallTrigger;
import co.baluarte.internal.method.calls.ExtraordinaryCalls;
import co.baluarte.internal.method.calls.MarginCall;
import co.baluarte.internal.method.collateral.AccountCollateral;
import co.baluarte.internal.method.collateral.CollateralCover;
import co.baluarte.internal.method.finding.Observation;
import co.baluarte.internal.method.margin.LargePosition;
import co.baluarte.internal.method.margin.ModelPlanner;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.Concentration;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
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

  private static final int ON_PAGE = 10;

  Section largePositions() {
    Section section = day.section("large");
    Comparator<LargePosition> ties =
        Comparator.comparing(LargePosition::member)
            .thenComparing(LargePosition::account)
            .thenComparing(LargePosition::subject);
    Largest<LargePosition> large = new Largest<>(row -> Math.round(1e6 * volumes(row)), ties);
    day.forEach(Tables.LARGE_POSITIONS, row -> day.shows(row.member()), large::add);
    section.note("note.large", large.count());
    ReportTable table = section.table("large").onPage(ON_PAGE);
    for (LargePosition row : large.rows()) {
      table.row(
          row.member(),
          row.account(),
          day.wording().names(row.subject()),
          Math.round(row.netPosition()),
          Math.round(row.dailyVolume()),
          Cell.of(Format.WHOLE_PERCENT, row.dailyVolume() > 0 ? volumes(row) : null),
          row.daysToClose(),
          Cell.of(Format.WHOLE_PERCENT, row.uplift()));
    }
    large.noteIfCut(section, Segment.DERIVATIVES);
    concentration(section);
    return section;
  }

  private void concentration(Section section) {
    List<Concentration> rows = day.read(Tables.CONCENTRATION, row -> day.shows(row.member()));
    rows.sort(Concentration.SLOWEST_FIRST);
    ReportTable table = section.table("concentration").onPage(ON_PAGE);
    for (Concentration row : rows) {
      Long volume = row.dailyVolume() == null ? null : Math.round(row.dailyVolume());
      table.row(
          row.member(),
          row.share(),
          Math.round(row.netPosition()),
          volume,
          Cell.decimal(row.daysOfVolume()));
    }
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
    ReportTable moved = section.table("triggers", segment).onPage(ON_PAGE);
    for (CallTrigger row : triggers) {
      moved.row(
          day.wording().names(row.marginGroup()),
          Cell.percent(row.move()),
          Cell.percent(row.callFluctuation()));
    }
    Comparator<MarginCall> ties =
        Comparator.comparing(MarginCall::member).thenComparing(MarginCall::account);
    Largest<MarginCall> calls = new Largest<>(MarginCall::amount, ties);
    day.forEach(
        Tables.MARGIN_CALLS,
        row -> row.segment() == segment && day.shows(row.member()),
        calls::add);
    if (!triggers.isEmpty()) {
      section.note("note.calls", segment, calls.count(), day.wording().pesos(calls.total()));
    }
    ReportTable table = section.table("calls", segment).onPage(ON_PAGE);
    calls.rows().forEach(row -> table.row(row.member(), row.account(), row.amount()));
    calls.noteIfCut(section, segment);
  }

  private void collateralCover(Section section, Segment segment) {
    ReportTable table = section.table("collateral_cover", segment);
    Optional<MonthFund> fund = day.fund(segment, day.month());
    for (CollateralCover row : day.read(Tables.COLLATERAL_COVER, any -> any.segment() == segment)) {
      boolean above = fund.filter(own -> row.cover2() > own.size()).isPresent();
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
    Comparator<AccountCollateral> ties =
        Comparator.comparing(AccountCollateral::member).thenComparing(AccountCollateral::account);
    Largest<AccountCollateral> owing = new Largest<>(AccountCollateral::shortfall, ties);
    day.forEach(
        Tables.ACCOUNT_COLLATERAL,
        row -> row.segment() == segment && row.shortfall() > 0 && day.shows(row.member()),
        owing::add);
    section.note("note.shortfalls", segment, owing.count(), day.wording().pesos(owing.total()));
    ReportTable table = section.table("shortfalls", segment).onPage(ON_PAGE);
    for (AccountCollateral row : owing.rows()) {
      table.row(
          row.member(), row.account(), row.margin(), row.posted(), row.eligible(), row.shortfall());
    }
    owing.noteIfCut(section, segment);
  }

  private static double volumes(LargePosition row) {
    return Math.abs(row.netPosition()) / row.dailyVolume();
  }
}
