package co.baluarte.internal.input;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.input.file.Location;
import co.baluarte.internal.input.file.UnreadableException;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.model.Origin;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lists the files and Delta tables under the paths given for one kind, each once. */
final class InputFinder {
  record FilesIgnored(int files, String first) implements Warning {}

  record NoTablesInFolder() implements Refusal {}

  record PartOfDeltaTable(String table) implements Refusal {}

  static final String DELTA_LOG = "_delta_log";

  private static final Pattern EXTENSIONS =
      Pattern.compile("(?i)(\\.(csv|tsv|tab|txt|xlsx|xlsm|xls|parquet|delta|gz))+$");
  private static final Pattern NO_DATA =
      Pattern.compile(
          "(?is)([._]|~\\$).*|(readme|leeme|license|licence|licencia)(\\..*)?|thumbs\\.db|desktop\\.ini");
  private static final Pattern PARTITION = Pattern.compile("([^=]+)=(.*)");

  private final Diagnosis diagnosis;
  private final Set<String> visited = new HashSet<>();
  private final Map<Location, Boolean> foldersInDeltaTable = new HashMap<>();
  private final Set<Location> partsOfDeltaTables = new HashSet<>();
  private final List<SourceFile> found = new ArrayList<>();
  private final List<String> passedOver = new ArrayList<>();

  private InputFinder(Diagnosis diagnosis) {
    this.diagnosis = diagnosis;
  }

  static List<SourceFile> find(
      List<InputSources.Given> paths, Map<String, String> hadoopSettings, Diagnosis diagnosis) {
    InputFinder finder = new InputFinder(diagnosis);
    Map<String, String> instruments = new HashMap<>();
    for (InputSources.Given given : paths) {
      Location location = Location.of(given.path(), hadoopSettings);
      if (!given.instrument().isEmpty()) {
        instruments.put(location.address(), given.instrument());
      }
      finder.visit(
          new FoundFile(
              given.path(), given.instrument(), Map.of(), false, paths.indexOf(given), null),
          location);
      finder.reportPassedOver(given.path());
    }
    // A file keeps its NAME= even where its folder was given first.
    return finder.found.stream()
        .filter(file -> !finder.partsOfDeltaTables.contains(file.location()))
        .map(
            file ->
                new SourceFile(
                    file.found()
                        .named(
                            instruments.getOrDefault(
                                file.location().address(), file.found().instrument())),
                    file.location(),
                    null))
        .toList();
  }

  static String withoutExtensions(String name) {
    return EXTENSIONS.matcher(name).replaceFirst("");
  }

  static String join(String folder, String name) {
    return folder.endsWith("/") ? folder + name : folder + "/" + name;
  }

  private void visit(FoundFile entry, Location location) {
    try {
      boolean folder = location.isFolder();
      if (!visited.add(location.identity())) {
        return;
      }
      List<Location> children = folder ? location.children() : List.of();
      if (folder && children.stream().noneMatch(child -> child.name().equals(DELTA_LOG))) {
        visitChildren(entry, location.name(), children);
      } else if (folder
          || !entry.inFolder()
          || EXTENSIONS.matcher(location.name()).find()
          || !entry.partitions().isEmpty()) {
        found.add(new SourceFile(entry, location, null));
        if (!folder && location.name().endsWith(".parquet") && isInDeltaTable(location, entry)) {
          partsOfDeltaTables.add(location);
        }
      } else {
        passedOver.add(location.name());
      }
    } catch (IOException | RuntimeException e) {
      diagnosis.add(UnreadableException.problem(entry.name(), e));
    }
  }

  /**
   * A Delta table keeps the files that it has removed, and only its log tells them from the others.
   * Each table is refused once.
   */
  private boolean isInDeltaTable(Location location, FoundFile file) throws IOException {
    Location folder = location.parent().orElse(null);
    if (folder == null) {
      return false;
    }
    Boolean inside = foldersInDeltaTable.get(folder);
    if (inside == null) {
      boolean isTable = folder.holds(DELTA_LOG);
      if (isTable) {
        diagnosis.add(new PartOfDeltaTable(folder.address()).at(Origin.of(file.name())));
      }
      inside = isTable || isInDeltaTable(folder, file);
      foldersInDeltaTable.put(folder, inside);
    }
    return inside;
  }

  private void visitChildren(FoundFile folder, String folderName, List<Location> children)
      throws UnreadableException {
    int before = found.size();
    int visitedBefore = visited.size();
    Map<String, String> partitions = new TreeMap<>(folder.partitions());
    Matcher partition = PARTITION.matcher(folderName);
    if (partition.matches()) {
      partitions.put(partition.group(1), partitionValue(partition.group(2)));
    }
    List<Location> data =
        children.stream().filter(child -> !NO_DATA.matcher(child.name()).matches()).toList();
    for (Location child : data) {
      String name = join(folder.name(), child.name());
      visit(new FoundFile(name, folder.instrument(), partitions, true, folder.flag(), null), child);
    }
    if (!folder.inFolder()
        && found.size() == before
        && visited.size() - visitedBefore >= data.size()) {
      throw new UnreadableException(new NoTablesInFolder());
    }
  }

  /** Spark and Hive write a partition's value with %XX for awkward characters. */
  private static String partitionValue(String written) {
    if (written.equals("__HIVE_DEFAULT_PARTITION__")) {
      return "";
    }
    return Text.clean(
        URLDecoder.decode(
            written.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"),
            StandardCharsets.UTF_8));
  }

  private void reportPassedOver(String folder) {
    if (!passedOver.isEmpty()) {
      Warning ignored = new FilesIgnored(passedOver.size(), Text.shown(passedOver.get(0)));
      diagnosis.add(ignored.about(Origin.of(folder)));
      passedOver.clear();
    }
  }
}
