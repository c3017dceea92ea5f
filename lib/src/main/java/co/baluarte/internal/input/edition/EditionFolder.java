package co.baluarte.internal.input.edition;

import co.baluarte.internal.input.cell.DateText;
import co.baluarte.internal.input.conf.TextTable;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.rulebook.Citation;
import co.baluarte.internal.method.rulebook.EditionId;
import co.baluarte.internal.method.rulebook.RulebookPart;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An edition as it lies on disk: {@code <part>/<date in force>/}.
 *
 * @param name how messages name the folder
 * @param previous the part's edition before it, whose tables stand where this one has none
 */
public record EditionFolder(
    RulebookPart part,
    LocalDate inForce,
    Path path,
    String name,
    @Nullable EditionFolder previous) {
  record UnknownEditionTable(List<Message> hint, List<String> tables) implements Refusal {}

  record EditionLacksTable(String table) implements Refusal {}

  record UnknownEditionColumn(List<Message> hint, List<String> columns) implements Refusal {}

  /** The first release's proposals name their basis only in words. */
  private static final Pattern PROPOSAL_ON =
      Pattern.compile("PROPOSAL, not a CRCC bulletin: \\w+/(\\d{4}-\\d\\d-\\d\\d)");

  /** Whether the folder itself holds a table. */
  public boolean has(RuleTable table) {
    return Files.isRegularFile(path.resolve(table.fileName()));
  }

  /** The edition whose table stands: this one, or the last before it to have one. */
  public Optional<EditionFolder> holder(RuleTable table) {
    if (has(table)) {
      return Optional.of(this);
    }
    return table.isInherited() && previous != null ? previous.holder(table) : Optional.empty();
  }

  EditionFolder after(@Nullable EditionFolder earlier) {
    return new EditionFolder(part, inForce, path, name, earlier);
  }

  /** Where the rows of the folder's own tables come from. */
  public List<Citation> citations() {
    return Arrays.stream(RuleTable.values())
        .filter(this::has)
        .flatMap(table -> ownRows(table, new Diagnosis()).stream())
        .map(RuleRow::citation)
        .toList();
  }

  /** The rows of the table that stands; none if there is none. */
  public List<RuleRow> rows(RuleTable table, Diagnosis diagnosis) {
    return holder(table).map(holder -> holder.ownRows(table, diagnosis)).orElse(List.of());
  }

  private List<RuleRow> ownRows(RuleTable table, Diagnosis diagnosis) {
    String file = name + "/" + table.fileName();
    TextTable text = TextTable.read(path.resolve(table.fileName()), diagnosis);
    List<String> columns = table.columns();
    for (String column : text.header()) {
      if (!column.isEmpty() && !columns.contains(column)) {
        Refusal unknown = new UnknownEditionColumn(Spelling.hint(column, columns), columns);
        diagnosis.add(unknown.at(new Origin(file, 1), "", column));
      }
    }
    return text.lines().stream()
        .map(line -> new RuleRow(line, new Origin(file, line.origin().line()), diagnosis))
        .toList();
  }

  /** Reports any table that is needed and missing, or that has a name no edition uses. */
  void expect(List<RuleTable> needed, Diagnosis diagnosis) {
    for (RuleTable table : needed) {
      if (holder(table).isEmpty()) {
        diagnosis.add(new EditionLacksTable(table.fileName()).at(Origin.of(name)));
      }
    }
    if (Arrays.stream(RuleTable.values()).filter(RuleTable::isInherited).noneMatch(this::has)) {
      diagnosis.add(new EditionLacksTable(needed.get(0).fileName()).at(Origin.of(name)));
    }
    List<String> names = Arrays.stream(RuleTable.values()).map(RuleTable::fileName).toList();
    for (Path file : children(path)) {
      String fileName = file.getFileName().toString();
      if (fileName.matches("(?i)[^.~].*\\.(csv|xlsx?)") && !names.contains(fileName)) {
        Refusal unknown = new UnknownEditionTable(Spelling.hint(fileName, names), names);
        diagnosis.add(unknown.at(Origin.of(name), "", fileName));
      }
    }
  }

  public EditionId id(Diagnosis diagnosis) {
    Optional<RuleRow> title = rows(RuleTable.EDITION, diagnosis).stream().findFirst();
    String bulletin = title.map(row -> row.text("bulletin")).orElse("");
    LocalDate printed = title.flatMap(EditionFolder::basis).orElse(inForce);
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      for (RuleTable table : RuleTable.values()) {
        Optional<EditionFolder> holder = holder(table);
        if (holder.isPresent()) {
          digest.update(Files.readAllBytes(holder.get().path.resolve(table.fileName())));
        }
      }
      return new EditionId(
          part, inForce, printed, bulletin, HexFormat.of().formatHex(digest.digest()));
    } catch (IOException | NoSuchAlgorithmException e) {
      throw new IllegalStateException("Cannot read the edition " + name, e);
    }
  }

  private static Optional<LocalDate> basis(RuleRow title) {
    return Optional.ofNullable(title.date("based_on"))
        .or(
            () ->
                PROPOSAL_ON
                    .matcher(title.text("bulletin") + title.text("note"))
                    .results()
                    .map(found -> DateText.of(found.group(1)).in(null))
                    .filter(Objects::nonNull)
                    .min(Comparator.naturalOrder()));
  }

  static List<Path> children(Path folder) {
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
