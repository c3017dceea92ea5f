package co.baluarte.internal.cli.flag;

import co.baluarte.internal.job.Filing;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say what becomes of a command's results. */
public final class FilingFlags {
  @Option(
      names = "--trial",
      description = "Compute and show the results, and leave the store as it is.")
  private boolean trial;

  @Option(
      names = "--restate",
      paramLabel = "REASON",
      description =
          "Let the run change signed figures. The reason is stored, and shown in later packs.")
  private @Nullable String restate;

  public Filing chosen() {
    return new Filing(trial, restate);
  }
}
