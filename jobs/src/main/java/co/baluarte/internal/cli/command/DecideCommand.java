package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.print.Columns;
import co.baluarte.internal.cli.print.FindingsDigest;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.job.Recorder;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.store.record.DoubtCase;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreLocation;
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
  record DoubtsDecided(int accepted, int open) implements Line {}

  @Option(names = "--date", hidden = true)
  private @Nullable LocalDate date;

  @Override
  Question question() {
    return new Question.Decide(date);
  }

  @Override
  void summarise(Outcome outcome, Rules rules, Terminal terminal) {
    List<DoubtCase> accepted = DoubtCase.accepted(outcome.closed());
    new Columns<>(accepted)
        .add("code", one -> one.finding().code())
        .add("subject", one -> one.finding().subject())
        .add("from", one -> one.days().first())
        .add("to", one -> one.days().last())
        .add("pesos", one -> one.finding().amount())
        .add("by", one -> one.finding().decidedBy())
        .grid()
        .print(terminal, terminal.say("accepted"));
    if (accepted.isEmpty()) {
      terminal.print("none_decided");
    }
  }

  @Override
  void printFindings(Recorder.Recorded done, StoreLocation location, Terminal terminal) {
    List<StoredFinding> closed = done.outcome().closed();
    Sources stored = new Sources(Store.open(location));
    stored.carryDoubts(Partitions.ALL);
    // After a trial the store still holds the closed ones as open.
    List<StoredFinding> left =
        stored.doubts().stream()
            .filter(
                row ->
                    closed.stream()
                        .noneMatch(
                            one -> one.topic().equals(row.topic()) && one.day().equals(row.day())))
            .toList();
    FindingsDigest.printNewWarnings(done.outcome().findings(), done.earlier(), terminal);
    terminal.tell(
        new DoubtsDecided(DoubtCase.accepted(closed).size(), DoubtCase.open(left).size()));
  }
}
