package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.flag.SparkFlags;
import co.baluarte.internal.cli.print.FindingsDigest;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.Past;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.store.Run;
import co.baluarte.internal.store.RunWriter;
import co.baluarte.internal.store.Store;
import co.baluarte.internal.store.StoreLocation;
import co.baluarte.internal.store.Stored;
import co.baluarte.internal.store.StoredFinding;
import co.baluarte.internal.store.kept.InputKeeper;
import co.baluarte.internal.store.kept.RestoredRun;
import co.baluarte.internal.store.kept.RulesCopy;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import picocli.CommandLine;

/** A command that computes tables, stores them as one run, and sums them up. */
abstract class JobCommand extends InputsCommand {
  record StoreIsAFile(String path) implements Refusal {}

  record RunComputedNothing(String run) implements Refusal {}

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
    CommandLine.ParseResult parsed =
        Commands.commandLine(run.command())
            .parseArgs(
                Stream.concat(Stream.of(run.command()), run.arguments().stream())
                    .toArray(String[]::new));
    return (JobCommand) parsed.subcommand().commandSpec().userObject();
  }

  /** Makes it read a stored run's copies, and nothing of today's. */
  void useKept(RestoredRun kept, SparkFlags engine) {
    Conf conf = kept.conf();
    rules.useKept(conf);
    inputs.useKept(kept.files(engine.hadoopSettings()), conf);
  }

  @Override
  public Integer call() {
    StoreLocation location = store.location(spark);
    if (location
        .localFolder()
        .filter(Files::exists)
        .filter(path -> !Files.isDirectory(path))
        .isPresent()) {
      throw new StoreIsAFile(location.toString()).exception();
    }
    location.requireWritable();
    // Opened while Spark starts, so that a store that cannot take the run is refused before any
    // long work.
    CompletableFuture<Store> before =
        CompletableFuture.supplyAsync(() -> Store.open(location).requireSound());
    StringWriter summary = new StringWriter();
    Outcome outcome;
    Stored<Run> stored;
    List<StoredFinding> earlier;
    Past past = Past.of(before::join);
    try (Progress progress = new Progress(err());
        Jobs jobs = jobs(spark, progress, past, before::join)) {
      Settings settings = rules.load().settings();
      RulesCopy rulesRead = settings.keepInputs() ? rules.copy() : null;
      outcome = jobs.run(() -> compute(jobs, before::join));
      earlier = past.lastFindings(spec.name(), outcome.to());
      Run run = describe(jobs, outcome);
      if (!run.synthetic()
          && before.join().lastRun().filter(last -> last.row().synthetic()).isPresent()) {
        progress.accept(
            "Warning: this store also holds synthetic results. Keep real ones in a store of their"
                + " own, with --store.");
      }
      summarise(outcome, new PrintWriter(summary));
      progress.accept("Writing the tables");
      if (rulesRead != null) {
        run =
            new InputKeeper(before.join(), spark.hadoopSettings(), settings.keepInputsMaxMb())
                .keep(run, rulesRead);
      }
      stored =
          new Stored<>(
              new RunWriter(location, spark::context, progress)
                  .write(run, outcome.tables(), before.join()),
              run);
    }
    out().println();
    if (stored.row().synthetic()) {
      out()
          .println(
              "SYNTHETIC DATA: no figure here describes a real member or market."
                  + System.lineSeparator());
    }
    if (outcome.findings().stream().anyMatch(StoredFinding::isOpenDoubt)) {
      out().println("PROVISIONAL: these figures rest on open doubts." + System.lineSeparator());
    }
    out().print(summary);
    printRecord(stored, outcome, location);
    out().flush();
    err().println();
    FindingsDigest.printNew(outcome.findings(), earlier, err());
    return strict.status(outcome.findings());
  }

  private void printRecord(Stored<Run> stored, Outcome outcome, StoreLocation location) {
    PrintWriter out = out();
    out.println();
    List<String> editions = stored.row().editions().stream().map(Run.EditionUsed::edition).toList();
    if (!editions.isEmpty()) {
      out.println("Editions: " + String.join(", ", editions));
    }
    List<String> uncopied =
        stored.row().inputs().stream()
            .filter(input -> input.kept() == Run.Keeping.REFERENCE)
            .map(Run.InputUsed::kind)
            .distinct()
            .toList();
    if (!uncopied.isEmpty()) {
      out.println(
          "Kept by reference, being Delta or over store.keep_inputs_max_mb: "
              + String.join(", ", uncopied)
              + ". Replay needs them where they are.");
    }
    out.println("Run " + stored.runId() + " is in " + location);
    String tables =
        outcome.tables().stream()
            .map(output -> output.table().name())
            .sorted()
            .collect(Collectors.joining(", "));
    out.println(
        WordUtils.wrap("Tables: " + tables, 92, System.lineSeparator() + " ".repeat(8), false));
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
