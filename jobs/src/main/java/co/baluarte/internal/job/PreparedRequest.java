package co.baluarte.internal.job;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.input.FileStamps;
import co.baluarte.internal.input.InputSources;
import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.conf.SettingsReader;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.input.edition.ParameterChange;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.load.InputMemory;
import co.baluarte.internal.load.JobInputs;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.MarginSource;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.EditionId;
import co.baluarte.internal.spark.SparkScope;
import co.baluarte.internal.store.kept.RulesCopy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A request whose inputs have been found and whose rules have been loaded. */
public final class PreparedRequest {
  record WhatIfOnChargedMargins() implements Refusal {}

  private final RunRequest request;
  private final Runner runner;
  private final InputSources sources;
  private final Supplier<JobInputs> inputs;
  private final Rules rules;
  private final EditionLibrary editions;
  private final Supplier<RulesCopy> rulesCopy;

  private PreparedRequest(
      RunRequest request,
      Runner runner,
      InputSources sources,
      Supplier<JobInputs> inputs,
      Rules rules,
      EditionLibrary editions,
      Supplier<RulesCopy> rulesCopy) {
    this.editions = editions;
    this.request = request;
    this.runner = runner;
    this.sources = sources;
    this.inputs = inputs;
    this.rules = rules;
    this.rulesCopy = rulesCopy;
  }

  /** With the files as they are now, and the editions of the data folder too. */
  public static PreparedRequest of(RunRequest request, Runner runner) {
    InputSources sources = request.inputs().find(runner.hadoopSettings());
    RunRequest.RuleChoice rules =
        request.rules().withRulebooks(sources.rulebooksWith(request.rules().rulebooks()));
    return of(
        new RunRequest(request.question(), request.inputs(), rules, request.whatIf()),
        runner,
        sources,
        sources.conf(),
        UnaryOperator.identity());
  }

  /** With the rules of {@code conf}, and those of its editions that {@code visible} leaves. */
  static PreparedRequest of(
      RunRequest request,
      Runner runner,
      InputSources sources,
      Conf conf,
      UnaryOperator<EditionLibrary> visible) {
    if (request.question().readsPrices() && sources.has(InputKind.PRICES)) {
      runner.startSpark().run();
    }
    RunRequest.RuleChoice choice = request.rules();
    List<ParameterChange> changes = request.whatIf().changes();
    EditionLibrary editions =
        visible.apply(
            choice.rulebooks().isEmpty() && changes.isEmpty() && conf.equals(Conf.installed())
                ? InstalledEditions.of(conf)
                : new EditionLibrary(conf, choice.rulebooks(), changes));
    Settings settings = SettingsReader.load(conf, choice.settingFiles(), choice.settings());
    if (request.whatIf().changesMargin()) {
      refuseChargedMargins(settings);
    }
    return new PreparedRequest(
        request,
        runner,
        sources,
        () -> inputs(request, sources, runner.hadoopSettings()),
        new Rules(
            editions,
            choice.edition(),
            choice.deltas(),
            settings,
            Closures.calendar(conf),
            editions.aliases()),
        editions,
        () -> RulesCopy.of(conf, editions));
  }

  private static JobInputs inputs(
      RunRequest request, InputSources found, Map<String, String> hadoopSettings) {
    RunRequest.WhatIf whatIf = request.whatIf();
    InputSources files = found;
    Map<InputKind<?>, List<Dataset<Row>>> frames = new HashMap<>();
    for (Map.Entry<InputKind<?>, Dataset<Row>> frame : whatIf.frames().entrySet()) {
      files = files.without(frame.getKey());
      frames.put(frame.getKey(), new ArrayList<>(List.of(frame.getValue())));
    }
    if (whatIf.shocks() != null) {
      frames.computeIfAbsent(InputKind.SCENARIOS, kind -> new ArrayList<>()).add(whatIf.shocks());
    }
    // What was charged says nothing of the margin on other trades or under other parameters.
    if (whatIf.changesMargin()) {
      files = files.without(InputKind.CHARGED_MARGINS);
      frames.remove(InputKind.CHARGED_MARGINS);
    }
    JobInputs inputs = new JobInputs(files, request.inputs().options(), hadoopSettings, frames);
    inputs.add(whatIf.trades());
    return inputs;
  }

  /** The same, reading each file once for all the questions that are then asked of it. */
  public PreparedRequest sharingInputsIn(SparkScope scope) {
    return new PreparedRequest(
        request, runner, sources, inputs.get().sharedIn(scope), rules, editions, rulesCopy);
  }

  static void refuseChargedMargins(Settings settings) {
    if (settings.marginSource() == MarginSource.CHARGED) {
      throw new WhatIfOnChargedMargins().exception();
    }
  }

  /** The same, taking from a memory each input that has not changed since it was read. */
  public PreparedRequest remembering(InputMemory memory) {
    return new PreparedRequest(
        request,
        runner,
        sources,
        () -> inputs.get().remembering(memory),
        rules,
        editions,
        rulesCopy);
  }

  /**
   * Equals that of the same request, prepared earlier, only if no input or rule has changed since.
   */
  public Object stamp() {
    return List.of(
        inputs.get().stamp(), request.rules().rulebooks().stream().map(FileStamps::of).toList());
  }

  /** Refuses a what-if that changed nothing in the editions that some jobs used. */
  public void requireChangesUsed(Jobs jobs) {
    Set<EditionId> ids = jobs.journal().editions();
    List<Edition> used =
        ids.stream()
            .flatMap(id -> rules.rulebook().inForce(id.inForce()).stream())
            .filter(edition -> ids.contains(edition.id()))
            .toList();
    request.whatIf().changes().forEach(change -> change.requireIn(used));
  }

  public PreparedRequest asking(Question another) {
    return new PreparedRequest(
        request.asking(another), runner, sources, inputs, rules, editions, rulesCopy);
  }

  public RunRequest request() {
    return request;
  }

  public Question question() {
    return request.question();
  }

  public Rules rules() {
    return rules;
  }

  /** The folders behind its rulebook. */
  public EditionLibrary editions() {
    return editions;
  }

  /** The jobs that answer it. The caller closes them. */
  public Jobs jobs(StoreBefore before) {
    Supplier<JavaSparkContext> spark =
        () -> {
          JavaSparkContext started = runner.spark().get();
          // The store opens while Spark starts, so a faulty one is refused before any long work.
          before.awaitOpen();
          return started;
        };
    Jobs jobs = new Jobs(spark, inputs(), rules, before, runner);
    request.whatIf().changes().forEach(change -> jobs.journal().diagnosis().add(change.note()));
    return jobs;
  }

  JobInputs inputs() {
    return inputs.get();
  }

  RulesCopy copyOfRules() {
    return rulesCopy.get();
  }

  /** The flags that repeat it from any folder, with every date and setting spelt out. */
  List<String> arguments(DateRange covered, @Nullable String restate) {
    RunRequest.RuleChoice choice = request.rules();
    List<String> flags = new ArrayList<>(request.question().on(covered).arguments());
    flags.addAll(sources.arguments());
    flags.addAll(request.inputs().options().arguments());
    choice
        .rulebooks()
        .forEach(folder -> flags.add("--rulebook=" + folder.toAbsolutePath().normalize()));
    if (choice.edition() != null) {
      flags.add("--edition=" + choice.edition());
    }
    flags.add("--deltas=" + choice.deltas().code());
    rules.settings().assignments().forEach(assignment -> flags.add("--set=" + assignment));
    if (restate != null) {
      flags.add("--restate=" + restate);
    }
    return flags;
  }
}
