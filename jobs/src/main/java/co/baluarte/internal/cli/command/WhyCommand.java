package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.DayFlags;
import co.baluarte.internal.cli.flag.ScenarioFlag;
import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.WhyJob;
import co.baluarte.internal.store.Store;
import co.baluarte.internal.store.Tables;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Splits a change in cover 2. */
@Command(
    name = WhyJob.COMMAND,
    description =
        "Split the change in cover 2 between two days into prices, rulebook and positions.")
final class WhyCommand extends JobCommand {
  @Mixin private DayFlags days;
  @Mixin private ScenarioFlag scenarios;

  @Override
  Outcome compute(Jobs jobs, Supplier<Store> completed) {
    return jobs.why().run(days.requiredRange(), scenarios.sets());
  }

  @Override
  List<String> ownArguments(Outcome outcome) {
    return scenarios.arguments(outcome);
  }

  @Override
  void summarise(Outcome outcome, PrintWriter out) {
    Grid grid =
        new Grid(
            "segment",
            "set",
            outcome.from().toString(),
            "prices",
            "rulebook",
            "positions",
            outcome.to().toString());
    outcome
        .rows(Tables.COVER_CHANGE)
        .forEach(
            row ->
                grid.add(
                    row.segment(),
                    row.scenarioSet(),
                    row.cover2Before(),
                    Grid.signed(row.pricesEffect()),
                    Grid.signed(row.rulebookEffect()),
                    Grid.signed(row.positionsEffect()),
                    row.cover2After()));
    grid.print(out, "Why cover 2 moved, in pesos");
  }
}
