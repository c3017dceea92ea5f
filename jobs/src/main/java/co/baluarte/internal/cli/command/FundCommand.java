package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.job.FundJob;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.method.fund.DefaultFund;
import co.baluarte.internal.method.fund.ReverseStress;
import co.baluarte.internal.method.fund.SurvivorCost;
import co.baluarte.internal.method.fund.Waterfall;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.store.record.Tables;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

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

  @Option(
      names = "--no-reverse",
      description = "Leave out reverse stress, though there are positions.")
  private boolean noReverse;

  @Override
  Question question() {
    return new Question.Fund(month, !noReverse, date);
  }

  @Override
  void summarise(Outcome outcome, Rules rules, PrintWriter out) {
    Grid sizes =
        new Grid(
            "segment", "rule", "size", "days", "missing", "above the fund", "above in the month");
    for (DefaultFund row : outcome.rows(Tables.DEFAULT_FUND)) {
      String rule = row.rule().code() + (row.inForce() ? " (in force)" : "");
      Grid.Figure inMonth = new Grid.Figure(row.daysAboveInMonth() + " of " + row.daysInMonth());
      sizes.add(
          row.segment(), rule, row.size(), row.days(), row.daysMissing(), row.daysAbove(), inMonth);
    }
    sizes.print(out, "Default fund for " + month + ", in pesos");

    Map<Segment, Waterfall> worst = new TreeMap<>();
    for (Waterfall row : outcome.rows(Tables.WATERFALL)) {
      worst.merge(
          row.segment(), row, BinaryOperator.maxBy(Comparator.comparingLong(Waterfall::cover2)));
    }
    worst.values().forEach(row -> printWaterfall(row, outcome.rows(Tables.SURVIVOR_COSTS), out));
    if (!noReverse) {
      printReverseStress(outcome.rows(Tables.REVERSE_STRESS), out);
    }
  }

  private static void printWaterfall(Waterfall worst, List<SurvivorCost> costs, PrintWriter out) {
    Grid layers =
        new Grid("layer", "pesos")
            .add("defaulters' margin", worst.defaultersMargin())
            .add("their individual guarantees", worst.guarantees())
            .add("defaulters' contributions", worst.defaultersContributions())
            .add("house capital", worst.houseCapital())
            .add("survivors' contributions", worst.survivorsContributions());
    costs.stream()
        .filter(row -> row.segment() == worst.segment() && row.date().equals(worst.date()))
        .filter(row -> row.cost() > 0)
        .sorted(Comparator.comparingLong(SurvivorCost::cost).reversed())
        .limit(MEMBERS_SHOWN)
        .forEach(row -> layers.add("  of which " + row.member(), row.cost()));
    layers.add("left uncovered", worst.uncovered()).add("loss", worst.loss());
    String who =
        worst.firstGroup() + (worst.secondGroup() == null ? "" : " + " + worst.secondGroup());
    String when = " on " + worst.date() + " in " + worst.scenario();
    layers.print(out, "Waterfall, " + worst.segment().code() + ": " + who + when);
  }

  private static void printReverseStress(List<ReverseStress> rows, PrintWriter out) {
    Comparator<ReverseStress> distance =
        Comparator.comparing(ReverseStress::multiple, Comparator.nullsLast(Double::compare));
    Map<SegmentSet, ReverseStress> nearest = new LinkedHashMap<>();
    for (ReverseStress row : rows) {
      SegmentSet set = new SegmentSet(row.segment(), row.scenarioSet());
      nearest.merge(set, row, BinaryOperator.minBy(distance));
    }
    Grid grid = new Grid("segment", "set", "multiple", "defaults", "scenario");
    for (ReverseStress row : nearest.values()) {
      boolean reached = row.multiple() != null;
      Grid.Figure multiple = reached ? Grid.decimal(row.multiple(), 4) : new Grid.Figure("over 10");
      String scenario = reached ? row.scenario() : null;
      grid.add(row.segment(), row.scenarioSet(), multiple, row.defaults(), scenario);
    }
    String when = rows.isEmpty() ? "" : " on " + rows.get(0).date();
    grid.print(out, "Reverse stress" + when + ": the scenario nearest to exhausting the fund");
  }
}
