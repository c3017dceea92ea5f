package co.baluarte.internal.job;

import co.baluarte.internal.input.InputSources;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.store.kept.RestoredRun;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.table.Stored;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prepares a stored run to be computed again. Closing it deletes the copies that it unpacked. */
public final class Rerun implements AutoCloseable {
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
    Map<String, String> hadoop = runner.hadoopSettings();
    RunRequest.Inputs read = inputs == null ? stored.inputs() : inputs;
    if (run.keptRules() == null) {
      InputSources sources = read.find(hadoop);
      if (!rulebooks.isEmpty()) {
        return PreparedRequest.of(request(read, rulebooks), runner);
      }
      // Editions that were added after the run must not take the place of those that it used.
      Set<String> used =
          run.editions().stream().map(Run.EditionUsed::edition).collect(Collectors.toSet());
      return PreparedRequest.of(
          request(read, stored.rules().rulebooks()),
          runner,
          sources,
          sources.conf(),
          all -> all.asUsed(used));
    }
    // The kept rules hold the user's own editions too, so the run's folders are not needed.
    Conf conf = kept.conf();
    InputSources sources =
        inputs == null
            ? InputSources.of(null, read.paths()).asThen(kept.files(hadoop), conf)
            : inputs.find(hadoop);
    return PreparedRequest.of(
        request(read, rulebooks), runner, sources, conf, UnaryOperator.identity());
  }

  private RunRequest request(RunRequest.Inputs inputs, List<Path> rulebooks) {
    return new RunRequest(stored.question(), inputs, stored.rules().withRulebooks(rulebooks));
  }

  @Override
  public void close() {
    kept.close();
  }
}
