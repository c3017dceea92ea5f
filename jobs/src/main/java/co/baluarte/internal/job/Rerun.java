package co.baluarte.internal.job;

import co.baluarte.internal.input.InputSources;
import co.baluarte.internal.input.SourceFile;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.store.kept.RestoredRun;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.table.Stored;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prepares a stored run to be computed again. Closing it deletes the copies that it unpacked. */
public final class Rerun implements AutoCloseable {
  record KeptInputChanged() implements Refusal {}

  private final Run run;
  private final RunRequest stored;
  private final Runner runner;
  private final RestoredRun kept;

  public Rerun(Store store, Stored<Run> run, Runner runner) {
    this.run = run.row();
    this.runner = runner;
    stored = StoredRequest.of(run);
    kept = new RestoredRun(store, run, runner.isOnCluster());
  }

  /** With whatever is at its paths today. */
  public PreparedRequest withOriginals() {
    return PreparedRequest.of(stored, runner);
  }

  /** With the store's copies of its inputs and rules, as far as it kept any. */
  public PreparedRequest asItWas() {
    return asItWasBut(null, List.of());
  }

  /** The same, with other inputs or other folders of editions where they are given. */
  public PreparedRequest asItWasBut(RunRequest.@Nullable Inputs inputs, List<Path> rulebooks) {
    RunRequest asked =
        new RunRequest(
            stored.question(),
            inputs == null ? stored.inputs() : inputs,
            stored.rules().withRulebooks(rulebooks));
    return prepare(asked, inputs == null ? InputKind.ALL : List.of());
  }

  /**
   * Another question of the run's inputs and rules. The request's paths take the place of the run's
   * for their kinds, a data folder that of them all, and its settings win over the run's.
   */
  public PreparedRequest changedBy(RunRequest changes) {
    RunRequest.Inputs given = changes.inputs();
    Map<InputKind<?>, List<String>> paths =
        new HashMap<>(given.data() == null ? stored.inputs().paths() : Map.of());
    paths.putAll(given.paths());
    RunRequest asked =
        new RunRequest(
            changes.question(),
            new RunRequest.Inputs(
                given.data(),
                paths,
                given.data() == null ? stored.inputs().confDir() : null,
                given.options().equals(ReadOptions.DEFAULT)
                    ? stored.inputs().options()
                    : given.options()),
            changes.rules().over(stored.rules()),
            changes.whatIf());
    return prepare(
        asked,
        InputKind.ALL.stream()
            .filter(kind -> given.data() == null && !given.paths().containsKey(kind))
            .toList());
  }

  /** Refuses a file that the store kept by its path alone, and that has changed since. */
  public void requireUnchanged(Jobs jobs, Set<InputKind<?>> replaced) {
    Set<String> hashes =
        run.inputs().stream().map(Run.InputUsed::sha256).collect(Collectors.toSet());
    Diagnosis diagnosis = new Diagnosis();
    jobs.provenance().files().stream()
        .filter(used -> !replaced.contains(used.kind()) && !hashes.contains(used.file().sha256()))
        .forEach(used -> diagnosis.add(new KeptInputChanged().at(Origin.of(used.file().name()))));
    diagnosis.refuseIfProblems();
  }

  private PreparedRequest prepare(RunRequest asked, List<InputKind<?>> asKept) {
    Map<String, String> hadoop = runner.hadoopSettings();
    if (run.keptRules() == null) {
      if (!asked.rules().rulebooks().isEmpty()) {
        return PreparedRequest.of(asked, runner);
      }
      // Editions that were added after the run must not take the place of those that it used.
      Set<String> used =
          run.editions().stream().map(Run.EditionUsed::edition).collect(Collectors.toSet());
      InputSources sources = asked.inputs().find(hadoop);
      RunRequest.RuleChoice rules = asked.rules().withRulebooks(stored.rules().rulebooks());
      return PreparedRequest.of(
          new RunRequest(asked.question(), asked.inputs(), rules, asked.whatIf()),
          runner,
          sources,
          sources.conf(),
          all -> all.asUsed(used));
    }
    // The kept rules hold the user's own editions too, so the run's folders are not needed.
    Conf conf = kept.conf();
    InputSources sources;
    if (asKept.isEmpty()) {
      sources = asked.inputs().find(hadoop);
    } else {
      Map<InputKind<?>, List<SourceFile>> files = new HashMap<>(kept.files(hadoop));
      files.keySet().retainAll(asKept);
      sources = InputSources.of(null, asked.inputs().paths(), hadoop).asThen(files, conf);
    }
    return PreparedRequest.of(asked, runner, sources, conf, UnaryOperator.identity());
  }

  @Override
  public void close() {
    kept.close();
  }
}
