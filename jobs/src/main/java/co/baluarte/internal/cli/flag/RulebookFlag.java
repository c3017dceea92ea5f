package co.baluarte.internal.cli.flag;

import co.baluarte.internal.input.InputSources;
import co.baluarte.internal.input.edition.EditionLibrary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The flag that adds the user's editions. */
public final class RulebookFlag {
  @Option(
      names = "--rulebook",
      paramLabel = "DIR",
      description =
          "Adds your editions, laid out like conf/rulebook, to the shipped ones. Repeatable.")
  private List<Path> folders = new ArrayList<>();

  /** With the editions of the data folder too. */
  public EditionLibrary load(InputSources sources) {
    return new EditionLibrary(sources.conf(), sources.rulebooksWith(folders), List.of());
  }

  public List<Path> folders() {
    return folders;
  }

  /** The folders, and a new one after them. */
  public List<Path> with(Path another) {
    return Stream.concat(folders.stream(), Stream.of(another)).distinct().toList();
  }
}
