package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.DayFlags;
import co.baluarte.internal.cli.flag.ScenarioFlag;
import co.baluarte.internal.cli.print.CoverGrid;
import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.job.StressJob;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.method.calls.CallTrigger;
import co.baluarte.internal.method.collateral.CollateralCover;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.HedgeFailure;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.store.record.Tables;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = StressJob.COMMAND,
    description =
        "Margin every account and find cover 2, for a day or a range. Default: the last day in the"
            + " positions.")
final class StressCommand extends JobCommand {
  private record SegmentDay(LocalDate date, Segment segment) {}

  @Mixin private DayFlags days;
  @Mixin private ScenarioFlag scenarios;

  @Override
  Question question() {
    return new Question.Stress(days.range(), scenarios.sets());
  }

  @Override
  void summarise(Outcome outcome, Rules rules, Terminal terminal) {
    List<MemberRisk> members = outcome.rows(Tables.MEMBER_RISK);
    LocalDate last =
        members.stream().map(MemberRisk::date).max(Comparator.naturalOrder()).orElseThrow();
    Grid margins = new Grid("segment", "members", "accounts", "margin", "cover 2 if hedges fail");
    for (Segment segment : Segment.values()) {
      List<MemberRisk> rows =
          members.stream()
              .filter(row -> row.date().equals(last) && row.segment() == segment)
              .toList();
      if (!rows.isEmpty()) {
        long accounts = rows.stream().mapToLong(MemberRisk::accounts).sum();
        long margin = rows.stream().mapToLong(MemberRisk::margin).sum();
        margins.add(segment, rows.size(), accounts, margin, hedgeFailure(outcome, last, segment));
      }
    }
    margins.print(terminal, terminal.say("margin_on", last));
    printCovers(outcome, terminal);

    Grid collateral = new Grid("segment", "set", "against margin", "against collateral");
    for (CollateralCover row : outcome.rows(Tables.COLLATERAL_COVER)) {
      if (row.date().equals(last)) {
        collateral.add(
            row.segment(),
            terminal.word(row.scenarioSet()),
            row.cover2AgainstMargin(),
            row.cover2());
      }
    }
    collateral.print(terminal, terminal.say("collateral_on", last));
    printCalls(outcome.rows(Tables.CALL_TRIGGERS), terminal);
  }

  private static @Nullable Long hedgeFailure(Outcome outcome, LocalDate date, Segment segment) {
    return outcome.rows(Tables.HEDGE_FAILURE).stream()
        .filter(row -> row.date().equals(date) && row.segment() == segment)
        .map(HedgeFailure::cover2)
        .findFirst()
        .orElse(null);
  }

  private static void printCovers(Outcome outcome, Terminal terminal) {
    Map<SegmentSet, WorstCover> worst = new LinkedHashMap<>();
    for (WorstCover row : outcome.rows(Tables.WORST_COVER)) {
      SegmentSet set = new SegmentSet(row.segment(), row.scenarioSet());
      worst.merge(set, row, BinaryOperator.maxBy(WorstCover.BY_SEVERITY));
    }
    boolean oneDay = outcome.from().equals(outcome.to());
    String title =
        oneDay
            ? terminal.say("cover")
            : terminal.say("cover_of_range", new DateRange(outcome.from(), outcome.to()).phrase());
    CoverGrid.print(worst.values(), oneDay, terminal, title);
  }

  private static void printCalls(List<CallTrigger> triggers, Terminal terminal) {
    Map<SegmentDay, Integer> groups = new LinkedHashMap<>();
    triggers.forEach(
        row -> groups.merge(new SegmentDay(row.date(), row.segment()), 1, Integer::sum));
    Grid grid = new Grid("date", "segment", "groups triggered");
    groups.keySet().stream()
        .limit(10)
        .forEach(day -> grid.add(day.date(), day.segment(), groups.get(day)));
    grid.print(terminal, terminal.say("calls"));
  }
}
