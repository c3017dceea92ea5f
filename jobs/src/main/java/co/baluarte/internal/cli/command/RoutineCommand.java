package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.FilingFlags;
import co.baluarte.internal.cli.flag.PackFolderFlag;
import co.baluarte.internal.cli.flag.StrictFlag;
import co.baluarte.internal.cli.print.DoubtsDigest;
import co.baluarte.internal.cli.print.FindingsDigest;
import co.baluarte.internal.cli.print.PackAccount;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.job.PreparedRequest;
import co.baluarte.internal.job.Question;
import co.baluarte.internal.job.Recorder;
import co.baluarte.internal.job.Runner;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.report.DecisionRows;
import co.baluarte.internal.report.Folder;
import co.baluarte.internal.report.Pack;
import co.baluarte.internal.routine.Routine;
import co.baluarte.internal.spark.SparkScope;
import co.baluarte.internal.store.record.DoubtCase;
import co.baluarte.internal.store.table.StoreLocation;
import java.time.temporal.Temporal;
import java.util.Optional;
import picocli.CommandLine.Mixin;

/** A command that makes several runs on one reading of the inputs, and ends in a pack. */
abstract class RoutineCommand extends InputsCommand {
  record WritingPack() implements Line {}

  record RowsToDecide(int count, String file) implements Line {}

  record NoOpenDoubts() implements Line {}

  @Mixin private PackFolderFlag folder;
  @Mixin private FilingFlags filing;

  abstract Question mainQuestion();

  /** Its day or its month. */
  abstract Temporal period();

  abstract Routine routine(PreparedRequest request, Recorder recorder);

  @Override
  public Integer call() {
    Terminal terminal = terminal();
    StoreLocation location = store.location(spark);
    Folder out = filing.chosen().trial() ? folder.outside(location) : folder.folder(location);
    Pack pack;
    try (Progress progress = new Progress(terminal);
        SparkScope scope = new SparkScope(() -> progress.watch(spark.context()));
        Recorder recorder = new Recorder(location, filing.chosen(), spark.runner(progress))) {
      Runner runner = spark.runner(progress);
      Routine routine =
          routine(
              PreparedRequest.of(request(mainQuestion()), runner).sharingInputsIn(scope), recorder);
      routine.run();
      progress.accept(new WritingPack());
      pack = routine.pack(terminal.languageOfPacks(), out);
      terminal.err().println();
      FindingsDigest.printNewWarnings(routine.findings(), routine.earlierFindings(), terminal);
      for (Routine.Omission omission : routine.omissions()) {
        terminal.tell(omission.what());
        Optional.ofNullable(omission.why()).ifPresent(terminal::tell);
      }
    }
    PackAccount account = new PackAccount(pack, out, terminal);
    account.printGaps();
    terminal.out().println();
    account.printVerdicts();
    int status = StrictFlag.strictStatus(pack.doubts());
    if (status == 0) {
      terminal.tell(new NoOpenDoubts());
    }
    DoubtsDigest.printBriefly(pack.doubts(), terminal);
    if (status != 0) {
      String name = "doubts-" + period() + (filing.chosen().trial() ? "-trial" : "");
      String rows = DecisionRows.write(pack, out, name);
      terminal.tell(new RowsToDecide(DoubtCase.open(pack.doubts()).size(), rows));
    }
    terminal.err().flush();
    account.printFiles();
    return status;
  }
}
