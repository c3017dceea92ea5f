package co.baluarte.internal.input.edition;

import co.baluarte.internal.input.conf.TextTable;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.model.Origin;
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
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/**
 * An edition as it lies on disk: {@code <part>/<date in force>/}.
 *
 * @param name how messages name the folder
 */
public record EditionFolder(RulebookPart part, LocalDate inForce, Path path, String name) {
  record UnknownEditionTable(List<Message> hint, List<String> tables) implements Refusal {}

  record EditionLacksTable(String table) implements Refusal {}

  record UnknownEditionColumn(List<Message> hint, List<String> columns) implements Refusal {}

  public boolean has(RuleTable table) {
    return Files.isRegularFile(path.resolve(table.fileName()));
  }

  /** A table's rows; none if the folder lacks it. */
  public List<RuleRow> rows(RuleTable table, Diagnosis diagnosis) {
    if (!has(table)) {
      return List.of();
    }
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
      if (!has(table)) {
        diagnosis.add(new EditionLacksTable(table.fileName()).at(Origin.of(name)));
      }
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
    String bulletin =
        rows(RuleTable.EDITION, diagnosis).stream()
            .map(row -> row.text("bulletin"))
            .findFirst()
            .orElse("");
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      for (RuleTable table : RuleTable.values()) {
        if (has(table)) {
          digest.update(Files.readAllBytes(path.resolve(table.fileName())));
        }
      }
      return new EditionId(part, inForce, bulletin, HexFormat.of().formatHex(digest.digest()));
    } catch (IOException | NoSuchAlgorithmException e) {
      throw new IllegalStateException("Cannot read the edition " + name, e);
    }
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
