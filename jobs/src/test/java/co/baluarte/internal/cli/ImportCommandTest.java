package co.baluarte.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportCommandTest {
  private static final String BULLETIN =
      """
      Artículo Primero. Se cambia el artículo 4.9.9.2. por este:
      “Artículo 4.9.9.2. Fluctuaciones de estrés en el Segmento de Renta Variable.
      Operaciones de contado Fluctuación Estrés
      ECOPETROL 40%
      ISA 93%
      Operaciones Repo Fluctuación Estrés
      ISA 31%
      Operaciones TTV Fluctuación Estrés
      ISA 29%
      Artículo Segundo. Este cambio rige a partir del 1 de septiembre de 2022.
      """;

  @TempDir Path folder;

  private Path saved(String text) throws IOException {
    return Files.writeString(folder.resolve("bulletin.txt"), text);
  }

  @Test
  void itEndsWithTheLargestChangesAndTheCommandThatPricesThem() throws IOException {
    Path out = folder.resolve("my drafts");

    assertThat(Cli.ok("rulebook", "import", saved(BULLETIN), "--out", out).out())
        .contains("Articles read: 4.9.9.2.", "parameters.csv is left out")
        .containsPattern("cash ISA +stress +31% +93%\\s+cash ECOPETROL +stress +38% +40%")
        .endsWith(
            "impact --data data --rulebook '" + out + "' --before 2022-08-31 --after 2022-09-01\n");
    assertThat(Cli.ok("rulebook", "check", "--rulebook", out, "--date", "2022-09-01").out())
        .contains("2022-09-01 is valid");
  }

  @Test
  void anUnreadLineIsListedAndBarsTheDraft() throws IOException {
    Path out = folder.resolve("drafts");

    var result =
        Cli.run(
            List.of(
                "rulebook", "import", saved(BULLETIN.replace("93%", "9x%\nGEB 5%")), "--out", out));

    assertThat(result.status()).isEqualTo(3);
    assertThat(result.out()).contains("Not read: 1.", "4.9.9.2, line 5:", "ISA 9x%");
    assertThat(Cli.refused(List.of("rulebook", "check", "--rulebook", out.toString())))
        .contains("unread.csv, line 2", "line 5 of the bulletin");
  }

  @Test
  void checkSpeaksOfTheUsersEditionFirstAndBriefly() throws IOException {
    Path out = folder.resolve("drafts");
    Cli.ok("rulebook", "import", saved(BULLETIN), "--out", out);
    List<String> lines = Cli.ok("rulebook", "check", "--rulebook", out).out().lines().toList();
    assertThat(lines.get(0)).startsWith(out + "/equities/2022-09-01 is valid");
    assertThat(lines).hasSizeLessThan(30);
  }

  @Test
  void diffShowsANewRowWhole() {
    assertThat(Cli.ok("rulebook", "diff", "2022-07-07", "2022-08-22").out())
        .containsPattern("cash PEI .*fluctuation [\\d.]+%.*call_fluctuation [\\d.]+%");
  }
}
