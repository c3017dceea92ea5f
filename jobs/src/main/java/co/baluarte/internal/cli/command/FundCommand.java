package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.cli.print.Terminal;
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
  void summarise(Outcome outcome, Rules rules, Terminal terminal) {
    Grid sizes =
        new Grid(
            "segment", "rule", "size", "days", "missing", "above the fund", "above in the month");
    for (DefaultFund row : outcome.rows(Tables.DEFAULT_FUND)) {
      Object rule = row.inForce() ? terminal.say("in_force", row.rule()) : row.rule();
      Grid.Figure inMonth =
          new Grid.Figure(terminal.say("count_of", row.daysAboveInMonth(), row.daysInMonth()));
      sizes.add(
          row.segment(), rule, row.size(), row.days(), row.daysMissing(), row.daysAbove(), inMonth);
    }
    sizes.print(terminal, terminal.say("fund_for", month));

    Map<Segment, Waterfall> worst = new TreeMap<>();
    for (Waterfall row : outcome.rows(Tables.WATERFALL)) {
      worst.merge(
          row.segment(), row, BinaryOperator.maxBy(Comparator.comparingLong(Waterfall::cover2)));
    }
    worst
        .values()
        .forEach(row -> printWaterfall(row, outcome.rows(Tables.SURVIVOR_COSTS), terminal));
    if (!noReverse) {
      printReverseStress(outcome.rows(Tables.REVERSE_STRESS), terminal);
    }
  }

  private static void printWaterfall(Waterfall worst, List<SurvivorCost> costs, Terminal terminal) {
    Grid layers =
        new Grid("layer", "pesos")
            .add(terminal.say("layer.defaulters_margin"), worst.defaultersMargin())
            .add(terminal.say("layer.guarantees"), worst.guarantees())
            .add(terminal.say("layer.defaulters_contributions"), worst.defaultersContributions())
            .add(terminal.say("layer.house_capital"), worst.houseCapital())
            .add(terminal.say("layer.survivors"), worst.survivorsContributions());
    costs.stream()
        .filter(row -> row.segment() == worst.segment() && row.date().equals(worst.date()))
        .filter(row -> row.cost() > 0)
        .sorted(Comparator.comparingLong(SurvivorCost::cost).reversed())
        .limit(MEMBERS_SHOWN)
        .forEach(row -> layers.add("  " + terminal.say("of_which", row.member()), row.cost()));
    layers
        .add(terminal.say("layer.uncovered"), worst.uncovered())
        .add(terminal.say("layer.loss"), worst.loss());
    String who =
        worst.firstGroup() + (worst.secondGroup() == null ? "" : " + " + worst.secondGroup());

    layers.print(
        terminal, terminal.say("waterfall", worst.segment(), who, worst.date(), worst.scenario()));
  }

  private static void printReverseStress(List<ReverseStress> rows, Terminal terminal) {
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
      Grid.Figure multiple =
          reached ? Grid.decimal(row.multiple(), 4) : new Grid.Figure(terminal.say("over_ten"));
      String scenario = reached ? row.scenario() : null;
      grid.add(row.segment(), terminal.word(row.scenarioSet()), multiple, row.defaults(), scenario);
    }

    grid.print(terminal, terminal.say("reverse", rows.isEmpty() ? "" : rows.get(0).date()));
  }
}
