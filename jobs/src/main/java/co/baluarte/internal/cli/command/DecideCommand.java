package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.print.Columns;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.store.record.DoubtCase;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = Jobs.DECIDE,
    description =
        "Close the stored doubts that the decisions accept, without running any day again.")
final class DecideCommand extends JobCommand {
  @Option(names = "--date", hidden = true)
  private @Nullable LocalDate date;

  @Override
  Question question() {
    return new Question.Decide(date);
  }

  @Override
  void summarise(Outcome outcome, Rules rules, PrintWriter out) {
    List<DoubtCase> accepted = DoubtCase.accepted(outcome.findingsRewritten());
    new Columns<>(accepted)
        .add("code", one -> one.finding().code())
        .add("subject", one -> one.finding().subject())
        .add("from", one -> one.days().first())
        .add("to", one -> one.days().last())
        .add("by", one -> one.finding().decidedBy())
        .grid()
        .print(out, "Accepted");
    if (accepted.isEmpty()) {
      out.println("The decisions close no doubt that is open in the store.");
    }
  }
}
