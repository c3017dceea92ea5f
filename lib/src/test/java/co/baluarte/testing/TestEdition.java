package co.baluarte.testing;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.rulebook.Rulebook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Writes an edition of a test's own. */
public final class TestEdition {
  private TestEdition() {}

  /** An equities edition of 2022-08-31, from rows of {@code share,fluctuation} and of offsets. */
  public static Rulebook equities(Path folder, List<String> shares, String... offsets)
      throws IOException {
    Path edition = Files.createDirectories(folder.resolve("equities/2022-08-31"));
    Files.writeString(
        edition.resolve("parameters.csv"),
        "product,group,multiplier,scenarios,underlying,fluctuation\n"
            + shares.stream()
                .map(
                    row -> "cash,cash:" + row.substring(0, row.indexOf(',')) + ",1,3," + row + "\n")
                .collect(Collectors.joining()));
    Files.writeString(
        edition.resolve("offsets.csv"),
        "list,priority,leg_a,leg_b,delta_a,delta_b,credit\n" + String.join("\n", offsets) + "\n");
    return new EditionLibrary(List.of(folder));
  }

  /**
   * An edition with one table: a shipped one, such as that of equities/2022-08-22, with a text
   * replaced.
   */
  public static EditionLibrary edited(
      Path folder, String shipped, String date, RuleTable table, String from, String to)
      throws IOException {
    String text =
        Files.readString(Conf.shipped().path("rulebook/" + shipped + "/" + table.fileName()));
    assertThat(text).contains(from);
    Path edition = Files.createDirectories(folder.resolve(shipped).resolveSibling(date));
    Files.writeString(edition.resolve(table.fileName()), text.replace(from, to));
    return new EditionLibrary(List.of(folder));
  }
}
