package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.DayFlags;
import co.baluarte.internal.cli.flag.ScenarioFlag;
import co.baluarte.internal.cli.print.Columns;
import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.job.WhyJob;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.method.compare.CoverChange;
import co.baluarte.internal.store.record.Tables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = WhyJob.COMMAND,
    description =
        "Split the change in cover 2 between two days into prices, rulebook and positions.")
final class WhyCommand extends JobCommand {
  @Mixin private DayFlags days;
  @Mixin private ScenarioFlag scenarios;

  @Override
  Question question() {
    return new Question.Why(days.requiredRange(), scenarios.sets());
  }

  @Override
  void summarise(Outcome outcome, Rules rules, Terminal terminal) {
    new Columns<>(outcome.rows(Tables.COVER_CHANGE))
        .add("segment", CoverChange::segment)
        .add("set", row -> terminal.word(row.scenarioSet()))
        .add(outcome.from().toString(), CoverChange::cover2Before)
        .add("prices", row -> Grid.signed(row.pricesEffect()))
        .add("rulebook", row -> Grid.signed(row.rulebookEffect()))
        .add("positions", row -> Grid.signed(row.positionsEffect()))
        .add(outcome.to().toString(), CoverChange::cover2After)
        .grid()
        .print(terminal, terminal.say("why"));
  }
}
