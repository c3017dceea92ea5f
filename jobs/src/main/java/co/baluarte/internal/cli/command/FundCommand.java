package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.job.FundJob;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.method.fund.ReverseStress;
import co.baluarte.internal.method.fund.SurvivorCost;
import co.baluarte.internal.method.fund.Waterfall;
import co.baluarte.internal.store.Store;
import co.baluarte.internal.store.Tables;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The default fund. */
@Command(
    name = FundJob.COMMAND,
    description =
        "Size a month's default fund from the stored days, with contributions and waterfall. With"
            + " the inputs, also reverse stress.")
final class FundCommand extends JobCommand {
  private static final int MEMBERS_SHOWN = 5;

  @Option(
      names = "--month",
      required = true,
      paramLabel = "MONTH",
      description = "The month that the fund is for, like 2022-09.")
  private YearMonth month = YearMonth.from(LocalDate.EPOCH);

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "The stored day to reverse-stress. Default: the last, up to the month's end.")
  private @Nullable LocalDate date;

  @Override
  Outcome compute(Jobs jobs, Supplier<Store> completed) {
    return jobs.fund(completed.get()).run(month, date);
  }

  @Override
  List<String> ownArguments(Outcome outcome) {
    return Stream.concat(
            Stream.of("--month=" + month), Stream.ofNullable(date).map(day -> "--date=" + day))
        .toList();
  }

  @Override
  void summarise(Outcome outcome, PrintWriter out) {
    Grid sizes =
        new Grid(
            "segment", "rule", "size", "days", "missing", "above the fund", "above in the month");
    outcome
        .rows(Tables.DEFAULT_FUND)
        .forEach(
            row ->
                sizes.add(
                    row.segment(),
                    row.rule().code() + (row.inForce() ? " (in force)" : ""),
                    row.size(),
                    row.days(),
                    row.daysMissing(),
                    row.daysAbove(),
                    new Grid.Figure(row.daysAboveInMonth() + " of " + row.daysInMonth())));
    sizes.print(out, "Default fund for " + month + ", in pesos");

    outcome.rows(Tables.WATERFALL).stream()
        .collect(
            Collectors.toMap(
                Waterfall::segment,
                row -> row,
                BinaryOperator.maxBy(Comparator.comparingLong(Waterfall::cover2)),
                TreeMap::new))
        .values()
        .forEach(
            worst -> {
              Grid layers =
                  new Grid("layer", "pesos")
                      .add("defaulters' margin", worst.defaultersMargin())
                      .add("defaulters' contributions", worst.defaultersContributions())
                      .add("house capital", worst.houseCapital())
                      .add("survivors' contributions", worst.survivorsContributions());
              outcome.rows(Tables.SURVIVOR_COSTS).stream()
                  .filter(
                      row ->
                          row.segment() == worst.segment()
                              && row.date().equals(worst.date())
                              && row.cost() > 0)
                  .sorted(Comparator.comparingLong(SurvivorCost::cost).reversed())
                  .limit(MEMBERS_SHOWN)
                  .forEach(row -> layers.add("  of which " + row.member(), row.cost()));
              layers
                  .add("left uncovered", worst.uncovered())
                  .add("loss", worst.loss())
                  .print(
                      out,
                      "Waterfall, "
                          + worst.segment().code()
                          + ": "
                          + worst.firstGroup()
                          + (worst.secondGroup() == null ? "" : " + " + worst.secondGroup())
                          + " on "
                          + worst.date()
                          + " in "
                          + worst.scenario());
            });

    List<ReverseStress> reverse = outcome.rows(Tables.REVERSE_STRESS);
    Grid nearest = new Grid("segment", "set", "multiple", "defaults", "scenario");
    reverse.stream()
        .collect(
            Collectors.toMap(
                row -> List.of(row.segment(), row.scenarioSet()),
                row -> row,
                BinaryOperator.minBy(
                    Comparator.comparing(
                        ReverseStress::multiple, Comparator.nullsLast(Comparator.naturalOrder()))),
                LinkedHashMap::new))
        .values()
        .forEach(
            row ->
                nearest.add(
                    row.segment(),
                    row.scenarioSet(),
                    row.multiple() == null
                        ? new Grid.Figure("over 10")
                        : Grid.decimal(row.multiple(), 4),
                    row.defaults(),
                    row.multiple() == null ? null : row.scenario()));
    nearest.print(
        out,
        "Reverse stress"
            + (reverse.isEmpty() ? "" : " on " + reverse.get(0).date())
            + ": the scenario nearest to exhausting the fund");
  }
}
