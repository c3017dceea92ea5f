package co.baluarte.internal.job;

import static java.util.Objects.requireNonNull;

import co.baluarte.RefusedException;
import co.baluarte.internal.check.basis.Basis;
import co.baluarte.internal.check.basis.DayFigures;
import co.baluarte.internal.check.basis.Fingerprints;
import co.baluarte.internal.check.basis.Weighing;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.load.JobInputs;
import co.baluarte.internal.load.Loader;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.model.FundSets;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.method.scenario.ScenarioSet;
import co.baluarte.internal.pass.DayPlan;
import co.baluarte.internal.pass.DayPlanner;
import co.baluarte.internal.pass.StressPass;
import co.baluarte.internal.pass.StressedBook;
import co.baluarte.internal.spark.SparkScope;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreException;
import co.baluarte.internal.store.table.Stored;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/**
 * Reads and values stored days again, beside a run. Nothing that it reads or finds goes on that
 * run's record.
 */
record StoredDays(SparkScope spark, JobInputs inputs, Rules rules, Store store, Runner runner) {

  record ComputingStoredDays(int days) implements Line {}

  record ReadingKeptInputs(String run) implements Line {}

  /** A loader with a journal of its own, since one fault would stop all that shares a journal. */
  Loader loader(RunJournal journal) {
    return new Loader(spark, inputs.aside(), rules, journal);
  }

  /**
   * What some days of one run of an earlier release rested on, from the inputs that it kept. If
   * those cannot be read, each day is marked as unknown.
   */
  List<Basis> basisOf(Stored<Run> run, List<LocalDate> days) {
    runner.progress().accept(new ReadingKeptInputs(run.runId()));
    return withKept(
            run,
            (scope, kept, keptRules) -> {
              RunJournal journal = RunJournal.silent();
              Loader loader = new Loader(scope, kept, keptRules, journal);
              Fingerprints then = loader.fingerprints(loader.book().outline());
              journal.refuseIfProblems();
              return () -> days.stream().flatMap(day -> then.of(day).stream()).toList();
            })
        .orElseGet(() -> days.stream().map(Basis::unknown).toList());
  }

  /**
   * Each day's material move under the run's inputs and rules. A day that its positions do not
   * hold, or cannot value, takes its own from the store.
   */
  Map<LocalDate, Long> weigh(List<LocalDate> days, Predicate<LocalDate> isAtHand) {
    runner.progress().accept(new ComputingStoredDays(days.size()));
    Map<LocalDate, Long> moves = new HashMap<>();
    List<LocalDate> atHand = days.stream().filter(isAtHand).toList();
    if (!atHand.isEmpty()) {
      RunJournal journal = RunJournal.silent();
      Loader loader = loader(journal);
      unlessRefused(() -> Optional.of(moves(loader, loader.book(), atHand)))
          .ifPresent(moves::putAll);
    }
    days.forEach(day -> moves.computeIfAbsent(day, this::weighKept));
    return moves;
  }

  Stored<Run> runOf(LocalDate day) {
    return store.writerOf(Tables.MEMBER_RISK, Partitions.on(day)).orElseThrow();
  }

  private long weighKept(LocalDate day) {
    return withKept(
            runOf(day),
            (scope, kept, keptRules) -> {
              Loader loader = loader(RunJournal.silent());
              DistributedBook book = loader.bookOf(kept, scope, day);
              return () -> requireNonNull(moves(loader, book, List.of(day)).get(day));
            })
        .orElse(Weighing.NOT_WEIGHED);
  }

  private Map<LocalDate, Long> moves(Loader loader, DistributedBook book, List<LocalDate> days) {
    Settings settings = rules.settings();
    ScenarioChoice sets = loader.scenariosAmong(List.copyOf(settings.fundSets().names()));
    Map<LocalDate, Long> moves = new HashMap<>();
    try (SparkScope scope = new SparkScope(spark::context)) {
      List<DayPlan> plans =
          new DayPlanner(scope, book.journal())
              .plan(book, days.stream().map(rules::valuation).toList(), sets);
      StressedBook stressed = new StressPass(scope, book.journal()).run(book, plans, null);
      for (int at = 0; at < days.size(); at++) {
        Partitions day = Partitions.on(days.get(at));
        DayFigures then =
            new DayFigures(
                store.read(Tables.MEMBER_RISK, day), store.read(Tables.WORST_COVER, day));
        DayFigures now =
            new DayFigures(
                stressed.of(at, StressedBook.Summary::members),
                stressed.of(at, StressedBook.Summary::worst));
        // A set that the day's run could have had, and left out, is not something it rested on.
        FundSets sizedThen = runOf(days.get(at)).row().fundSets();
        List<String> compared =
            sets.sets().stream()
                .map(ScenarioSet::name)
                .filter(set -> then.has(set) || !sizedThen.has(set))
                .toList();
        moves.put(days.get(at), then.materialMoveTo(now, compared, settings));
      }
    }
    return moves;
  }

  /** Reads what it needs of a run's kept inputs, and gives the work that is left to do on it. */
  private interface Reading<T> {
    Supplier<T> read(SparkScope scope, JobInputs kept, Rules keptRules);
  }

  /** Empty if a file that was kept by its path alone has changed since, or is gone. */
  private <T> Optional<T> withKept(Stored<Run> run, Reading<T> reading) {
    Set<String> hashes =
        run.row().inputs().stream().map(Run.InputUsed::sha256).collect(Collectors.toSet());
    return unlessRefused(
        () -> {
          try (Rerun rerun = new Rerun(store, run, runner);
              SparkScope scope = new SparkScope(spark::context)) {
            PreparedRequest then = rerun.asItWas();
            JobInputs kept = then.inputs();
            Supplier<T> work = reading.read(scope, kept, then.rules());
            return kept.used().stream().allMatch(used -> hashes.contains(used.file().sha256()))
                ? Optional.of(work.get())
                : Optional.empty();
          }
        });
  }

  /** A fault of a past day must not hold up today's figures. */
  private static <T> Optional<T> unlessRefused(Supplier<Optional<T>> work) {
    try {
      return work.get();
    } catch (RefusedException | StoreException e) {
      LoggerFactory.getLogger(StoredDays.class).warn("A stored day cannot be computed again", e);
      return Optional.empty();
    }
  }
}
