package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.print.Columns;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.Past;
import co.baluarte.internal.store.record.DoubtCase;
import co.baluarte.internal.store.record.Store;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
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

  /**
   * Does so for another command, if that closes any, and says on standard error what it did. Gives
   * its exit status.
   */
  static int ifItClosesAny(Store store, List<String> flags, Terminal terminal) {
    DecideCommand decide = (DecideCommand) Commands.parsed(Jobs.DECIDE, flags);
    try (Progress progress = new Progress(terminal);
        Jobs jobs = decide.jobs(decide.spark, progress, Past.of(() -> store), () -> {})) {
      if (!jobs.closesAStoredDoubt()) {
        return 0;
      }
    }
    String[] words =
        Stream.of(List.of(Jobs.DECIDE), flags, terminal.arguments())
            .flatMap(List::stream)
            .toArray(String[]::new);
    return Commands.run(terminal.err(), terminal.err(), words);
  }

  @Override
  boolean readsPrices() {
    return false;
  }

  @Override
  Outcome compute(Jobs jobs, Supplier<Store> completed) {
    return jobs.decide(date != null ? date : lastDate(completed.get()));
  }

  @Override
  List<String> ownArguments(Outcome outcome) {
    return List.of("--date=" + outcome.to());
  }

  @Override
  void summarise(Outcome outcome, PrintWriter out) {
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

  /** A store with no run is refused for that. */
  private static LocalDate lastDate(Store store) {
    return store
        .lastRun()
        .map(last -> last.row().toDate())
        .orElseGet(() -> store.stressedDay(null));
  }
}
