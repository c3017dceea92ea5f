package co.baluarte.internal.input.bulletin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import co.baluarte.RefusedException;
import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.model.Language;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Imports a bulletin over the shipped editions, and reads the draft's cells back. */
final class Imports {
  private Imports() {}

  static BulletinImporter importer() {
    return new BulletinImporter(EditionLibrary.shipped(), Aliases.load(Conf.shipped()));
  }

  static BulletinImport of(Path bulletin, Path out) {
    return importer().draft(bulletin, out, null);
  }

  /** Each row's cells in some columns, with a space between those that are not blank. */
  static List<String> rows(Draft draft, RuleTable table, String columns) {
    return draft.folder().rows(table, new Diagnosis()).stream()
        .map(
            row ->
                Arrays.stream(columns.split(" ", -1))
                    .map(row::text)
                    .filter(cell -> !cell.isEmpty())
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  static List<String> said(List<Notice> notices) {
    return notices.stream()
        .map(notice -> notice.source() + ": " + notice.what().in(Language.EN))
        .toList();
  }

  static void assertRefused(Path bulletin, Path out, String... words) {
    assertThatThrownBy(() -> of(bulletin, out))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll(words)
        .hasMessageContaining(bulletin.toString());
    assertThat(out).doesNotExist();
  }
}
