package co.baluarte.internal.method.rulebook;

import co.baluarte.Problem;
import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.edition.EditionFolder;
import co.baluarte.internal.input.edition.EditionReader;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Segment;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The shipped editions and the user's own, each read when it is first needed. */
public final class Rulebook {
  public static final String LARGE_POSITIONS = "large-positions";
  public static final List<String> PARTS =
      List.of(Segment.DERIVATIVES.code(), Segment.EQUITIES.code(), LARGE_POSITIONS);

  private final Map<String, NavigableMap<LocalDate, EditionFolder>> folders = new HashMap<>();
  private final Map<EditionFolder, Edition> editions = new ConcurrentHashMap<>();
  private final Map<EditionFolder, LargePositionRules> largePositions = new ConcurrentHashMap<>();
  private final Aliases aliases = Aliases.load();
  private final List<ParameterChange> changes;

  /** A user's edition replaces a shipped one of the same part and date. */
  public Rulebook(List<Path> userFolders) {
    this(userFolders, List.of());
  }

  /** The same, with what-if changes made to every edition that has what they name. */
  public Rulebook(List<Path> userFolders, List<ParameterChange> changes) {
    this.changes = List.copyOf(changes);
    add(Conf.path("rulebook"), "conf/rulebook");
    userFolders.forEach(folder -> add(folder, folder.toString()));
  }

  public static Rulebook shipped() {
    return new Rulebook(List.of());
  }

  public Optional<Edition> inForce(Segment segment, LocalDate date) {
    return folderInForce(segment.code(), date)
        .map(
            folder ->
                editions.computeIfAbsent(
                    folder, key -> changed(new EditionReader(key, aliases).edition(segment))));
  }

  /** The editions of both segments on a date, or of the one that has any. */
  public List<Edition> inForce(LocalDate date) {
    return Arrays.stream(Segment.values())
        .flatMap(segment -> inForce(segment, date).stream())
        .toList();
  }

  public Optional<LargePositionRules> largePositions(LocalDate date) {
    return folderInForce(LARGE_POSITIONS, date)
        .map(
            folder ->
                largePositions.computeIfAbsent(
                    folder, key -> new EditionReader(key, aliases).largePositions()));
  }

  public Optional<EditionFolder> folderInForce(String part, LocalDate date) {
    return Optional.ofNullable(foldersOf(part).floorEntry(date)).map(Map.Entry::getValue);
  }

  /** A part's editions, oldest first. */
  public List<EditionFolder> folders(String part) {
    return List.copyOf(foldersOf(part).values());
  }

  /** Why a date has no edition, and what to do. */
  public Problem noEdition(Segment segment, LocalDate date, String instrument, Origin origin) {
    return origin.problem(
        "instrument",
        instrument,
        (segment == Segment.EQUITIES
                ? "It is not among the contracts, so it is a share. No "
                : "No ")
            + segment.code()
            + " edition of the rulebook is in force on "
            + date
            + "; the first is of "
            + foldersOf(segment.code()).firstKey()
            + ".",
        "Add one with --rulebook, or pin a later one with --edition.");
  }

  private Edition changed(Edition published) {
    Edition edition = published;
    for (ParameterChange change : changes) {
      edition = change.applyTo(edition);
    }
    return edition;
  }

  private NavigableMap<LocalDate, EditionFolder> foldersOf(String part) {
    return folders.computeIfAbsent(part, key -> new TreeMap<>());
  }

  private void add(Path root, String name) {
    Diagnosis diagnosis = new Diagnosis();
    boolean found = false;
    for (Path part : subfolders(root)) {
      String partName = nameOf(part);
      if (!PARTS.contains(partName)) {
        diagnosis.add(
            new Origin(name, 0)
                .problem(
                    "",
                    partName,
                    "This folder is not a part of the rulebook.",
                    Spelling.hint(partName, PARTS)
                        + "The parts are "
                        + String.join(", ", PARTS)
                        + "."));
        continue;
      }
      for (Path edition : subfolders(part)) {
        try {
          LocalDate date = LocalDate.parse(nameOf(edition));
          foldersOf(partName)
              .put(
                  date,
                  new EditionFolder(partName, date, edition, name + "/" + partName + "/" + date));
          found = true;
        } catch (DateTimeParseException e) {
          diagnosis.add(
              new Origin(name + "/" + partName, 0)
                  .problem(
                      "",
                      nameOf(edition),
                      "An edition's folder is named by the day it takes effect.",
                      "Rename it like 2024-03-01."));
        }
      }
    }
    if (!found) {
      diagnosis.add(
          new Origin(name, 0)
              .problem(
                  "",
                  "",
                  "There is no rulebook edition here.",
                  "Give a folder that holds, for example, equities/2024-03-01/parameters.csv."));
    }
    diagnosis.refuseIfProblems();
  }

  private static String nameOf(Path folder) {
    return folder.getFileName().toString().replace("/", "");
  }

  private static List<Path> subfolders(Path folder) {
    return children(folder).stream()
        .filter(child -> Files.isDirectory(child) && !nameOf(child).startsWith("."))
        .toList();
  }

  public static List<Path> children(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(folder)) {
      return children.sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
