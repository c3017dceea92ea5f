package co.baluarte.internal.cli.command;

import co.baluarte.RefusedException;
import co.baluarte.internal.cli.print.FindingsDigest;
import co.baluarte.internal.cli.print.Progress;
import co.baluarte.internal.cli.print.Terminal;
import co.baluarte.internal.job.BacktestJob;
import co.baluarte.internal.job.FundJob;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.Past;
import co.baluarte.internal.job.StressJob;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.spark.SparkScope;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.table.StoreLocation;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Runs ordinary commands one after another on inputs that are read once. Each is stored as a run of
 * its own, and replays as one.
 */
final class Routine {
  record StepLeftOut(String step) implements Line {}

  record NoDaysForFund(YearMonth month) implements Line {}

  private record Omission(Line what, @Nullable RefusedException why) {}

  static final String EVERY_SET = "--scenarios=" + ScenarioChoice.EVERY_SET;

  private final InputsCommand flags;
  private final StoreLocation location;
  private final Progress progress;
  private final NavigableSet<LocalDate> positionDays;
  private final Map<String, Run.Keeping> kept = new HashMap<>();
  private final List<Omission> omissions = new ArrayList<>();
  private final Map<String, Outcome> reported = new LinkedHashMap<>();
  private final CompletableFuture<Store> atStart;
  private CompletableFuture<Store> store;

  Routine(InputsCommand flags, StoreLocation location, SparkScope scope, Progress progress) {
    this.flags = flags;
    this.location = location;
    this.progress = progress;
    store = JobCommand.opening(location);
    atStart = store;
    flags.shared = flags.open(flags.spark).sharedIn(scope);
    try (Jobs jobs = flags.jobs(flags.spark, progress)) {
      positionDays = jobs.positionDays();
    }
  }

  /** As the last step left it. */
  Store store() {
    return store.join();
  }

  Backlog backlog() {
    return new Backlog(store(), positionDays, flags.rules.load().calendar());
  }

  /** A step without which there is no pack. */
  void run(String command, String... own) {
    reported.put(command, step(command, own));
  }

  private Outcome step(String command, String... own) {
    JobCommand step = (JobCommand) Commands.parsed(command, List.of(own));
    step.inputs = flags.inputs;
    step.rules = flags.rules;
    step.spark = flags.spark;
    step.shared = flags.shared;
    JobCommand.Done done = step.computeAndStore(location, store, progress, kept, outcome -> {});
    store = JobCommand.opening(location);
    return done.outcome();
  }

  /**
   * A step whose refusal must not hold up today's figures. It is told at the end, and the pack says
   * what it lacks.
   */
  Optional<Outcome> attempt(String command, String... own) {
    try {
      return Optional.of(step(command, own));
    } catch (RefusedException refusal) {
      omissions.add(new Omission(new StepLeftOut(command + " " + String.join(" ", own)), refusal));
      return Optional.empty();
    }
  }

  void leaveOut(Line why) {
    omissions.add(new Omission(why, null));
  }

  /** Stresses the days of a range that have positions and are not stored. */
  void fill(LocalDate from, LocalDate to) {
    backlog()
        .unstressed(from, to)
        .forEach(
            days ->
                attempt(
                    StressJob.COMMAND, "--from=" + days.from(), "--to=" + days.to(), EVERY_SET));
  }

  /**
   * Sizes a month's fund, with the reverse stress of the last day up to a date that has positions.
   */
  void fund(YearMonth month, LocalDate upTo) {
    Backlog backlog = backlog();
    if (!backlog.hasDaysFor(month)) {
      leaveOut(new NoDaysForFund(month));
      return;
    }
    attempt(
            FundJob.COMMAND,
            "--month=" + month,
            backlog.lastBook(month, upTo).map(day -> "--date=" + day).orElse("--no-reverse"))
        .ifPresent(outcome -> reported.put(FundJob.COMMAND, outcome));
  }

  /** Brings the backtests that a date's packs show up to date. */
  void backtest(LocalDate date) {
    backlog().untested(date).forEach(days -> backtest(days, true));
    backlog().staleBacktest(date, true).ifPresent(days -> backtest(days, true));
    backlog().staleBacktest(date, false).ifPresent(days -> backtest(days, false));
  }

  void backtest(DateRange days, boolean withAccounts) {
    attempt(
        BacktestJob.COMMAND,
        "--from=" + days.from(),
        "--to=" + days.to(),
        "--no-accounts=" + !withAccounts);
  }

  /**
   * The warnings of the main step and the last fund that were not stored before, and the steps that
   * were left out.
   */
  void printWarnings(Terminal terminal) {
    Past past = Past.of(atStart::join);
    List<StoredFinding> findings = new ArrayList<>();
    List<StoredFinding> earlier = new ArrayList<>();
    reported.forEach(
        (command, outcome) -> {
          findings.addAll(outcome.findings());
          earlier.addAll(past.lastFindings(command, outcome.to()));
        });
    FindingsDigest.printNewWarnings(findings, earlier, terminal);
    for (Omission omission : omissions) {
      terminal.tell(omission.what());
      Optional.ofNullable(omission.why()).ifPresent(terminal::tell);
    }
  }
}
