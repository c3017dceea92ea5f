package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.PackFolderFlag;
import co.baluarte.internal.cli.flag.StrictFlag;
import co.baluarte.internal.cli.print.DoubtsDigest;
import co.baluarte.internal.cli.print.PackAccount;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.report.Audience;
import co.baluarte.internal.report.Pack;
import co.baluarte.internal.spark.SparkScope;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.table.StoreLocation;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;

/** A command that makes several runs on one reading of the inputs, and ends in a pack. */
abstract class RoutineCommand extends InputsCommand {
  record WritingPack() implements Line {}

  record NoOpenDoubts() implements Line {}

  @Mixin private PackFolderFlag folder;

  abstract void run(Routine routine);

  abstract Pack pack(Store completed, Audience audience, Path out);

  @Override
  public Integer call() {
    Terminal terminal = terminal();
    StoreLocation location = JobCommand.writable(store.location(spark));
    Path out = folder.folder(location);
    Pack pack;
    try (Progress progress = new Progress(terminal);
        SparkScope scope = new SparkScope(() -> progress.watch(spark.context()))) {
      Routine routine = new Routine(this, location, scope, progress);
      run(routine);
      progress.accept(new WritingPack());
      pack = pack(routine.store(), new Audience(terminal.languageOfPacks(), null), out);
      terminal.err().println();
      routine.printWarnings(terminal);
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
    terminal.err().flush();
    account.printFiles();
    return status;
  }
}
