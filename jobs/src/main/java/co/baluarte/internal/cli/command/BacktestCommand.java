package co.baluarte.internal.cli.command;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.cli.flag.DayFlags;
import co.baluarte.internal.cli.print.Columns;
import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.job.BacktestJob;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.method.backtest.BacktestResult;
import co.baluarte.internal.method.backtest.BacktestScope;
import co.baluarte.internal.store.record.Tables;
import java.util.Comparator;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = BacktestJob.COMMAND,
    description =
        "Test margin against the moves that followed: each share, product and pair, and with"
            + " positions each account.")
final class BacktestCommand extends JobCommand {
  private static final double TARGET = 0.99;

  @Mixin private DayFlags days;

  @Option(
      names = "--no-accounts",
      description = "Test the rulebook alone, though there are positions.")
  private boolean noAccounts;

  @Override
  Question question() {
    return new Question.Backtest(days.requiredRange(), !noAccounts);
  }

  @Override
  void summarise(Outcome outcome, Rules rules, Terminal terminal) {
    List<BacktestResult> results = outcome.rows(Tables.BACKTEST);
    new Columns<>(results.stream().filter(row -> row.scope() == BacktestScope.ACCOUNTS).toList())
        .add("segment", BacktestResult::segment)
        .add("observations", BacktestResult::observations)
        .add("missing", BacktestResult::observationsMissing)
        .add("breaches", BacktestResult::breaches)
        .add("coverage", row -> Grid.percent(row.coverage(), 4))
        .add("peak excess", BacktestResult::peakExcess)
        .add("Kupiec p", row -> Grid.decimal(row.kupiecP(), 4))
        .add("zone", BacktestResult::zone)
        .grid()
        .print(
            terminal,
            terminal.say("accounts_tested", new DateRange(outcome.from(), outcome.to()).phrase()));

    List<BacktestResult> tested =
        results.stream()
            .filter(row -> row.scope() != BacktestScope.ACCOUNTS && row.observations() > 0)
            .toList();
    List<BacktestResult> below =
        tested.stream()
            .filter(row -> requireNonNull(row.coverage()) < TARGET)
            .sorted(Comparator.comparingDouble(row -> requireNonNull(row.coverage())))
            .toList();
    new Columns<>(below)
        .add("segment", BacktestResult::segment)
        .add("scope", BacktestResult::scope)
        .add("subject", BacktestResult::subject)
        .add("observations", BacktestResult::observations)
        .add("breaches", BacktestResult::breaches)
        .add("coverage", row -> Grid.percent(row.coverage(), 2))
        .add("zone", BacktestResult::zone)
        .add("printed F", row -> Grid.percent(row.fluctuation(), 2))
        .add("F for 99%", row -> Grid.percent(row.coveringFluctuation(), 2))
        .grid()
        .print(terminal, terminal.say("below_target"));
    String shares = covered(terminal, tested, below, BacktestScope.SHARE);
    String pairs = covered(terminal, tested, below, BacktestScope.PAIR);
    String products = covered(terminal, tested, below, BacktestScope.PRODUCT);
    terminal.print("covered", shares, pairs, products);
    terminal.out().println();
  }

  private static String covered(
      Terminal terminal,
      List<BacktestResult> all,
      List<BacktestResult> below,
      BacktestScope scope) {
    long tested = all.stream().filter(row -> row.scope() == scope).count();
    return terminal.say(
        "count_of", tested - below.stream().filter(row -> row.scope() == scope).count(), tested);
  }
}
