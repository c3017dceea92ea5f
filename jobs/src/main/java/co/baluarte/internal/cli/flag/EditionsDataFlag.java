package co.baluarte.internal.cli.flag;

import co.baluarte.internal.input.InputSources;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The data folder, for a command that reads only its editions. */
public final class EditionsDataFlag {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      descriptionKey = "editions-data",
      description = "A data folder, whose rulebook folder adds editions to the shipped ones.")
  private @Nullable String folder;

  public InputSources sources() {
    return InputSources.of(folder, Map.of());
  }
}
