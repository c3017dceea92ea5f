package co.baluarte.internal.input.bulletin;

import co.baluarte.internal.input.edition.EditionFiles;
import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.model.Language;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Writes a draft's folder. */
final class DraftFiles {

  private DraftFiles() {}

  static void write(
      Draft draft, String bulletin, Path source, Map<RuleTable, List<List<String>>> tables) {
    Map<RuleTable, byte[]> files = new EnumMap<>(RuleTable.class);
    tables.forEach((table, rows) -> files.put(table, EditionFiles.csv(table.columns(), rows)));
    files.put(
        RuleTable.EDITION,
        EditionFiles.title(bulletin, null, "Imported from " + source.getFileName() + "."));
    if (!draft.unread().isEmpty()) {
      files.put(
          RuleTable.UNREAD,
          EditionFiles.csv(
              List.of("place", "article", "problem", "text", "settled"),
              draft.unread().stream().map(DraftFiles::cells).toList()));
    }
    EditionFiles.write(draft.folder(), files);
  }

  /** In quotation marks, or Excel would run "=..." and take "1/1" for a date. */
  private static List<String> cells(Notice notice) {
    return List.of(
        notice.source().place().toString(),
        "art. " + notice.source().article(),
        notice.what().in(Language.EN),
        notice.text().isEmpty() ? "" : "“" + notice.text() + "”",
        "");
  }
}
