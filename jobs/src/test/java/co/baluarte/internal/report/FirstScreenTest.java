package co.baluarte.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.store.record.Tables;
import co.baluarte.testing.Checkout;
import co.baluarte.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the cards say of the small book, whose figures are worked in {@link Fixtures}. */
class FirstScreenTest {
  @TempDir Path folder;

  private String tone(String... settings) throws IOException {
    Path store = Fixtures.copy(Fixtures.small(), Files.createTempDirectory(folder, "store"));
    Cli.ok(
        "fund",
        "--month=2022-09",
        "--store",
        store,
        "--decisions",
        Fixtures.smallData().resolve("decisions.csv"),
        Arrays.stream(settings).map(setting -> "--set=" + setting).toList());
    Fixtures.page(store, "2022-09-02", folder);
    return Files.readString(folder.resolve("stress-2022-09-02-en.html"))
        .replaceFirst("(?s).*?class=\"card (\\w+)\".*", "$1");
  }

  /**
   * Cover 2 is 1,300,000 / 1,500,000 = 86.7% of the fund, and cover 1 is 800,000 / 1,500,000 =
   * 53.3%.
   */
  @Test
  void aCardIsAmberAboveEitherThresholdOfItsFund() throws IOException {
    assertThat(tone("alert.one_group=54%", "alert.two_groups=87%")).isEqualTo("good");
    assertThat(tone("alert.one_group=54%", "alert.two_groups=86%")).isEqualTo("alert");
    assertThat(tone("alert.one_group=53%", "alert.two_groups=87%")).isEqualTo("alert");
  }

  @Test
  void aShortfallSaysSinceWhenAndWhyAndAScenarioByHowMuch() throws IOException {
    assertThat(Fixtures.page(Fixtures.small(), "2022-09-01", folder))
        .contains(
            "Short since 1 Sep 2022 at least: one day. The day before has no verdict.",
            "Down: equities (-38.0%)");

    // 1,000,000 shares on the 1st use the whole fund and no more, and 2,000,000 on the 2nd are
    // beyond it.
    assertThat(Fixtures.read(daily("1000000", "2000000")))
        .contains("Short since 2 Sep 2022: one day, mainly from a change in positions.");
  }

  /** The pack of 2 September, with other holdings for the largest member on the 1st and the 2nd. */
  private Path daily(String first, String second, Object... flags) throws IOException {
    Path data = Fixtures.copy(Fixtures.smallData(), folder.resolve("data"));
    Path positions = data.resolve("positions/from Zanahoria.csv");
    Files.writeString(
        positions,
        Files.readString(positions)
            .replace(",2000000,", "," + first + ",")
            .replace(",800000,", "," + second + ","));
    Cli.ok(
        "daily",
        "--date=2022-09-02",
        "--data",
        data,
        "--store",
        folder.resolve("store"),
        "--out",
        folder,
        "--lang=en",
        List.of(flags));
    return folder.resolve("stress-2022-09-02-en.html");
  }

  /**
   * The shipped edition with ECOPETROL's stress at 60%: 1,300,000 x (600 - 203) is above the fund's
   * 1,500,000 x 177.
   */
  @Test
  void aShortfallThatBeganWithAnEditionSaysSoAndTheChartMarksIt() throws IOException {
    Path edition =
        Fixtures.copy(
            Checkout.ROOT.resolve("conf/rulebook/equities/2022-08-22"),
            folder.resolve("rules/equities/2022-09-02"));
    Path stress = edition.resolve("stress.csv");
    Files.writeString(
        stress, Files.readString(stress).replaceAll("(ECOPETROL,[^\n]*?)38%", "$160%"));

    Path page = daily("1000000", "800000", "--rulebook", folder.resolve("rules"));
    assertThat(Fixtures.read(page))
        .contains(
            "Short since 2 Sep 2022: one day, after the edition of 2 Sep 2022.",
            "Down: equities (-60.0%)");
    assertThat(Files.readString(page)).containsOnlyOnce("<path class=\"change\"");
  }

  /**
   * One long of a share against a short of the fund: the only spread, so its delta alone makes the
   * whole impact.
   */
  @Test
  void theDeltaWithAllTheEffectComesFirst() throws IOException {
    Path store = folder.resolve("store");
    Path positions =
        Files.writeString(
            folder.resolve("positions.csv"),
            """
            date,member,account,instrument,quantity
            2023-06-09,A,1,PFBCOLOM,10000
            2023-06-09,A,1,HCOLSEL,-10000
            """);
    Cli.ok(
        "deltas",
        "--month=2023-06",
        "--prices",
        Checkout.ROOT.resolve("data/prices"),
        "--positions",
        positions,
        "--store",
        store);
    Cli.ok("report", "--month=2023-06", "--store", store, "--out", folder, "--lang=en");

    long whole = Cli.rows(store, Tables.MARGIN_IMPACT).get(0).difference();
    assertThat(Cli.rows(store, Tables.DELTA_IMPACT))
        .filteredOn(row -> row.difference() != 0)
        .singleElement()
        .matches(row -> row.leg().equals("PFBCOLOM") && row.difference() == whole);
    Path page = folder.resolve("deltas-2023-06-en.html");
    assertThat(Fixtures.read(page))
        .containsPattern("Reason HCOLSEL / PFBCOLOM 1/2 → 2/1 [^/]* Inverts")
        .contains("Printed table unchanged since");
    assertThat(Files.readString(page))
        .as("A chart of one month")
        .doesNotContain("<figure class=\"small\"");
  }
}
