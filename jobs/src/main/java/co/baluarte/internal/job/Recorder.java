package co.baluarte.internal.job;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.spark.EarlyStart;
import co.baluarte.internal.store.kept.InputKeeper;
import co.baluarte.internal.store.kept.RulesCopy;
import co.baluarte.internal.store.kept.Scratch;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.RunWriter;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.TrialStore;
import co.baluarte.internal.store.table.StoreException;
import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.internal.store.table.Stored;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Computes requests, and stores each as one run. A trial's runs last only until it is closed. */
public final class Recorder implements AutoCloseable {
  record StoreIsAFile(String path) implements Refusal {}

  record SyntheticOnRealStore(String store) implements Refusal {}

  record StoreHoldsSynthetic() implements Line {}

  /** A run that is stored, with the findings of the same command's run before it. */
  public record Recorded(Stored<Run> run, Outcome outcome, List<StoredFinding> earlier) {}

  private final StoreLocation location;
  private final Runner runner;
  private final @Nullable String restate;

  /** Where a trial writes its files; null if the runs are stored. */
  private final @Nullable Scratch trial;

  /** The inputs that have been copied into the store so far, by hash. */
  private final Map<String, Run.Keeping> kept = new HashMap<>();

  private @Nullable CompletableFuture<Store> store;

  /** Refuses at once a place that cannot be written, and starts to open the store. */
  public Recorder(StoreLocation location, Filing filing, Runner runner) {
    if (location
        .localFolder()
        .filter(path -> Files.exists(path) && !Files.isDirectory(path))
        .isPresent()) {
      throw new StoreIsAFile(location.toString()).exception();
    }
    if (!filing.trial()) {
      location.requireWritable();
    }
    this.location = location;
    this.runner = runner;
    restate = filing.restate();
    store = opening();
    trial = filing.trial() ? Scratch.beside(location, runner.isOnCluster()) : null;
  }

  /** The version of Baluarte that is running. */
  public static String productVersion() {
    return Objects.requireNonNullElse(
        Recorder.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  /** The store as the last run left it, which may still be opening. */
  public Supplier<Store> store() {
    if (store == null) {
      store = opening();
    }
    return store::join;
  }

  /** {@code computed} sees the outcome before it is written, while Spark still holds it. */
  public Recorded record(PreparedRequest request, Consumer<Outcome> computed) {
    Supplier<Store> before = store();
    StoreBefore past = StoreBefore.of(before);
    String command = request.question().command();
    Settings settings = request.rules().settings();
    try (Jobs jobs = request.jobs(past)) {
      RulesCopy rulesRead = settings.keepInputs() ? request.copyOfRules() : null;
      Outcome outcome = jobs.answer(request.question());
      if (trial == null && jobs.journal().hasSyntheticInputs() && before.get().holdsRealResults()) {
        throw new SyntheticOnRealStore(location.toString()).exception();
      }
      if (trial == null) {
        SignedFigures signed = new SignedFigures(before.get(), outcome, restate);
        // A signed day that is run again with no sets named keeps all that it had.
        if (request.question() instanceof Question.Stress stress
            && stress.sets().isEmpty()
            && signed.dropsASet()) {
          return record(
              request.asking(new Question.Stress(stress.days(), List.of(ScenarioChoice.EVERY_SET))),
              computed);
        }
        outcome = signed.admit();
      }
      List<StoredFinding> earlier = past.lastFindings(command, outcome.to());
      DateRange covered = new DateRange(outcome.from(), outcome.to());
      Run run =
          Run.of(
              command,
              covered,
              request.arguments(covered, restate),
              settings.assignments(),
              productVersion(),
              jobs.provenance().editions(),
              jobs.provenance().inputs(),
              jobs.journal().isSynthetic());
      if (trial == null
          && !run.synthetic()
          && before.get().lastRun().filter(last -> last.row().synthetic()).isPresent()) {
        runner.progress().accept(new StoreHoldsSynthetic());
      }
      computed.accept(outcome);
      Stored<Run> stored =
          trial == null
              ? write(run, outcome, rulesRead, settings, before.get())
              : writeAside(run, outcome, rulesRead, trial.location(), before.get());
      new Replacement(past, outcome).lines(command, trial != null).forEach(runner.progress());
      return new Recorded(stored, outcome, earlier);
    }
  }

  @Override
  public void close() {
    if (trial != null) {
      trial.close();
    }
  }

  private Stored<Run> write(
      Run run, Outcome outcome, @Nullable RulesCopy rules, Settings settings, Store before) {
    InputKeeper keeper =
        new InputKeeper(before, runner.hadoopSettings(), settings.keepInputsMaxMb(), kept);
    Stored<Run> stored =
        new RunWriter(location, runner.spark(), runner.progress())
            .write(() -> rules == null ? run : keeper.keep(run, rules), outcome.tables(), before);
    store = null;
    return stored;
  }

  private Stored<Run> writeAside(
      Run run, Outcome outcome, @Nullable RulesCopy rules, StoreLocation scratch, Store before) {
    try {
      Run tried = rules == null ? run : InputKeeper.keepRulesAlone(run, rules, scratch);
      Store after = TrialStore.after(before, tried, outcome.tables(), scratch);
      store = CompletableFuture.completedFuture(after);
      return after.lastRun().orElseThrow();
    } catch (IOException e) {
      throw StoreException.unwritten(scratch, e);
    }
  }

  private CompletableFuture<Store> opening() {
    return EarlyStart.of(() -> Store.open(location).requireSound());
  }
}
