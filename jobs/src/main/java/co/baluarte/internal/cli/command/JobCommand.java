package co.baluarte.internal.cli.command;

import co.baluarte.internal.cli.print.FindingsDigest;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.store.Run;
import co.baluarte.internal.store.RunWriter;
import co.baluarte.internal.store.Store;
import co.baluarte.internal.store.StoreLocation;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.time.Instant;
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

  /** {@code completed} is the store before this run. */
  abstract Outcome compute(Jobs jobs, Supplier<Store> completed);

  /** This command's own flags, with any default date spelt out. */
  abstract List<String> ownArguments(Outcome outcome);

  abstract void summarise(Outcome outcome, PrintWriter out);

  /** The command that a stored run was, ready to compute again. */
  static JobCommand of(Run run) {
    CommandLine.ParseResult parsed =
        Commands.commandLine(run.command())
            .parseArgs(
                Stream.concat(Stream.of(run.command()), run.arguments().stream())
                    .toArray(String[]::new));
    return (JobCommand) parsed.subcommand().commandSpec().userObject();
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
    StringWriter summary = new StringWriter();
    Outcome outcome;
    String runId;
    List<Finding> findings;
    Run run;
    location.requireWritable();
    // Opened while Spark starts, so that a newer format is refused before any long work.
    CompletableFuture<Store> before = CompletableFuture.supplyAsync(() -> Store.open(location));
    try (Progress progress = new Progress(err());
        Jobs jobs = jobs(spark, progress, before::join)) {
      outcome = compute(jobs, before::join);
      run = describe(jobs, outcome);
      if (!run.synthetic()
          && before.join().lastRun().filter(last -> last.row().synthetic()).isPresent()) {
        progress.accept(
            "Warning: this store also holds synthetic results. Keep real ones in a store of their"
                + " own, with --store.");
      }
      summarise(outcome, new PrintWriter(summary));
      progress.accept("Writing the tables");
      runId = new RunWriter(location, progress).write(run, outcome.tables());
      findings = jobs.journal().findings();
    }
    out().println();
    if (run.synthetic()) {
      out()
          .println(
              "SYNTHETIC DATA: no figure here describes a real member or market."
                  + System.lineSeparator());
    }
    out().print(summary);
    out().flush();
    FindingsDigest.print(findings, err());
    out().println();
    if (!run.editions().isEmpty()) {
      List<String> editions = run.editions().stream().map(Run.EditionUsed::edition).toList();
      out().println("Editions: " + String.join(", ", editions));
    }
    out().println("Run " + runId + " is in " + location);
    String tables =
        outcome.tables().stream()
            .map(output -> output.table().name())
            .sorted()
            .collect(Collectors.joining(", "));
    out()
        .println(
            WordUtils.wrap("Tables: " + tables, 92, System.lineSeparator() + " ".repeat(8), false));
    return 0;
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
    return new Run(
        0,
        spec.name(),
        outcome.from(),
        outcome.to(),
        Instant.EPOCH,
        arguments,
        rules.load().settings().assignments(),
        ProductVersion.number(),
        jobs.provenance().editions(),
        jobs.provenance().inputs(),
        jobs.journal().isSynthetic(),
        List.of());
  }
}
