package co.baluarte.internal.input.edition;

import co.baluarte.internal.check.edition.WeakSpots;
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
import co.baluarte.internal.method.rulebook.CollateralRules;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.EditionId;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import co.baluarte.internal.method.rulebook.LargePositionRules;
import co.baluarte.internal.method.rulebook.Rulebook;
import co.baluarte.internal.method.rulebook.RulebookPart;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The shipped editions and the user's own, each read when it is first needed. */
public final class EditionLibrary implements Rulebook {
  record UnknownRulebookPart(List<Message> hint, List<RulebookPart> parts) implements Refusal {}

  record EditionFolderName() implements Refusal {}

  record NoEditionsInFolder() implements Refusal {}

  private record UnderTerms(EditionFolder folder, EditionId terms) {}

  private final Map<RulebookPart, NavigableMap<LocalDate, EditionFolder>> folders =
      new EnumMap<>(RulebookPart.class);
  private final Map<UnderTerms, Edition> asPrinted = new ConcurrentHashMap<>();
  private final Map<UnderTerms, Edition> editions = new ConcurrentHashMap<>();
  private final Map<EditionFolder, CollateralRules> collateral = new ConcurrentHashMap<>();
  private final Map<EditionFolder, LargePositionRules> largePositions = new ConcurrentHashMap<>();
  private final Map<EditionFolder, GeneralTerms> terms = new ConcurrentHashMap<>();
  private final Set<Path> usersOwn = new HashSet<>();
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
    // The first release's conf/ lacks these parts.
    for (RulebookPart part : List.of(RulebookPart.GENERAL, RulebookPart.COLLATERAL)) {
      if (folders(part).isEmpty()) {
        String name = "rulebook/" + part.code();
        put(editionsIn(Conf.shipped().path(name), part, "conf/" + name, new Diagnosis()));
      }
    }
    userFolders.forEach(folder -> usersOwn.addAll(add(folder, folder.toString())));
  }

  private EditionLibrary(EditionLibrary whole, Predicate<EditionFolder> kept) {
    aliases = whole.aliases;
    changes = whole.changes;
    put(
        whole.folders.values().stream()
            .flatMap(part -> part.values().stream())
            .filter(kept)
            .toList());
  }

  /**
   * As a stored run saw it, given the editions that it lists: without those that would now take
   * their place, nor haircuts if it had none.
   */
  public EditionLibrary asUsed(Set<String> ids) {
    return new EditionLibrary(
        this,
        folder -> {
          boolean displaces =
              Stream.iterate(folder.previous(), Objects::nonNull, EditionFolder::previous)
                  .map(EditionLibrary::idOf)
                  .anyMatch(ids::contains);
          return ids.contains(idOf(folder))
              || !(displaces || folder.part() == RulebookPart.COLLATERAL);
        });
  }

  /** Where a new edition goes in a user's folder. Nothing is written. */
  public EditionFolder draftIn(Path root, RulebookPart part, LocalDate date) {
    Path path = root.resolve(part.code()).resolve(date.toString());
    return new EditionFolder(
        part, date, path, path.toString(), folderInForce(part, date.minusDays(1)).orElse(null));
  }

  public EditionLibrary with(EditionFolder draft) {
    EditionLibrary more = new EditionLibrary(this, any -> true);
    more.put(List.of(draft));
    return more;
  }

  public Aliases aliases() {
    return aliases;
  }

  public boolean isUsersOwn(EditionFolder folder) {
    return usersOwn.contains(folder.path());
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
  public Optional<CollateralRules> collateral(LocalDate date) {
    return folderInForce(RulebookPart.COLLATERAL, date)
        .map(
            folder ->
                collateral.computeIfAbsent(folder, key -> CollateralReader.read(key, aliases)));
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
      case COLLATERAL -> collateral(date);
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
    Edition edition = printed(folder, segment, general);
    for (ParameterChange change : changes) {
      edition = change.applyTo(edition);
    }
    return edition;
  }

  /** An edition rests on the one before, so that is read first. */
  private Edition printed(EditionFolder folder, Segment segment, GeneralTerms general) {
    UnderTerms key = new UnderTerms(folder, general.id());
    Edition edition = asPrinted.get(key);
    if (edition == null) {
      EditionFolder before = folder.previous();
      Edition previous = before == null ? null : printed(before, segment, terms(before.inForce()));
      edition = reader(folder).edition(segment, general, previous);
      asPrinted.put(key, edition);
    }
    return edition;
  }

  /** Adds editions, and ties each of the library's to the one before it. */
  private void put(List<EditionFolder> found) {
    found.forEach(edition -> foldersOf(edition.part()).put(edition.inForce(), edition));
    for (NavigableMap<LocalDate, EditionFolder> part : folders.values()) {
      EditionFolder before = null;
      for (Map.Entry<LocalDate, EditionFolder> entry : part.entrySet()) {
        before = entry.getValue().after(before);
        entry.setValue(before);
      }
    }
  }

  private static String idOf(EditionFolder folder) {
    return folder.part().code() + "/" + folder.inForce();
  }

  private EditionReader reader(EditionFolder folder) {
    return new EditionReader(folder, aliases);
  }

  private NavigableMap<LocalDate, EditionFolder> foldersOf(RulebookPart part) {
    return folders.computeIfAbsent(part, key -> new TreeMap<>());
  }

  private List<Path> add(Path root, String name) {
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
    put(found);
    return found.stream().map(EditionFolder::path).toList();
  }

  private static List<EditionFolder> editionsIn(
      Path folder, RulebookPart part, String name, Diagnosis diagnosis) {
    List<EditionFolder> found = new ArrayList<>();
    for (Path edition : subfolders(folder)) {
      try {
        LocalDate date = LocalDate.parse(nameOf(edition));
        found.add(new EditionFolder(part, date, edition, name + "/" + date, null));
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
