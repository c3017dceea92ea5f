package co.baluarte.internal.cli.flag;

import co.baluarte.internal.job.RunRequest;
import co.baluarte.internal.method.model.DeltaSource;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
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

  public RunRequest.RuleChoice chosen() {
    return new RunRequest.RuleChoice(
        rulebook.folders(), edition, deltas, settingFiles, assignments);
  }
}
