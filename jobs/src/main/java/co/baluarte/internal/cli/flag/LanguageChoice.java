package co.baluarte.internal.cli.flag;

import co.baluarte.RefusedException;
import co.baluarte.internal.input.InputSources;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.conf.SettingsReader;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Language;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/**
 * Finds the language in a command's words before they are parsed in earnest, so that help and
 * mistakes are in it too.
 */
public final class LanguageChoice {
  @Option(names = "--lang")
  private @Nullable String flag;

  @Option(names = "--data")
  private @Nullable String data;

  @Option(names = "--conf-dir")
  private @Nullable String confDir;

  @Option(names = "--settings")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--set")
  private List<String> assignments = new ArrayList<>();

  private LanguageChoice() {}

  public static Optional<Language> in(String... words) {
    LanguageChoice choice = new LanguageChoice();
    CommandLine lenient =
        new CommandLine(choice).setExpandAtFiles(false).setUnmatchedArgumentsAllowed(true);
    lenient.getCommandSpec().parser().collectErrors(true);
    lenient.parseArgs(words);
    return choice.flag != null
        ? Coded.parse(Language.class, choice.flag.toLowerCase(Locale.ROOT))
        : SettingsReader.language(choice.conf(), choice.rereadableFiles(), choice.assignments);
  }

  /** A folder at a URI would need the settings of Hadoop, so it has no say. */
  private Conf conf() {
    String folder = confDir != null ? confDir : data;
    try {
      return folder == null || folder.contains(":/")
          ? Conf.installed()
          : InputSources.of(null, Map.of()).withConfOf(folder, Map.of()).conf();
    } catch (RefusedException toldByTheCommand) {
      return Conf.installed();
    }
  }

  /** A pipe can be read only once, and that is for the command itself. */
  private List<Path> rereadableFiles() {
    return files.stream().filter(Files::isRegularFile).toList();
  }
}
