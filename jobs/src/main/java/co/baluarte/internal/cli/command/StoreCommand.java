package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.SparkFlags;
import co.baluarte.internal.cli.flag.StoreFlag;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.job.Recorder;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.report.SignedFiles;
import co.baluarte.internal.store.kept.KeptCopies;
import co.baluarte.internal.store.record.RunWriter;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.StoreCheck;
import co.baluarte.internal.store.record.StoreRepair;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.StoreLocation;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Looks after a store. */
@Command(
    name = "store",
    description = "Check a store, or repair it.",
    subcommands = {StoreCommand.Check.class, StoreCommand.Repair.class})
final class StoreCommand {
  record KeepAndUndo() implements Refusal {}

  record SignaturesHold(int signatures) implements Line {}

  @Command(
      name = "check",
      description =
          "Read the whole store: are its files whole, has each key one row, does runs agree with"
              + " the tables, and are the signed files as they were signed? Exits 2 if not. It"
              + " changes no table.")
  static final class Check implements Callable<Integer> {
    @Spec private CommandSpec spec;
    @Mixin private StoreFlag store;
    @Mixin private SparkFlags spark;

    @Override
    public Integer call() throws IOException {
      Store opened = Store.open(store.location(spark));
      PrintWriter out = spec.commandLine().getOut();
      opened.tornRunNotice().ifPresent(Terminal.of(spec)::show);
      StoreCheck check = StoreCheck.of(opened);
      int copies = new KeptCopies(opened).check(check.faults());
      // The signatures of a faulty store cannot be relied on.
      int signatures =
          check.faults().hasProblems() ? 0 : new SignedFiles(opened).check(check.faults());
      if (!check.unfinished().isEmpty()) {
        out.println(
            "An unfinished run has rows in "
                + String.join(", ", check.unfinished())
                + ". Baluarte ignores them, and other tools see them until the next run or store"
                + " repair.");
      }
      check.faults().refuseIfProblems();
      long rows = check.tables().stream().mapToLong(StoreCheck.TableSize::rows).sum();
      out.printf(
          Locale.ROOT,
          "The store is sound. Runs: %,d. Tables: %d. Files: %,d. Rows: %,d. Kept copies of inputs"
              + " and rules: %,d.%n",
          opened.runIds().size(),
          check.tables().size(),
          check.tables().stream().mapToLong(StoreCheck.TableSize::files).sum(),
          rows,
          copies);
      if (signatures > 0) {
        Terminal.of(spec).show(new SignaturesHold(signatures));
      }
      long unrecorded =
          check.tables().stream()
              .filter(table -> !table.table().equals(Tables.RUNS.name()))
              .mapToLong(table -> table.rows() - table.fingerprinted())
              .sum();
      if (unrecorded > 0) {
        out.printf(
            Locale.ROOT,
            "Rows from runs of store format 1, which recorded no fingerprints: %,d. Only replay can"
                + " vouch for their values.%n",
            unrecorded);
      }
      return 0;
    }
  }

  @Command(
      name = "repair",
      description =
          "Take out what unfinished runs left or an earlier Baluarte doubled, settle another"
              + " tool's changes to the rows, and put back signed files in the store's reports.")
  static final class Repair implements Callable<Integer> {
    @Spec private CommandSpec spec;
    @Mixin private StoreFlag store;
    @Mixin private SparkFlags spark;

    @Option(
        names = "--keep",
        description = "Accept other tools' changes. They are recorded, and shown in later packs.")
    private boolean keep;

    @Option(names = "--undo", description = "Take other tools' changes out.")
    private boolean undo;

    @Override
    public Integer call() throws IOException {
      if (keep && undo) {
        throw new KeepAndUndo().exception();
      }
      StoreRepair.Choice choice =
          keep
              ? StoreRepair.Choice.KEEP
              : undo ? StoreRepair.Choice.UNDO : StoreRepair.Choice.UNDECIDED;
      StoreLocation location = store.location(spark);
      PrintWriter out = spec.commandLine().getOut();
      List<Message> done;
      try (Progress progress = new Progress(Terminal.of(spec))) {
        done =
            new StoreRepair(
                    new RunWriter(location, spark::context, progress),
                    choice,
                    Recorder.productVersion())
                .run();
      }
      done.forEach(Terminal.of(spec)::show);
      // What no repair can mend, such as a lost file, must not pass for mended.
      Store repaired = Store.open(location);
      List<Message> restored = List.of();
      if (repaired.lastRun().isPresent()) {
        StoreCheck.of(repaired).faults().refuseIfProblems();
        SignedFiles signed = new SignedFiles(repaired);
        restored = signed.restore();
        restored.forEach(Terminal.of(spec)::show);
        Diagnosis lost = new Diagnosis();
        signed.check(lost);
        lost.refuseIfProblems();
      }
      out.println(
          done.isEmpty() && restored.isEmpty()
              ? "There was nothing to repair."
              : "The tables are sound.");
      return 0;
    }
  }
}
