package co.baluarte.internal.input;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.conf.OwnFile;
import co.baluarte.internal.input.file.Location;
import co.baluarte.internal.input.file.UnreadableException;
import co.baluarte.internal.input.file.UriPassword;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The paths that hold each kind of input. */
public final class InputSources {
  record SeveralOfAKind(String folder, String first, List<String> others, String flag)
      implements Refusal {}

  record DataIsAFile() implements Refusal {}

  record EmptyPath(String flag) implements Refusal {}

  /**
   * A file or folder as the user wrote it, and the instrument that {@code NAME=} gave it, or
   * nothing.
   */
  record Given(String instrument, String path) {}

  private static final Pattern NAMED = Pattern.compile("(?s)([^=/\\\\]+)=(.+)");

  private final Map<InputKind<?>, List<Given>> paths = new HashMap<>();

  private Conf conf = Conf.installed();
  private @Nullable String confDir;
  private List<String> unread = List.of();
  private Optional<Path> editions = Optional.empty();
  private Map<InputKind<?>, List<SourceFile>> fixed = Map.of();

  private InputSources() {}

  /** The inputs of a data folder, with each kind in {@code given} in place of the folder's. */
  public static InputSources of(@Nullable String dataDir, Map<InputKind<?>, List<String>> given) {
    return of(dataDir, given, Map.of());
  }

  /** The same, for a data folder at a URI that needs Hadoop settings. */
  public static InputSources of(
      @Nullable String dataDir,
      Map<InputKind<?>, List<String>> given,
      Map<String, String> hadoopSettings) {
    UriPassword.refuse(dataDir);
    InputSources sources = new InputSources();
    List<String> names = dataDir == null ? List.of() : namesIn(dataDir, hadoopSettings);
    for (InputKind<?> kind : InputKind.ALL) {
      List<String> flags = given.getOrDefault(kind, List.of());
      sources.paths.put(
          kind,
          flags.isEmpty() && dataDir != null
              ? inFolder(kind, dataDir, names)
              : flags.stream().map(flag -> parse(kind, flag)).toList());
    }
    if (dataDir != null) {
      sources.unread = UnreadFiles.in(dataDir, names, given, sources.addresses());
      sources.editions = OwnEditions.in(dataDir, hadoopSettings);
    }
    return dataDir == null ? sources : sources.withConfOf(dataDir, hadoopSettings);
  }

  /** The same sources, read with the header names, aliases, closures and settings of a folder. */
  public InputSources withConfOf(String folder, Map<String, String> hadoopSettings) {
    InputSources read = copy();
    read.conf = conf.with(OwnFile.in(folder, hadoopSettings));
    read.confDir = read.conf.own().isEmpty() ? null : folder;
    return read;
  }

  /** The files of the data folder that are named nearly like an input, and are not read. */
  public List<String> unread() {
    return unread;
  }

  private Set<String> addresses() {
    return paths.values().stream()
        .flatMap(List::stream)
        .map(given -> Location.of(given.path(), Map.of()).address())
        .collect(Collectors.toSet());
  }

  private InputSources copy() {
    InputSources copy = new InputSources();
    copy.paths.putAll(paths);
    copy.conf = conf;
    copy.confDir = confDir;
    copy.unread = unread;
    copy.editions = editions;
    copy.fixed = fixed;
    return copy;
  }

  /** The same sources, less one kind that comes from elsewhere. */
  public InputSources without(InputKind<?> kind) {
    InputSources rest = copy();
    rest.paths.remove(kind);
    return rest;
  }

  /**
   * The same sources as an earlier run saw them: these very files, read under its {@code conf/}. A
   * kind that {@code files} lacks is looked for as usual.
   */
  public InputSources asThen(Map<InputKind<?>, List<SourceFile>> files, Conf then) {
    InputSources earlier = copy();
    earlier.fixed = Map.copyOf(files);
    earlier.conf = then;
    return earlier;
  }

  public boolean has(InputKind<?> kind) {
    return !of(kind).isEmpty();
  }

  /** Flags that name the same inputs from any directory. */
  public List<String> arguments() {
    List<String> flags = new ArrayList<>();
    for (InputKind<?> kind : InputKind.ALL) {
      for (Given given : of(kind)) {
        flags.add("--" + kind.name());
        flags.add(
            (given.instrument().isEmpty() ? "" : given.instrument() + "=")
                + Location.of(given.path(), Map.of()).address());
      }
    }
    if (confDir != null) {
      flags.add("--conf-dir=" + Location.of(confDir, Map.of()).address());
    }
    return flags;
  }

  /** The data folder's own editions, and after them some other folders, which win over those. */
  public List<Path> rulebooksWith(List<Path> others) {
    Set<Path> named =
        others.stream()
            .map(folder -> folder.toAbsolutePath().normalize())
            .collect(Collectors.toSet());
    return Stream.concat(editions.stream().filter(own -> !named.contains(own)), others.stream())
        .toList();
  }

  public Conf conf() {
    return conf;
  }

  List<SourceFile> files(
      InputKind<?> kind, Map<String, String> hadoopSettings, Diagnosis diagnosis) {
    List<SourceFile> asThen = has(kind) ? fixed.get(kind) : null;
    return asThen == null ? InputFinder.find(of(kind), hadoopSettings, diagnosis) : asThen;
  }

  private List<Given> of(InputKind<?> kind) {
    return paths.getOrDefault(kind, List.of());
  }

  private static Given parse(InputKind<?> kind, String flag) {
    if (flag.isBlank()) {
      throw new EmptyPath(kind.name()).exception();
    }
    Matcher named = NAMED.matcher(flag);
    boolean hasName = kind.equals(InputKind.PRICES) && named.matches() && !new File(flag).exists();
    return hasName ? new Given(Text.clean(named.group(1)), named.group(2)) : new Given("", flag);
  }

  private static List<String> namesIn(String dataDir, Map<String, String> hadoopSettings) {
    Location folder = Location.of(dataDir, hadoopSettings);
    try {
      if (!folder.isFolder()) {
        throw new UnreadableException(new DataIsAFile());
      }
      return folder.children().stream().map(Location::name).toList();
    } catch (IOException | RuntimeException e) {
      throw UnreadableException.problem(dataDir, e).exception();
    }
  }

  private static List<Given> inFolder(InputKind<?> kind, String dataDir, List<String> names) {
    for (String wanted : kind.names()) {
      List<String> found =
          names.stream()
              .filter(name -> Text.fold(InputFinder.withoutExtensions(name)).equals(wanted))
              .toList();
      // Equal closes count once, but the rows of a sheet and of its CSV copy would add up.
      if (found.size() > 1 && !kind.equals(InputKind.PRICES)) {
        List<String> others = found.stream().skip(1).toList();
        throw new SeveralOfAKind(dataDir, found.get(0), others, kind.name()).exception();
      }
      if (!found.isEmpty()) {
        return found.stream().map(name -> new Given("", InputFinder.join(dataDir, name))).toList();
      }
    }
    return List.of();
  }
}
