package co.baluarte.internal.cli.command;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.cli.flag.DayFlags;
import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.job.BacktestJob;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.method.backtest.BacktestResult;
import co.baluarte.internal.method.backtest.BacktestScope;
import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.store.Store;
import co.baluarte.internal.store.Tables;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The backtests. */
@Command(
    name = BacktestJob.COMMAND,
    description =
        "Test margin against the moves that followed: each share and pair, and with positions each"
            + " account.")
final class BacktestCommand extends JobCommand {
  private static final double TARGET = 0.99;

  @Mixin private DayFlags days;

  @Override
  Outcome compute(Jobs jobs, Supplier<Store> completed) {
    return jobs.backtest().run(days.requiredRange());
  }

  @Override
  List<String> ownArguments(Outcome outcome) {
    return DayFlags.arguments(outcome);
  }

  @Override
  void summarise(Outcome outcome, PrintWriter out) {
    List<BacktestResult> results = outcome.rows(Tables.BACKTEST);
    Grid accounts =
        new Grid(
            "segment",
            "observations",
            "missing",
            "breaches",
            "coverage",
            "peak excess",
            "Kupiec p",
            "zone");
    results.stream()
        .filter(row -> row.scope() == BacktestScope.ACCOUNTS)
        .forEach(
            row ->
                accounts.add(
                    row.segment(),
                    row.observations(),
                    row.observationsMissing(),
                    row.breaches(),
                    Grid.percent(row.coverage(), 4),
                    row.peakExcess(),
                    Grid.decimal(row.kupiecP(), 4),
                    row.zone()));
    accounts.print(out, "Accounts " + new DateRange(outcome.from(), outcome.to()));

    List<BacktestResult> rules =
        results.stream()
            .filter(row -> row.scope() != BacktestScope.ACCOUNTS && row.observations() > 0)
            .toList();
    List<BacktestResult> below =
        rules.stream()
            .filter(row -> requireNonNull(row.coverage()) < TARGET)
            .sorted(Comparator.comparingDouble(row -> requireNonNull(row.coverage())))
            .toList();
    Grid grid =
        new Grid(
            "segment",
            "scope",
            "subject",
            "observations",
            "breaches",
            "coverage",
            "zone",
            "printed F",
            "F for 99%");
    below.forEach(
        row ->
            grid.add(
                row.segment(),
                row.scope(),
                row.subject(),
                row.observations(),
                row.breaches(),
                Grid.percent(row.coverage(), 2),
                row.zone(),
                Grid.percent(row.fluctuation(), 1),
                Grid.percent(row.coveringFluctuation(), 1)));
    grid.print(out, "Shares and pairs below 99%");
    out.printf(
        Locale.ROOT,
        "Covered at 99%% or more: %d of %d shares, and %d of %d pairs.%n%n",
        count(rules, BacktestScope.SHARE) - count(below, BacktestScope.SHARE),
        count(rules, BacktestScope.SHARE),
        count(rules, BacktestScope.PAIR) - count(below, BacktestScope.PAIR),
        count(rules, BacktestScope.PAIR));
  }

  private static long count(List<BacktestResult> results, BacktestScope scope) {
    return results.stream().filter(row -> row.scope() == scope).count();
  }
}
