package co.baluarte.internal.report.stress;

import co.baluarte.internal.method.calls.CallTrigger;
import co.baluarte.internal.method.calls.ExtraordinaryCalls;
import co.baluarte.internal.method.calls.MarginCall;
import co.baluarte.internal.method.collateral.AccountCollateral;
import co.baluarte.internal.method.collateral.CollateralCover;
import co.baluarte.internal.method.finding.Observation;
import co.baluarte.internal.method.margin.LargePosition;
import co.baluarte.internal.method.margin.ModelPlanner;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.report.document.Cell;
import co.baluarte.internal.report.document.Format;
import co.baluarte.internal.report.document.ReportTable;
import co.baluarte.internal.report.document.Section;
import co.baluarte.internal.store.Tables;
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
    Largest<LargePosition> large =
        new Largest<>(
            row -> Math.round(1e6 * volumes(row)),
            Comparator.comparing(LargePosition::member)
                .thenComparing(LargePosition::account)
                .thenComparing(LargePosition::subject));
    day.sources()
        .forEach(
            Tables.LARGE_POSITIONS,
            day.slice(),
            row -> {
              if (day.audience().sees(row.member())) {
                large.add(row);
              }
            });
    section.note("note.large", large.count());
    ReportTable table = section.table("large").onPage(ON_PAGE);
    large
        .rows()
        .forEach(
            row ->
                table.row(
                    row.member(),
                    row.account(),
                    row.subject(),
                    Math.round(row.netPosition()),
                    Math.round(row.dailyVolume()),
                    Cell.of(Format.WHOLE_PERCENT, row.dailyVolume() > 0 ? volumes(row) : null),
                    row.daysToClose(),
                    Cell.of(Format.WHOLE_PERCENT, row.uplift())));
    noteIfCut(section, Segment.DERIVATIVES, large);
    return section;
  }

  Section collateral() {
    Section section = day.section("collateral");
    List<CollateralCover> covers = day.sources().read(Tables.COLLATERAL_COVER, day.slice());
    if (!day.sources().dates(Tables.ACCOUNT_COLLATERAL).contains(day.date())) {
      section.missing(
          "baluarte stress --date " + day.date() + " --data DIR --collateral FILE",
          "missing.collateral");
      return section;
    }
    for (Segment segment : day.segments()) {
      ReportTable cover = section.table("collateral_cover", segment);
      Optional<MonthFund> fund = day.fund(segment, day.month());
      covers.stream()
          .filter(row -> row.segment() == segment)
          .forEach(
              row -> {
                boolean above = fund.filter(own -> row.cover2() > own.size()).isPresent();
                cover.row(
                    day.set(row.scenarioSet()),
                    day.scenario(segment, row.scenarioSet(), row.scenario()),
                    day.groups(
                        row.firstGroup(), row.firstLoss(), row.secondGroup(), row.secondLoss()),
                    Cell.of(Format.WHOLE, row.cover2()).flaggedIf(above),
                    row.cover2AgainstMargin());
                if (above) {
                  section.warn("", "warning.collateral", segment);
                }
              });
      shortfalls(section, segment);
    }
    return section;
  }

  Section calls() {
    Section section = day.section("calls");
    List<CallTrigger> triggers = day.sources().read(Tables.CALL_TRIGGERS, day.slice());
    for (Segment segment : Segment.values()) {
      ReportTable moved = section.table("triggers", segment).onPage(ON_PAGE);
      triggers.stream()
          .filter(row -> row.segment() == segment)
          .sorted(
              Comparator.comparingDouble((CallTrigger row) -> -Math.abs(row.move()))
                  .thenComparing(CallTrigger::marginGroup))
          .forEach(
              row ->
                  moved.row(
                      row.marginGroup(),
                      Cell.percent(row.move()),
                      Cell.percent(row.callFluctuation())));
      Largest<MarginCall> calls =
          new Largest<>(
              MarginCall::amount,
              Comparator.comparing(MarginCall::member).thenComparing(MarginCall::account));
      day.sources()
          .forEach(
              Tables.MARGIN_CALLS,
              day.slice(),
              row -> {
                if (row.segment() == segment && day.audience().sees(row.member())) {
                  calls.add(row);
                }
              });
      if (!moved.rows().isEmpty()) {
        section.note("note.calls", segment, calls.count(), day.wording().pesos(calls.total()));
      }
      ReportTable table = section.table("calls", segment).onPage(ON_PAGE);
      calls.rows().forEach(row -> table.row(row.member(), row.account(), row.amount()));
      noteIfCut(section, segment, calls);
    }
    if (triggers.isEmpty()) {
      boolean unknown =
          day.sources().findings().stream()
              .anyMatch(row -> row.command().equals("stress") && row.isAmong(CALLS_UNKNOWN));
      section.note(unknown ? "note.calls_unknown" : "note.no_calls");
    }
    return section;
  }

  private void shortfalls(Section section, Segment segment) {
    Largest<AccountCollateral> owing =
        new Largest<>(
            AccountCollateral::shortfall,
            Comparator.comparing(AccountCollateral::member)
                .thenComparing(AccountCollateral::account));
    day.sources()
        .forEach(
            Tables.ACCOUNT_COLLATERAL,
            day.slice(),
            row -> {
              if (row.segment() == segment
                  && row.shortfall() > 0
                  && day.audience().sees(row.member())) {
                owing.add(row);
              }
            });
    section.note("note.shortfalls", segment, owing.count(), day.wording().pesos(owing.total()));
    ReportTable table = section.table("shortfalls", segment).onPage(ON_PAGE);
    owing
        .rows()
        .forEach(
            row ->
                table.row(
                    row.member(),
                    row.account(),
                    row.margin(),
                    row.posted(),
                    row.eligible(),
                    row.shortfall()));
    noteIfCut(section, segment, owing);
  }

  private static double volumes(LargePosition row) {
    return Math.abs(row.netPosition()) / row.dailyVolume();
  }

  private static void noteIfCut(Section section, Segment segment, Largest<?> rows) {
    if (rows.count() > Largest.KEPT) {
      section.note("note.largest", segment, Largest.KEPT, rows.count());
    }
  }
}
