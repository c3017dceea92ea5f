package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.SparkFlags;
import co.baluarte.internal.cli.print.FindingsDigest;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.Past;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.spark.EarlyStart;
import co.baluarte.internal.store.kept.InputKeeper;
import co.baluarte.internal.store.kept.RestoredRun;
import co.baluarte.internal.store.kept.RulesCopy;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.RunWriter;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.internal.store.table.Stored;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;

/** A command that computes tables, stores them as one run, and sums them up. */
abstract class JobCommand extends InputsCommand {
  record StoreIsAFile(String path) implements Refusal {}

  record RunComputedNothing(String run) implements Refusal {}

  record StoreHoldsSynthetic() implements Line {}

  record WritingTables() implements Line {}

  record FiguresSynthetic() implements Line {}

  record FiguresProvisional() implements Line {}

  record EditionsUsed(List<String> editions) implements Line {}

  record KeptByReference(List<String> kinds) implements Line {}

  record RunStored(String run, String store) implements Line {}

  record TablesWritten(List<String> tables) implements Line {}

  /** A run that is stored, with the findings of the one before it. */
  record Done(Stored<Run> run, Outcome outcome, List<StoredFinding> earlier) {}

  /** {@code completed} is the store before this run. */
  abstract Outcome compute(Jobs jobs, Supplier<Store> completed);

  /** This command's own flags, with any default date spelt out. */
  abstract List<String> ownArguments(Outcome outcome);

  abstract void summarise(Outcome outcome, PrintWriter out);

  /** The command that a stored run was, ready to compute again. */
  static JobCommand of(Stored<Run> stored) {
    Run run = stored.row();
    if (run.settings().isEmpty()) {
      throw new RunComputedNothing(stored.runId()).exception();
    }
    return (JobCommand) Commands.parsed(run.command(), run.arguments());
  }

  /** Makes it read a stored run's copies, and nothing of today's. */
  void useKept(RestoredRun kept, SparkFlags engine) {
    Conf conf = kept.conf();
    rules.useKept(conf);
    inputs.useKept(kept.files(engine.hadoopSettings()), conf);
  }

  @Override
  public Integer call() {
    StoreLocation location = writable(store.location(spark));

    // Opened while Spark starts, so that a store that cannot take the run is refused before any
    // long work.
    CompletableFuture<Store> before = opening(location);
    Terminal terminal = terminal();
    StringWriter summary = new StringWriter();
    Done done;
    try (Progress progress = new Progress(terminal)) {
      done =
          computeAndStore(
              location,
              before,
              progress,
              new HashMap<>(),
              outcome -> summarise(outcome, new PrintWriter(summary)));
    }
    List<StoredFinding> findings = done.outcome().findings();
    out().println();
    if (done.run().row().synthetic()) {
      terminal.show(new FiguresSynthetic());
      out().println();
    }
    if (findings.stream().anyMatch(StoredFinding::isOpenDoubt)) {
      terminal.show(new FiguresProvisional());
      out().println();
    }
    out().print(summary);
    printRecord(done.run(), done.outcome(), location);
    out().flush();
    terminal.err().println();
    FindingsDigest.printNew(findings, done.earlier(), terminal);
    return strict.status(findings);
  }

  static CompletableFuture<Store> opening(StoreLocation location) {
    return EarlyStart.of(() -> Store.open(location).requireSound());
  }

  static StoreLocation writable(StoreLocation location) {
    if (location
        .localFolder()
        .filter(Files::exists)
        .filter(path -> !Files.isDirectory(path))
        .isPresent()) {
      throw new StoreIsAFile(location.toString()).exception();
    }
    location.requireWritable();
    return location;
  }

  /**
   * {@code computed} sees the outcome while Spark still holds it. For {@code kept}, see {@link
   * InputKeeper}.
   */
  Done computeAndStore(
      StoreLocation location,
      CompletableFuture<Store> before,
      Progress progress,
      Map<String, Run.Keeping> kept,
      Consumer<Outcome> computed) {
    Past past = Past.of(before::join);
    try (Jobs jobs = jobs(spark, progress, past, before::join)) {
      Settings settings = rules.load().settings();
      RulesCopy rulesRead = settings.keepInputs() ? rules.copy() : null;
      Outcome outcome = jobs.run(() -> compute(jobs, before::join));
      List<StoredFinding> earlier = past.lastFindings(spec.name(), outcome.to());
      Run run = describe(jobs, outcome);
      if (!run.synthetic()
          && before.join().lastRun().filter(last -> last.row().synthetic()).isPresent()) {
        progress.accept(new StoreHoldsSynthetic());
      }
      computed.accept(outcome);
      if (shared == null) {
        progress.accept(new WritingTables());
      }
      InputKeeper keeper =
          new InputKeeper(before.join(), spark.hadoopSettings(), settings.keepInputsMaxMb(), kept);
      Stored<Run> stored =
          new RunWriter(location, spark::context, progress)
              .write(
                  () -> rulesRead == null ? run : keeper.keep(run, rulesRead),
                  outcome.tables(),
                  before.join());
      return new Done(stored, outcome, earlier);
    }
  }

  private void printRecord(Stored<Run> stored, Outcome outcome, StoreLocation location) {
    Terminal terminal = terminal();
    out().println();
    List<String> editions = stored.row().editions().stream().map(Run.EditionUsed::edition).toList();
    if (!editions.isEmpty()) {
      terminal.show(new EditionsUsed(editions));
    }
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
        outcome.tables().stream().map(output -> output.table().name()).sorted().toList();
    out()
        .println(
            WordUtils.wrap(
                terminal.text(new TablesWritten(tables)),
                92,
                System.lineSeparator() + " ".repeat(8),
                false));
  }

  private Run describe(Jobs jobs, Outcome outcome) {
    List<String> arguments =
        Stream.of(
                ownArguments(outcome),
                inputs.sources(spark.hadoopSettings()).arguments(),
                inputs.options().arguments(),
                rules.arguments())
            .flatMap(List::stream)
            .toList();
    return Run.of(
        spec.name(),
        new DateRange(outcome.from(), outcome.to()),
        arguments,
        rules.load().settings().assignments(),
        ProductVersion.number(),
        jobs.provenance().editions(),
        jobs.provenance().inputs(),
        jobs.journal().isSynthetic());
  }
}
