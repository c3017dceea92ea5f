package co.baluarte.testing;

import co.baluarte.internal.input.edition.EditionLibrary;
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
}
