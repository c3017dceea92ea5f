package co.baluarte.internal.cli.command;

import co.baluarte.RefusedException;
import co.baluarte.internal.cli.flag.SparkFlags;
import co.baluarte.internal.cli.flag.StoreFlag;
import co.baluarte.internal.cli.print.DefaultAccount;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.job.DefaultJob;
import co.baluarte.internal.job.RecomputedDefault;
import co.baluarte.internal.job.Rerun;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.HouseScenario;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.Stored;
import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Follows the default of some members through the waterfall. */
@Command(
    name = "default",
    description =
        "Show what the default of some members would cost on a stored day, and who would pay.")
final class DefaultCommand implements Callable<Integer> {

  record NoFundForDefault(Segment segment, YearMonth month) implements Line {}

  record NoDefaultDetails() implements Line {}

  enum Format {
    TABLE,
    CSV,
    JSON
  }

  @Spec private CommandSpec spec;
  @Mixin private StoreFlag store;
  @Mixin private SparkFlags spark;

  @Option(
      names = "--date",
      paramLabel = "DATE",
      description = "A day that stress has stored. Default: the last.")
  private @Nullable LocalDate date;

  @Option(
      names = "--member",
      required = true,
      paramLabel = "MEMBER",
      description = "A member that defaults with its group, or a group. Repeatable.")
  private List<String> members = new ArrayList<>();

  @Option(
      names = "--scenario",
      paramLabel = "NAME",
      description = "Default: their worst over both segments, in the fund's sets.")
  private @Nullable String scenario;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv or json.")
  private Format format = Format.TABLE;

  @Override
  public Integer call() throws IOException {
    Terminal terminal = Terminal.of(spec);
    Store completed = store.open(spark, terminal);
    DefaultJob job = new DefaultJob(completed, completed.stressedDay(date));
    DefaultJob.Answer answer = job.run(members, scenario);
    answer
        .layers()
        .forEach(
            (segment, layers) -> {
              if (!layers.hasFund()) {
                terminal.tell(new NoFundForDefault(segment, YearMonth.from(job.date())));
              }
            });

    DefaultAccount account = new DefaultAccount(answer, terminal);
    switch (format) {
      case CSV -> account.printCsv();
      case JSON -> account.printJson();
      case TABLE -> printInFull(job, account, terminal);
    }
    return 0;
  }

  private void printInFull(DefaultJob job, DefaultAccount account, Terminal terminal) {
    Stored<Run> run =
        job.store().writerOf(Tables.MEMBER_RISK, Partitions.on(job.date())).orElseThrow();
    Optional<RecomputedDefault> details = details(job, account.answer(), run, terminal);
    if (details.isEmpty()) {
      terminal.tell(new NoDefaultDetails());
    }

    HouseScenario worst = account.answer().losses().scenario();
    terminal
        .out()
        .println(
            terminal.label(run.row().synthetic())
                + terminal.say(
                    "default_of",
                    String.join(" + ", account.answer().groups()),
                    job.date(),
                    terminal.word(worst.set()),
                    worst.name()));
    terminal.out().println();
    details.ifPresent(known -> account.printShocks(known.shocks()));
    account.printWaterfalls();
    details.ifPresent(known -> account.printCash(known.cash()));
  }

  /**
   * The waterfall needs only the tables, so it is given even if the day's inputs cannot be read
   * again.
   */
  private Optional<RecomputedDefault> details(
      DefaultJob job, DefaultJob.Answer answer, Stored<Run> run, Terminal terminal) {
    try (Progress progress = new Progress(terminal);
        Rerun rerun = new Rerun(job.store(), run, spark.runner(progress))) {
      return RecomputedDefault.of(job.store(), job.date(), answer, rerun.asItWas());
    } catch (RefusedException inputsGone) {
      return Optional.empty();
    }
  }
}
