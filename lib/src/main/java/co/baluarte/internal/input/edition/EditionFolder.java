package co.baluarte.internal.input.edition;

import co.baluarte.internal.input.conf.TextTable;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.rulebook.EditionId;
import co.baluarte.internal.method.rulebook.Rulebook;
import java.io.IOException;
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
public record EditionFolder(String part, LocalDate inForce, Path path, String name) {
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
    List<String> columns =
        Stream.of(table.keyColumns(), table.valueColumns(), RuleTable.CITATION_COLUMNS)
            .flatMap(List::stream)
            .toList();
    for (String column : text.header()) {
      if (!column.isEmpty() && !columns.contains(column)) {
        diagnosis.add(
            new Origin(file, 1)
                .problem(
                    "",
                    column,
                    "The table has no such column.",
                    Spelling.hint(column, columns)
                        + "Its columns are "
                        + String.join(", ", columns)
                        + "."));
      }
    }
    return text.lines().stream()
        .map(line -> new RuleRow(line, new Origin(file, line.origin().line()), diagnosis))
        .toList();
  }

  /** Reports any table that is needed and missing, or that has a name no edition uses. */
  void expect(List<RuleTable> needed, Diagnosis diagnosis) {
    needed.stream()
        .filter(table -> !has(table))
        .forEach(
            table ->
                diagnosis.add(
                    new Origin(name, 0)
                        .problem(
                            "",
                            "",
                            "The edition has no " + table.fileName() + ".",
                            "Copy a whole edition from conf/rulebook, and change the copy.")));
    List<String> names = Arrays.stream(RuleTable.values()).map(RuleTable::fileName).toList();
    for (Path file : Rulebook.children(path)) {
      String fileName = file.getFileName().toString();
      if (fileName.matches("(?i)[^.~].*\\.(csv|xlsx?)") && !names.contains(fileName)) {
        diagnosis.add(
            new Origin(name, 0)
                .problem(
                    "",
                    fileName,
                    "An edition has no such table, so it would be ignored.",
                    Spelling.hint(fileName, names)
                        + "Save it as one of "
                        + String.join(", ", names)
                        + ", or remove it."));
      }
    }
  }

  EditionId id(Diagnosis diagnosis) {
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
}
