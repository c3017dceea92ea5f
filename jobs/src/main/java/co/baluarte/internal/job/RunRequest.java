package co.baluarte.internal.job;

import co.baluarte.internal.input.InputSources;
import co.baluarte.internal.input.conf.SettingsReader;
import co.baluarte.internal.input.edition.ParameterChange;
import co.baluarte.internal.input.file.ReadOptions;
import co.baluarte.internal.input.file.UriPassword;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.load.Trade;
import co.baluarte.internal.method.model.DeltaSource;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * All that describes one run: what is asked, of which inputs, under which rules. The command line,
 * the API and the routines build one, and {@link StoredRequest} reads one back from a stored run.
 */
public record RunRequest(Question question, Inputs inputs, RuleChoice rules, WhatIf whatIf) {
  /**
   * Where the inputs are, and how to read them.
   *
   * @param data a folder of inputs by kind
   * @param paths files or folders that take the place of the data folder's for their kind
   * @param confDir the folder of the user's own header names, aliases, closures and settings; null
   *     for the data folder
   */
  public record Inputs(
      @Nullable String data,
      Map<InputKind<?>, List<String>> paths,
      @Nullable String confDir,
      ReadOptions options) {
    public Inputs {
      paths =
          paths.entrySet().stream()
              .filter(kind -> !kind.getValue().isEmpty())
              .collect(
                  Collectors.toUnmodifiableMap(
                      Map.Entry::getKey, kind -> List.copyOf(kind.getValue())));
    }

    /** Looks in the data folder for each kind. */
    public InputSources find(Map<String, String> hadoopSettings) {
      paths.values().forEach(given -> given.forEach(UriPassword::refuse));
      options.preferred().forEach(UriPassword::refuse);
      UriPassword.refuse(confDir);
      InputSources sources = InputSources.of(data, paths, hadoopSettings);
      return confDir == null ? sources : sources.withConfOf(confDir, hadoopSettings);
    }
  }

  /**
   * Which editions, deltas and settings apply.
   *
   * @param rulebooks folders of the user's own editions
   * @param edition the date whose editions are used on every day; null for each day's own
   * @param settings each as name=value; they win over the files
   */
  public record RuleChoice(
      List<Path> rulebooks,
      @Nullable LocalDate edition,
      DeltaSource deltas,
      List<Path> settingFiles,
      List<String> settings) {
    public static final RuleChoice DEFAULT =
        new RuleChoice(List.of(), null, DeltaSource.PUBLISHED, List.of(), List.of());

    public RuleChoice {
      rulebooks = List.copyOf(rulebooks);
      settingFiles = List.copyOf(settingFiles);
      settings = List.copyOf(settings);
    }

    /** An earlier choice, but for whatever this one has chosen. Its folders are not taken. */
    RuleChoice over(RuleChoice earlier) {
      List<String> all = new ArrayList<>(earlier.settings);
      all.addAll(SettingsReader.assignmentsIn(settingFiles));
      all.addAll(settings);
      return new RuleChoice(
          rulebooks,
          edition == null ? earlier.edition : edition,
          deltas == DeltaSource.PUBLISHED ? earlier.deltas : deltas,
          List.of(),
          all);
    }

    RuleChoice withRulebooks(List<Path> folders) {
      return new RuleChoice(folders, edition, deltas, settingFiles, settings);
    }
  }

  /**
   * What only the API can ask for. A run that has any of it is never stored.
   *
   * @param frames DataFrames that take the place of a kind's files
   * @param shocks scenarios that are added to the user's own
   */
  public record WhatIf(
      Map<InputKind<?>, Dataset<Row>> frames,
      @Nullable Dataset<Row> shocks,
      List<Trade> trades,
      List<ParameterChange> changes) {
    static final WhatIf NONE = new WhatIf(Map.of(), null, List.of(), List.of());

    public WhatIf {
      frames = Map.copyOf(frames);
      trades = List.copyOf(trades);
      changes = List.copyOf(changes);
    }

    boolean changesMargin() {
      return !trades.isEmpty() || !changes.isEmpty();
    }
  }

  public RunRequest(Question question, Inputs inputs, RuleChoice rules) {
    this(question, inputs, rules, WhatIf.NONE);
  }

  /** Another question, of the same inputs under the same rules. */
  public RunRequest asking(Question another) {
    return new RunRequest(another, inputs, rules, whatIf);
  }
}
