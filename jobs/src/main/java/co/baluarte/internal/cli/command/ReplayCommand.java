package co.baluarte.internal.cli.command;

import co.baluarte.RefusedException;
import co.baluarte.internal.cli.flag.SparkFlags;
import co.baluarte.internal.cli.flag.StoreFlag;
import co.baluarte.internal.cli.print.Failures;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.cli.print.ReplayAccount;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.PreparedRequest;
import co.baluarte.internal.job.Provenance;
import co.baluarte.internal.job.Recorder;
import co.baluarte.internal.job.Replay;
import co.baluarte.internal.job.Rerun;
import co.baluarte.internal.job.StoreBefore;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.store.record.Correction;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.table.Stored;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Recomputes a stored run. */
@Command(
    name = "replay",
    description =
        "Recompute a stored run from its inputs, and say whether every figure is the same. Exits 1"
            + " if not.")
final class ReplayCommand implements Callable<Integer> {
  record ComparingTables() implements Line {}

  record NoSuchRun(String run, List<Message> hint) implements Refusal {}

  @Spec private CommandSpec spec;
  @Mixin private StoreFlag store;
  @Mixin private SparkFlags spark;

  @Parameters(
      paramLabel = "RUN_ID",
      description = "As in the runs table. A run that was later replaced can be replayed too.")
  private String runId = "";

  @Option(
      names = "--originals",
      description =
          "Read the inputs and rules as they are now, and not the copies that the store keeps.")
  private boolean originals;

  @Override
  public Integer call() {
    Store now = store.open(spark, Terminal.of(spec));
    Stored<Run> run =
        new Stored<>(
            runId,
            now.run(runId)
                .orElseThrow(
                    () -> new NoSuchRun(runId, Spelling.hint(runId, now.runIds())).exception()));

    ReplayAccount account = new ReplayAccount(run, Terminal.of(spec));
    List<Replay.Comparison> tables;
    try (Progress progress = new Progress(Terminal.of(spec));
        Rerun rerun = new Rerun(now, run, spark.runner(progress))) {
      tables =
          recompute(
              originals ? rerun.withOriginals() : rerun.asItWas(), now, run, account, progress);
    }
    account.print(tables, Recorder.productVersion(), Correction.ALL);
    return tables.stream().allMatch(Replay.Comparison::same) ? 0 : Failures.FAILED;
  }

  private List<Replay.Comparison> recompute(
      PreparedRequest request,
      Store now,
      Stored<Run> run,
      ReplayAccount account,
      Progress progress) {
    try (Jobs jobs = request.jobs(StoreBefore.replaying(run, now))) {
      Outcome outcome;
      try {
        outcome = jobs.answer(request.question());
      } catch (RefusedException e) {
        account.printChanges(
            jobs.provenance().changesSince(run.row()).stream()
                .filter(change -> change.kind() != Provenance.Change.Kind.GONE)
                .toList());
        throw e;
      }
      account.printChanges(jobs.provenance().changesSince(run.row()));
      progress.accept(new ComparingTables());
      return new Replay(spark.context(), now, run).compare(outcome);
    }
  }
}
