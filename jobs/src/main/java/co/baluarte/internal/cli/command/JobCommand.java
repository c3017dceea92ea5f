package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.FilingFlags;
import co.baluarte.internal.cli.flag.SparkFlags;
import co.baluarte.internal.cli.print.DoubtsDigest;
import co.baluarte.internal.cli.print.FindingsDigest;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.job.Filing;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.PreparedRequest;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.job.Recorder;
import co.baluarte.internal.job.RunRequest;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.store.record.DoubtCase;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.internal.store.table.Stored;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.apache.commons.text.WordUtils;
import picocli.CommandLine.Mixin;

/** A command that computes tables, stores them as one run, and sums them up. */
abstract class JobCommand extends InputsCommand {
  record WritingTables() implements Line {}

  record FiguresSynthetic() implements Line {}

  record FiguresProvisional() implements Line {}

  record EditionsUsed(List<String> editions) implements Line {}

  record KeptByReference(List<String> kinds) implements Line {}

  record RunStored(String run, String store) implements Line {}

  record TablesWritten(List<String> tables) implements Line {}

  record TrialNotStored(String store) implements Line {}

  @Mixin private FilingFlags filing;

  abstract Question question();

  abstract void summarise(Outcome outcome, Rules rules, Terminal terminal);

  @Override
  public Integer call() {
    return strict.status(
        record(request(question()), store.location(spark), filing.chosen(), spark, terminal()));
  }

  /** Stores a request as one run, tells how it went, and gives its findings. */
  List<StoredFinding> record(
      RunRequest request,
      StoreLocation location,
      Filing filing,
      SparkFlags engine,
      Terminal terminal) {
    StringWriter summary = new StringWriter();
    Recorder.Recorded done;
    try (Progress progress = new Progress(terminal);
        Recorder recorder = new Recorder(location, filing, engine.runner(progress))) {
      PreparedRequest prepared = PreparedRequest.of(request, engine.runner(progress));
      done =
          recorder.record(
              prepared,
              outcome -> {
                summarise(outcome, prepared.rules(), terminal.writingTo(new PrintWriter(summary)));
                if (!filing.trial()) {
                  progress.accept(new WritingTables());
                }
              });
    }
    List<StoredFinding> findings = done.outcome().findings();
    terminal.out().println();
    if (done.run().row().synthetic()) {
      terminal.show(new FiguresSynthetic());
      terminal.out().println();
    }
    if (findings.stream().anyMatch(StoredFinding::isOpenDoubt)) {
      terminal.show(new FiguresProvisional());
      terminal.out().println();
    }
    terminal.out().print(summary);
    printEditions(done.run().row(), terminal);
    if (filing.trial()) {
      terminal.show(new TrialNotStored(location.toString()));
    } else {
      printRecord(done.run(), done.outcome(), location, terminal);
    }
    terminal.out().flush();
    terminal.err().println();
    printFindings(done, location, terminal);
    return findings;
  }

  void printFindings(Recorder.Recorded done, StoreLocation location, Terminal terminal) {
    Outcome outcome = done.outcome();
    DoubtsDigest.printFirstAccepted(
        DoubtCase.firstAccepted(
            outcome.findings(), done.earlier(), () -> outcome.rows(Tables.DECISIONS)),
        terminal);
    FindingsDigest.printNew(outcome.findings(), done.earlier(), terminal);
  }

  private static void printEditions(Run run, Terminal terminal) {
    terminal.out().println();
    List<String> editions = run.editions().stream().map(Run.EditionUsed::edition).toList();
    if (!editions.isEmpty()) {
      terminal.show(new EditionsUsed(editions));
    }
  }

  private static void printRecord(
      Stored<Run> stored, Outcome outcome, StoreLocation location, Terminal terminal) {
    List<String> uncopied =
        stored.row().inputs().stream()
            .filter(input -> input.kept() == Run.Keeping.REFERENCE)
            .map(Run.InputUsed::kind)
            .distinct()
            .toList();
    if (!uncopied.isEmpty()) {
      terminal.show(new KeptByReference(uncopied));
    }
    terminal.show(new RunStored(stored.runId(), location.toString()));
    List<String> tables =
        outcome.tables().stream()
            .filter(output -> !output.replaces().isEmpty())
            .map(output -> output.table().name())
            .sorted()
            .toList();
    terminal
        .out()
        .println(
            WordUtils.wrap(
                terminal.text(new TablesWritten(tables)),
                92,
                System.lineSeparator() + " ".repeat(8),
                false));
  }
}
