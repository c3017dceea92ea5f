package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.store.table.DataFile;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A power cut costs at most the run in progress. */
@Tag("slow")
class PowerCutTest {
  @ParameterizedTest
  @CsvSource({
    "parquet,empty",
    "parquet,zeros",
    "parquet,half",
    "parquet,missing",
    "json,empty",
    "json,zeros",
    "json,half"
  })
  void theLastWholeRunStandsIfTheLastFileOfRunsIsTorn(
      String kind, String damage, @TempDir Path folder) throws IOException {
    TwoDays days = TwoDays.in(folder);
    String torn =
        kind.equals("json")
            ? "runs/_delta_log/00000000000000000001.json"
            : "runs/"
                + Cli.store(days.store()).files(Tables.RUNS, Partitions.ALL).stream()
                    .map(DataFile::path)
                    .filter(path -> path.startsWith(days.secondRun()))
                    .findFirst()
                    .orElseThrow();
    byte[] whole = Files.readAllBytes(days.store().resolve(torn));
    Files.write(
        days.store().resolve(torn),
        switch (damage) {
          case "empty" -> new byte[0];
          case "zeros" -> new byte[whole.length];
          default -> Arrays.copyOf(whole, whole.length / 2);
        });
    if (damage.equals("missing")) {
      Files.delete(days.store().resolve(torn));
    }

    assertThat(Cli.ok(days.with("explain")).err()).contains(torn, "The run before it stands");
    assertThat(days.margins()).isEqualTo(TwoDays.MARGINS.subList(0, 2));
    if (damage.equals("zeros")) {
      assertThat(Cli.ok(days.with("store", "repair")).out()).contains("Took a torn last run out");
      days.assertMargins(TwoDays.MARGINS.subList(0, 2));
    }

    String again = days.stress(TwoDays.SECOND);
    days.assertMargins(TwoDays.MARGINS);
    assertThat(days.administrator().query("runs", "select run_id from @ where command = 'stress'"))
        .containsExactlyInAnyOrder(days.firstRun(), again);
  }

  @Test
  void aFileThatCannotBeReadIsNotTakenForTorn(@TempDir Path folder) throws IOException {
    TwoDays days = TwoDays.in(folder);
    Path last =
        days.store()
            .resolve("runs")
            .resolve(
                Cli.store(days.store()).log(Tables.RUNS).commit(1).orElseThrow().added().get(0));
    Path aside = Files.move(last, folder.resolve("aside"));
    // Reading a folder fails for any user, as a file does whose server is down.
    Files.createDirectory(last);

    assertThat(Cli.run(days.stressing(TwoDays.FIRST)).err())
        .contains("cannot be read")
        .doesNotContain("torn");
    Files.move(aside, last, StandardCopyOption.REPLACE_EXISTING);
    assertThat(Cli.lastRunId(days.store())).isEqualTo(days.secondRun());
  }
}
