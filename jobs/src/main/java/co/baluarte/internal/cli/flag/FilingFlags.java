package co.baluarte.internal.cli.flag;

import co.baluarte.internal.job.Filing;
import picocli.CommandLine.Option;

/** The flags that say what becomes of a command's results. */
public final class FilingFlags {
  @Option(
      names = "--trial",
      description = "Compute and show the results, and leave the store as it is.")
  private boolean trial;

  public Filing chosen() {
    return new Filing(trial);
  }
}
