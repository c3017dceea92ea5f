package co.baluarte.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code daily} shows of open and accepted doubts. {@link Fixtures} has the book. */
class DailyDecisionsTest {
  @TempDir Path folder;
  private Path data;
  private List<Object> flags;

  @BeforeEach
  void copyTheBook() throws IOException {
    data = Fixtures.copy(Fixtures.smallData(), folder.resolve("data"));
    flags = List.of("--data", data, "--store", folder.resolve("store"), "--lang=en");
  }

  private Cli daily(String date, Object... more) {
    return Cli.run("daily", "--date", date, flags, "--out", folder, List.of(more));
  }

  @Test
  void everyOpenDoubtHasARowToFillInAndDecideCountsThem() throws IOException {
    for (String name :
        List.of("=eventos", "miembros 1", "miembros 2", "garantías 1", "curvas 1", "precios 1")) {
      Files.writeString(data.resolve(name + ".csv"), "a\n");
    }
    assertThat(daily("2022-08-29", "--trial").err()).contains("doubts-2022-08-29-trial.csv");
    Path file = folder.resolve("doubts-2022-08-29.csv");
    assertThat(daily("2022-08-29").err()).contains("All 6 rows are ready to fill in, in " + file);
    String rows = Files.readString(file);
    assertThat(rows)
        .startsWith("\uFEFFcode,action,by,reason,")
        .contains(",'=eventos.csv,")
        .hasLineCount(7);

    String filled = rows.replace("<who>", "Risk").replace("<why>", "Old copies");
    Path some = Files.write(folder.resolve("some.csv"), filled.lines().limit(3).toList());
    assertThat(Cli.ok("decide", flags, "--decisions", some).err())
        .contains("Doubts accepted now: 2. Still open in the store: 4.");
    Files.writeString(file, filled);
    assertThat(Cli.ok("decide", flags, "--decisions", file, "--trial").err())
        .contains("Doubts accepted now: 4. Still open in the store: 0.");

    assertThat(daily("2022-08-29").err()).contains("doubts-2022-08-29-2.csv");
    assertThat(Files.readString(file)).isEqualTo(filled);
  }

  @Test
  void whatAStandingAcceptanceTakesInForTheFirstTimeIsShownOnce() throws IOException {
    Files.writeString(
        data.resolve("decisions.csv"),
        "position_jump,accept,Risk,Long ago\n",
        StandardOpenOption.APPEND);
    Path positions = data.resolve("positions/from Zanahoria.csv");
    Files.writeString(
        positions,
        Files.readString(positions)
            .replaceAll("(09-0.,OWN,@mine,ECOPETROL),100000", "$1,10000000"));
    assertThat(daily("2022-08-31").status()).isZero();

    // OWN's margin goes from 100,000 x 203 to 10,000,000 x 203.
    Cli slip = daily("2022-09-01");
    assertThat(slip.status()).isZero();
    String shown = "a jump in positions (OWN, 1 Sep 2022), with COP 2,009.7 million at stake";
    assertThat(slip.err().replace('\u00a0', ' ')).contains(shown);
    assertThat(Fixtures.read(folder.resolve("stress-2022-09-01-en.html")))
        .containsSubsequence("Accepted for the first time", shown, "Main caveats");
    assertThat(daily("2022-09-02").err()).doesNotContain("for the first time");

    assertThat(
            Cli.ok("stress", "--strict", "--trial", "--from=2022-09-01", "--to=2022-09-02", flags)
                .err())
        .contains(
            "for the first time", "position_jump on 2022-09-01", "At stake: 2,009,700,000 pesos");
  }
}
