package co.baluarte.internal.input.edition;

import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.EditionId;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import co.baluarte.internal.method.rulebook.LargePositionRules;
import co.baluarte.internal.method.rulebook.ParameterChange;
import co.baluarte.internal.method.rulebook.Rulebook;
import co.baluarte.internal.method.rulebook.RulebookPart;
import co.baluarte.internal.method.rulebook.WeakSpots;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** The shipped editions and the user's own, each read when it is first needed. */
public final class EditionLibrary implements Rulebook {
  record UnknownRulebookPart(List<Message> hint, List<RulebookPart> parts) implements Refusal {}

  record EditionFolderName() implements Refusal {}

  record NoEditionsInFolder() implements Refusal {}

  private record UnderTerms(EditionFolder folder, EditionId terms) {}

  private final Map<RulebookPart, NavigableMap<LocalDate, EditionFolder>> folders =
      new EnumMap<>(RulebookPart.class);
  private final Map<UnderTerms, Edition> editions = new ConcurrentHashMap<>();
  private final Map<EditionFolder, LargePositionRules> largePositions = new ConcurrentHashMap<>();
  private final Map<EditionFolder, GeneralTerms> terms = new ConcurrentHashMap<>();
  private final Aliases aliases;
  private final List<ParameterChange> changes;

  /** A user's edition replaces a shipped one of the same part and date. */
  public EditionLibrary(List<Path> userFolders) {
    this(Conf.installed(), userFolders, List.of());
  }

  /**
   * The same from any {@code conf/}, with what-if changes made to every edition that has what they
   * name.
   */
  public EditionLibrary(Conf conf, List<Path> userFolders, List<ParameterChange> changes) {
    aliases = Aliases.load(conf);
    this.changes = List.copyOf(changes);
    add(conf.path("rulebook"), "conf/rulebook");
    if (folders(RulebookPart.GENERAL).isEmpty()) {
      // The first release's conf/ has no general terms.
      editionsIn(
              Conf.shipped().path("rulebook/general"),
              RulebookPart.GENERAL,
              "conf/rulebook/general",
              new Diagnosis())
          .forEach(edition -> foldersOf(edition.part()).put(edition.inForce(), edition));
    }
    userFolders.forEach(folder -> add(folder, folder.toString()));
  }

  public static EditionLibrary shipped() {
    return new EditionLibrary(List.of());
  }

  @Override
  public Optional<Edition> inForce(Segment segment, LocalDate date) {
    GeneralTerms general = terms(date);
    return folderInForce(RulebookPart.of(segment), date)
        .map(folder -> new UnderTerms(folder, general.id()))
        .map(key -> editions.computeIfAbsent(key, absent -> read(key.folder(), segment, general)));
  }

  @Override
  public Optional<LargePositionRules> largePositions(LocalDate date) {
    return folderInForce(RulebookPart.LARGE_POSITIONS, date)
        .map(folder -> largePositions.computeIfAbsent(folder, key -> reader(key).largePositions()));
  }

  @Override
  public GeneralTerms terms(LocalDate date) {
    EditionFolder folder =
        folderInForce(RulebookPart.GENERAL, date)
            .orElseGet(() -> folders(RulebookPart.GENERAL).get(0));
    return terms.computeIfAbsent(folder, key -> TermsReader.read(key, aliases));
  }

  @Override
  public LocalDate firstDate(Segment segment) {
    return foldersOf(RulebookPart.of(segment)).firstKey();
  }

  /** Reads an edition, which is what validates it, and gives its weak spots. */
  public List<Finding> check(EditionFolder folder) {
    LocalDate date = folder.inForce();
    switch (folder.part()) {
      case DERIVATIVES -> {
        return WeakSpots.of(inForce(Segment.DERIVATIVES, date).orElseThrow());
      }
      case EQUITIES -> {
        return WeakSpots.of(inForce(Segment.EQUITIES, date).orElseThrow());
      }
      case LARGE_POSITIONS -> largePositions(date);
      case GENERAL -> terms(date);
    }
    return List.of();
  }

  public Optional<EditionFolder> folderInForce(RulebookPart part, LocalDate date) {
    return Optional.ofNullable(foldersOf(part).floorEntry(date)).map(Map.Entry::getValue);
  }

  /** A part's editions, oldest first. */
  public List<EditionFolder> folders(RulebookPart part) {
    return List.copyOf(foldersOf(part).values());
  }

  private Edition read(EditionFolder folder, Segment segment, GeneralTerms general) {
    Edition edition = reader(folder).edition(segment, general);
    for (ParameterChange change : changes) {
      edition = change.applyTo(edition);
    }
    return edition;
  }

  private EditionReader reader(EditionFolder folder) {
    return new EditionReader(folder, aliases);
  }

  private NavigableMap<LocalDate, EditionFolder> foldersOf(RulebookPart part) {
    return folders.computeIfAbsent(part, key -> new TreeMap<>());
  }

  private void add(Path root, String name) {
    Diagnosis diagnosis = new Diagnosis();
    List<EditionFolder> found = new ArrayList<>();
    for (Path folder : subfolders(root)) {
      Optional<RulebookPart> part = Coded.parse(RulebookPart.class, nameOf(folder));
      if (part.isPresent()) {
        found.addAll(editionsIn(folder, part.get(), name + "/" + nameOf(folder), diagnosis));
      } else {
        List<Message> hint = Spelling.hint(nameOf(folder), Coded.codes(RulebookPart.class));
        Refusal unknown = new UnknownRulebookPart(hint, List.of(RulebookPart.values()));
        diagnosis.add(unknown.at(Origin.of(name), "", nameOf(folder)));
      }
    }
    if (found.isEmpty()) {
      diagnosis.add(new NoEditionsInFolder().at(Origin.of(name)));
    }
    diagnosis.refuseIfProblems();
    found.forEach(edition -> foldersOf(edition.part()).put(edition.inForce(), edition));
  }

  private static List<EditionFolder> editionsIn(
      Path folder, RulebookPart part, String name, Diagnosis diagnosis) {
    List<EditionFolder> found = new ArrayList<>();
    for (Path edition : subfolders(folder)) {
      try {
        LocalDate date = LocalDate.parse(nameOf(edition));
        found.add(new EditionFolder(part, date, edition, name + "/" + date));
      } catch (DateTimeParseException e) {
        diagnosis.add(new EditionFolderName().at(Origin.of(name), "", nameOf(edition)));
      }
    }
    return found;
  }

  private static String nameOf(Path folder) {
    return folder.getFileName().toString().replace("/", "");
  }

  private static List<Path> subfolders(Path folder) {
    return EditionFolder.children(folder).stream()
        .filter(child -> Files.isDirectory(child) && !nameOf(child).startsWith("."))
        .toList();
  }
}
