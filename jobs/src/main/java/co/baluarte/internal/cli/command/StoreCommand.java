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
import java.util.List;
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
      Terminal terminal = Terminal.of(spec);
      opened.tornRunNotice().ifPresent(terminal::show);
      StoreCheck check = StoreCheck.of(opened);
      int copies = new KeptCopies(opened).check(check.faults());
      // The signatures of a faulty store cannot be relied on.
      int signatures =
          check.faults().hasProblems() ? 0 : new SignedFiles(opened).check(check.faults());
      if (!check.unfinished().isEmpty()) {
        terminal.print("unfinished_rows", String.join(", ", check.unfinished()));
      }
      check.faults().refuseIfProblems();
      long rows = check.tables().stream().mapToLong(StoreCheck.TableSize::rows).sum();
      terminal.print(
          "store_sound",
          opened.runIds().size(),
          check.tables().size(),
          check.tables().stream().mapToLong(StoreCheck.TableSize::files).sum(),
          rows,
          copies);
      if (signatures > 0) {
        terminal.show(new SignaturesHold(signatures));
      }
      long unrecorded =
          check.tables().stream()
              .filter(table -> !table.table().equals(Tables.RUNS.name()))
              .mapToLong(table -> table.rows() - table.fingerprinted())
              .sum();
      if (unrecorded > 0) {
        terminal.print("unrecorded_rows", unrecorded);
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
      Terminal terminal = Terminal.of(spec);
      List<Message> done;
      try (Progress progress = new Progress(terminal)) {
        done =
            new StoreRepair(
                    new RunWriter(location, spark::context, progress),
                    choice,
                    Recorder.productVersion())
                .run();
      }
      done.forEach(terminal::show);
      // What no repair can mend, such as a lost file, must not pass for mended.
      Store repaired = Store.open(location);
      List<Message> restored = List.of();
      if (repaired.lastRun().isPresent()) {
        StoreCheck.of(repaired).faults().refuseIfProblems();
        SignedFiles signed = new SignedFiles(repaired);
        restored = signed.restore();
        restored.forEach(terminal::show);
        Diagnosis lost = new Diagnosis();
        signed.check(lost);
        lost.refuseIfProblems();
      }
      terminal.print(done.isEmpty() && restored.isEmpty() ? "nothing_to_repair" : "tables_sound");
      return 0;
    }
  }
}
