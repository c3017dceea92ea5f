package co.baluarte.internal.input.edition;

import co.baluarte.internal.input.cell.CsvText;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.rulebook.EditionId;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the tables of a drafted edition. */
public final class EditionFiles {
  record DraftExists() implements Refusal {}

  record DraftNotWritten(String detail) implements Refusal {}

  private EditionFiles() {}

  /** With a byte order mark, by which Excel knows UTF-8. */
  public static byte[] csv(List<String> columns, List<List<String>> rows) {
    return Stream.concat(Stream.of(columns), rows.stream())
        .map(CsvText::line)
        .collect(Collectors.joining("\n", "\uFEFF", "\n"))
        .getBytes(StandardCharsets.UTF_8);
  }

  /** An {@code edition.csv}. {@code base} is the edition that a proposal rests on. */
  public static byte[] title(String bulletin, @Nullable EditionId base, String note) {
    String basedOn = base == null ? "" : base.printed().toString();
    return csv(List.of("bulletin", "based_on", "note"), List.of(List.of(bulletin, basedOn, note)));
  }

  /** A draft that is there may hold someone's corrections. */
  public static void requireAbsent(EditionFolder draft) {
    if (Files.exists(draft.path())) {
      throw new DraftExists().at(Origin.of(draft.name())).exception();
    }
  }

  /**
   * The folder takes its name last: one cut short would pass for an edition that leaves tables out.
   */
  public static void write(EditionFolder draft, Map<RuleTable, byte[]> tables) {
    try {
      Path hidden = Files.createDirectories(draft.path().resolveSibling("." + UUID.randomUUID()));
      for (Map.Entry<RuleTable, byte[]> table : tables.entrySet()) {
        Files.write(hidden.resolve(table.getKey().fileName()), table.getValue());
      }
      Files.move(hidden, draft.path());
    } catch (IOException e) {
      throw new DraftNotWritten(String.valueOf(e.getMessage()))
          .at(Origin.of(draft.name()))
          .exception();
    }
  }
}
