package co.baluarte.internal.cli.flag;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flag that names the folder of the user's own header names, aliases, renames, closures and
 * settings.
 */
public final class ConfDirFlag {
  @Option(
      names = "--conf-dir",
      paramLabel = "DIR",
      description =
          "A folder with your own headers.csv, words.csv, aliases.csv, renames.csv, closures.csv or"
              + " settings.properties. Default: that of --data.")
  private @Nullable String folder;

  public @Nullable String folder() {
    return folder;
  }
}
