package co.baluarte.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.testing.Checkout;
import co.baluarte.testing.Cli;
import co.baluarte.testing.FileHashes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --trial}, and the data folder's editions. The figures are worked in {@link Fixtures}. */
class TrialTest {
  @TempDir Path folder;

  @Test
  void everyComputingCommandReadsTheStoreAndLeavesItByteForByte() throws IOException {
    Path store = Fixtures.copy(Fixtures.small(), folder.resolve("store"));
    Path out = folder.resolve("out");
    Map<String, String> before = FileHashes.of(store);
    List<Object> trial =
        List.of("--trial", "--data", Fixtures.smallData(), "--store", store, "--lang=en");

    for (String command :
        List.of(
            "stress --date=2022-09-02",
            "why --date=2022-09-02",
            "backtest --date=2022-08-31",
            "impact --after=2022-09-30",
            "deltas --month=2022-09",
            "decide")) {
      assertThat(Cli.ok(List.of(command.split(" ", -1)), trial).out())
          .as(command)
          .contains("TRIAL: nothing was stored")
          .doesNotContain("Run 20");
    }
    // The stored days size it at 1,500,000 x 177, and the buffer doubles that.
    assertThat(Cli.ok("fund", "--month=2022-09", "--set=fund.buffer=100%", trial).out())
        .contains("531,000,000");
    Cli daily = Cli.ok("daily", "--date=2022-09-02", "--set=fund.buffer=100%", "--out", out, trial);
    Cli.ok("monthly", "--month=2022-09", "--out", out, trial);

    assertThat(FileHashes.of(store)).isEqualTo(before);
    // 531,000,000 less 1,300,000 x 177.
    assertThat(daily.out().replace('\u00a0', ' ')).contains("TRIAL", "COP 300.9 million to spare");
    assertThat(out.toFile().list()).isNotEmpty().allMatch(name -> name.contains("-trial"));
    assertThat(Files.readString(out.resolve("stress-2022-09-02-trial-en.html")))
        .contains("class=\"synthetic\">TRIAL");
    assertThat(Files.readString(out.resolve("disclosure-2022-09-02-trial-losses.csv")))
        .contains(",TRIAL,");
  }

  @Test
  void aTrialOnNoStoreGivesTheRealVerdictAndMakesNoStore() throws IOException {
    Path store = folder.resolve("store");
    List<Object> daily =
        List.of(
            "daily",
            "--trial",
            "--date=2022-09-02",
            "--data",
            Fixtures.smallData(),
            "--store",
            store,
            "--lang=en");

    assertThat(Cli.refused(daily, "--out", store.resolve("reports"))).contains("outside the store");
    assertThat(Cli.ok(daily, "--out", folder.resolve("out")).out().replace('\u00a0', ' '))
        .contains("The fund is enough, with COP 35.4 million to spare");
    assertThat(store).doesNotExist();
  }

  @Test
  void theDataFoldersEditionsNeedNoFlagAndAreKeptWithTheRun() throws IOException {
    Path data = Fixtures.copy(Fixtures.smallData(), folder.resolve("data"));
    Path store = folder.resolve("store");
    Path edition =
        Fixtures.copy(
            Checkout.ROOT.resolve("conf/rulebook/equities/2022-08-22"),
            Files.createDirectories(data.resolve("rulebook/equities")).resolve("2022-09-01"));
    Path parameters = edition.resolve("parameters.csv");
    Files.writeString(parameters, Files.readString(parameters).replace("20.3%", "25%"));

    Cli stress = Cli.ok("stress", "--date=2022-09-02", "--data", data, "--store", store);

    // 1,410,000 shares at 1,000, with a margin of 25%.
    assertThat(stress.out()).contains("equities/2022-09-01", "352,500,000");
    assertThat(
            Cli.ok("rulebook", "show", "--date=2022-09-02", "--find=ECOPETROL", "--data", data)
                .out())
        .contains("rulebook/equities/2022-09-01/parameters.csv");
    PathUtils.deleteDirectory(data.resolve("rulebook"));
    assertThat(Cli.ok("replay", Cli.lastRunId(store), "--store", store).out())
        .startsWith("Every figure is the same");
  }
}
