package co.baluarte.internal.cli.flag;

import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.conf.SettingsReader;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.store.kept.RulesCopy;
import co.baluarte.internal.store.record.Run;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that choose editions, deltas and settings. */
public final class RulesFlags {
  @Mixin private RulebookFlag rulebook;

  @Option(
      names = "--edition",
      paramLabel = "DATE",
      description = "Use the editions in force on this date, whatever the run's.")
  private @Nullable LocalDate edition;

  @Option(
      names = "--deltas",
      paramLabel = "published|recalibrated",
      description = "Which delta margin uses where the edition prints one. Default: published.")
  private DeltaSource deltas = DeltaSource.PUBLISHED;

  @Option(
      names = "--settings",
      paramLabel = "FILE",
      description = "Settings, written like conf/settings.properties.")
  private List<Path> settingFiles = new ArrayList<>();

  @Option(names = "--set", paramLabel = "NAME=VALUE", description = "One setting. Repeatable.")
  private List<String> assignments = new ArrayList<>();

  private Conf conf = Conf.installed();
  private boolean isKept;
  private @Nullable EditionLibrary editions;
  private @Nullable Rules loaded;

  /** Takes the files that the inputs are read with. It must come before the rules are loaded. */
  public void use(Conf ofInputs) {
    conf = isKept ? conf : ofInputs;
  }

  /** Takes a stored run's own rules, which hold the user's editions too. */
  public void useKept(Conf kept) {
    conf = kept;
    isKept = true;
    rulebook = new RulebookFlag();
  }

  /** For a stored run that kept no rules: hides the editions that have been added since. */
  public void useEditionsOf(Run run) {
    editions =
        editions()
            .asUsed(
                run.editions().stream().map(Run.EditionUsed::edition).collect(Collectors.toSet()));
  }

  public RulebookFlag rulebook() {
    return rulebook;
  }

  public RulesCopy copy() {
    return RulesCopy.of(conf, editions());
  }

  private EditionLibrary editions() {
    if (editions == null) {
      editions = rulebook.load(conf);
    }
    return editions;
  }

  public void useEditions(RulebookFlag others) {
    rulebook = others;
  }

  public Rules load() {
    if (loaded == null) {
      loaded =
          new Rules(
              editions(),
              edition,
              deltas,
              SettingsReader.load(conf, settingFiles, assignments),
              Closures.calendar(conf));
    }
    return loaded;
  }

  /** The flags that give the same rules again, with every setting spelt out. */
  public List<String> arguments() {
    List<String> flags = new ArrayList<>(rulebook.arguments());
    if (edition != null) {
      flags.add("--edition=" + edition);
    }
    flags.add("--deltas=" + deltas.code());
    load().settings().assignments().forEach(assignment -> flags.add("--set=" + assignment));
    return flags;
  }
}
