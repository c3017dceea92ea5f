package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.DayFlags;
import co.baluarte.internal.cli.flag.ScenarioFlag;
import co.baluarte.internal.cli.print.CoverGrid;
import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.StressJob;
import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.method.stress.HedgeFailure;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.store.Store;
import co.baluarte.internal.store.Tables;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Margin and stress. */
@Command(
    name = StressJob.COMMAND,
    description =
        "Margin every account and find cover 2, for a day or a range. Default: the last day in the"
            + " positions.")
final class StressCommand extends JobCommand {
  @Mixin private DayFlags days;
  @Mixin ScenarioFlag scenarios;

  @Override
  Outcome compute(Jobs jobs, Supplier<Store> completed) {
    return jobs.stress().run(days.range(), scenarios.sets());
  }

  @Override
  List<String> ownArguments(Outcome outcome) {
    return scenarios.arguments(outcome);
  }

  @Override
  void summarise(Outcome outcome, PrintWriter out) {
    List<MemberRisk> members = outcome.rows(Tables.MEMBER_RISK);
    LocalDate last =
        members.stream().map(MemberRisk::date).max(Comparator.naturalOrder()).orElseThrow();
    Grid margins = new Grid("segment", "members", "accounts", "margin", "cover 2 if hedges fail");
    members.stream()
        .filter(row -> row.date().equals(last))
        .collect(Collectors.groupingBy(MemberRisk::segment, TreeMap::new, Collectors.toList()))
        .forEach(
            (segment, rows) ->
                margins.add(
                    segment,
                    rows.size(),
                    rows.stream().mapToLong(MemberRisk::accounts).sum(),
                    rows.stream().mapToLong(MemberRisk::margin).sum(),
                    outcome.rows(Tables.HEDGE_FAILURE).stream()
                        .filter(row -> row.date().equals(last) && row.segment() == segment)
                        .map(HedgeFailure::cover2)
                        .findFirst()
                        .orElse(null)));
    margins.print(out, "Margin on " + last + ", in pesos");

    boolean oneDay = outcome.from().equals(outcome.to());
    CoverGrid.print(
        outcome.rows(Tables.WORST_COVER).stream()
            .collect(
                Collectors.toMap(
                    row -> List.of(row.segment(), row.scenarioSet()),
                    row -> row,
                    BinaryOperator.maxBy(WorstCover.BY_SEVERITY),
                    LinkedHashMap::new))
            .values(),
        oneDay,
        out,
        oneDay
            ? "Cover 2: what the two worst defaults leave above margin"
            : "Cover 2 on the worst day " + new DateRange(outcome.from(), outcome.to()));

    Grid collateral = new Grid("segment", "set", "against margin", "against collateral");
    outcome.rows(Tables.COLLATERAL_COVER).stream()
        .filter(row -> row.date().equals(last))
        .forEach(
            row ->
                collateral.add(
                    row.segment(), row.scenarioSet(), row.cover2AgainstMargin(), row.cover2()));
    collateral.print(out, "Cover 2 against stressed collateral on " + last);

    Grid calls = new Grid("date", "segment", "groups triggered");
    outcome.rows(Tables.CALL_TRIGGERS).stream()
        .collect(
            Collectors.groupingBy(
                row -> List.of(row.date(), row.segment()),
                LinkedHashMap::new,
                Collectors.counting()))
        .entrySet()
        .stream()
        .limit(10)
        .forEach(day -> calls.add(day.getKey().get(0), day.getKey().get(1), day.getValue()));
    calls.print(out, "Extraordinary calls (the first ten; see margin_calls)");
  }
}
