package co.baluarte.internal.cli.command;

import co.baluarte.RefusedException;
import co.baluarte.internal.cli.flag.SparkFlags;
import co.baluarte.internal.cli.flag.StoreFlag;
import co.baluarte.internal.cli.print.Failures;
import co.baluarte.internal.cli.print.Grid;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.Provenance;
import co.baluarte.internal.job.Replay;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.store.Run;
import co.baluarte.internal.store.Store;
import co.baluarte.internal.store.Tables;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Recomputes a stored run. */
@Command(
    name = "replay",
    description =
        "Recompute a stored run from its inputs, and say whether every figure is the same. Exits 1"
            + " if not.")
final class ReplayCommand implements Callable<Integer> {
  record NoSuchRun(String run, List<Message> hint) implements Refusal {}

  @Spec private CommandSpec spec;
  @Mixin private StoreFlag store;
  @Mixin private SparkFlags spark;

  @Parameters(
      paramLabel = "RUN_ID",
      description = "As in the runs table. A run that was later replaced can be replayed too.")
  private String runId = "";

  @Override
  public Integer call() {
    Store now = Store.openExisting(store.location(spark));
    Run run =
        now.run(runId)
            .orElseThrow(
                () -> new NoSuchRun(runId, Spelling.hint(runId, now.runIds())).exception());
    Store then = now.asOf(run);
    PrintWriter out = spec.commandLine().getOut();
    JobCommand command = JobCommand.of(run);
    List<Replay.Comparison> tables;
    List<Provenance.Change> changes;
    try (Progress progress = new Progress(spec.commandLine().getErr());
        Jobs jobs = command.jobs(spark, progress)) {
      Outcome outcome;
      try {
        outcome = command.compute(jobs, () -> then);
      } catch (RefusedException e) {
        jobs.provenance().changesSince(run).stream()
            .filter(change -> change.kind() != Provenance.Change.Kind.GONE)
            .forEach(out::println);
        throw e;
      }
      changes = jobs.provenance().changesSince(run);
      progress.accept("Comparing with the stored tables");
      // Findings are prose, and name files as they were typed.
      tables =
          outcome.tables().stream()
              .filter(output -> !output.table().equals(Tables.FINDINGS))
              .map(output -> Replay.compare(spark.context(), then, runId, output))
              .toList();
    }
    changes.forEach(change -> out.println(Grid.printable(change.toString())));
    if (!run.productVersion().equals(ProductVersion.number())) {
      out.println(
          "The run was made by Baluarte "
              + run.productVersion()
              + ", and this is "
              + ProductVersion.number()
              + ".");
    }
    if (tables.stream().allMatch(Replay.Comparison::same)) {
      out.printf(
          Locale.ROOT,
          "Every figure is the same: %,d rows in %d tables of %s run %s.%n",
          tables.stream().mapToLong(Replay.Comparison::storedRows).sum(),
          tables.size(),
          run.command(),
          runId);
      return 0;
    }
    for (Replay.Comparison table : tables.stream().filter(one -> !one.same()).toList()) {
      out.printf(
          Locale.ROOT,
          "%s differs: %,d of %,d stored rows do not come back, and %,d rows are new. The first:%n",
          table.table(),
          table.onlyStored(),
          table.storedRows(),
          table.onlyRecomputed());
      table.examples().forEach(example -> out.println("  " + Grid.printable(example)));
    }
    return Failures.FAILED;
  }
}
