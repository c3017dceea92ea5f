package co.baluarte.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.calls.MarginCall;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SharedSpark;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StressPackTest {
  @TempDir Path out;

  @Test
  void theDemoEndsWithBothPacks() {
    Path reports = Fixtures.demo().resolve("reports");
    assertThat(Fixtures.demoOutput().strip().lines().reduce((first, last) -> last).orElseThrow())
        .contains(reports.toString());
    for (String page : List.of("stress-2023-06-09-es.html", "deltas-2023-06-es.html")) {
      assertThat(reports.resolve(page))
          .content(StandardCharsets.UTF_8)
          .contains("DATOS SINTÉTICOS");
    }
    assertThat(reports.resolve("disclosure-2023-06-09-losses.csv"))
        .content()
        .contains(",SYNTHETIC");
  }

  @Test
  void theFirstScreenSaysWhetherTheFundIsEnough() throws IOException {
    // The fund is August's peak, 177 x 1,500,000. Cover 2 is 177 x 2,500,000, and then 177 x
    // 1,300,000.
    assertThat(Fixtures.page(Fixtures.small(), "2022-09-01", out))
        .contains(
            "The fund falls short by COP 177.0 million",
            "Default fund for September 2022 COP 265,500,000",
            "COP 442,500,000",
            "First group Quimbaya · COP 354,000,000",
            "Scenario Down: equities")
        .doesNotContain("SYNTHETIC", "out of date");
    Cli.ok("report", "--store", Fixtures.small(), "--out", out);
    assertThat(Fixtures.read(out.resolve("stress-2022-09-02-es.html")))
        .contains(
            "al 02/09/2022",
            "El fondo es suficiente: sobran $ 35,4 millones",
            "$ 230.100.000",
            "86,67%",
            "A la baja: acciones (-38,0%)")
        .doesNotContain("0,00% de la exposición sin historia");
  }

  @Test
  void nextMonthsFundJudgesNothing() throws IOException {
    assertThat(Fixtures.page(Fixtures.small(), "2022-08-31", out))
        .contains(
            "No fund has been sized for August 2022",
            "Only the fund for September 2022 is stored",
            "positions of 2 Sep 2022, not those of the report’s date")
        .doesNotContain("The fund is enough", "baluarte fund");
    assertThat(Fixtures.gaps(Fixtures.small(), "2022-08-31", out))
        .contains("baluarte fund --month 2022-08");
  }

  /** The sample's derivatives are above June's fund on its first two days. */
  @Test
  void aShortfallCountsItsDaysAndTheFundsTableThoseUpToTheDate() throws IOException {
    assertThat(Fixtures.page(Fixtures.demo(), "2023-06-02", out))
        .contains("Short since 1 Jun 2023 at least: 2 days in a row.");
    assertThat(Fixtures.page(Fixtures.demo(), "2023-06-01", out))
        .containsPattern("Peak daily cover 2 Yes 7,852,244,355 59 0 0 1 ");
  }

  @Test
  void collateralAndCallsAreShownWhenPresent() throws IOException {
    // Short by 162,400,000 - 160,000,000, by 20,300,000 - 20,000,000, and by all of 2,030,000.
    assertThat(Fixtures.page(Fixtures.small(), "2022-09-02", out))
        .contains("3 accounts are short by COP 4,730,000", "No margin group moved");
    long called =
        Cli.store(Fixtures.demo())
            .read(Tables.MARGIN_CALLS, Partitions.on(LocalDate.of(2023, 5, 10)))
            .stream()
            .filter(row -> row.segment() == Segment.EQUITIES)
            .mapToLong(MarginCall::amount)
            .sum();
    assertThat(Fixtures.page(Fixtures.demo(), "2023-05-10", out))
        .contains(String.format(Locale.ROOT, "are called for COP %,d in all", called));
  }

  @Test
  void aPartWhoseJobHasNotRunNamesItsCommand(@TempDir Path store) throws IOException {
    Cli.ok(
        "stress",
        "--date=2022-09-02",
        "--scenarios=rulebook",
        "--data",
        Fixtures.smallData(),
        "--store",
        store);
    assertThat(Fixtures.page(store, "2022-09-02", out))
        .contains("No fund has been sized for September 2022");
    assertThat(Fixtures.gaps(store, "2022-09-02", out))
        .contains(
            "baluarte fund --month 2022-09",
            "baluarte why --from 2022-09-01 --to 2022-09-02",
            "baluarte backtest --from 2022-09-02",
            "baluarte stress --date 2022-09-02 --scenarios all");
    assertThat(Files.readAllLines(out.resolve("disclosure-2022-09-02-aggregate.csv")).get(1))
        .as("unknown is blank, not zero")
        .matches(
            "2022-09-02,ClearingService,equities,COP,Cover 2,2,,,,,,,,\\d+,1,1,0,0,,Supplied,No"
                + " open doubts,");
  }

  @Test
  void aPartOlderThanTheStressItRestsOnSaysSo(@TempDir Path store) throws IOException {
    List<Object> flags =
        List.of("--data", Fixtures.smallData(), "--store", Fixtures.copy(Fixtures.small(), store));
    Cli.ok("stress", "--date=2022-09-02", flags);
    assertThat(Fixtures.page(store, "2022-09-02", out))
        .contains(
            "reverse stress of 2 Sep 2022 is out of date",
            "why cover 2 moved is out of date",
            "The backtest is out of date",
            "backtest is older than their stress")
        .doesNotContain("The fund for September 2022 is out of date");
    Cli.ok("stress", "--date=2022-08-30", flags);
    assertThat(Fixtures.page(store, "2022-09-01", out))
        .contains("(the fund is out of date)", "one day of its window (30 Aug 2022).");
    assertThat(Fixtures.gaps(store, "2022-09-01", out))
        .contains("(30 Aug 2022). Run: baluarte fund --month 2022-09");
    Cli.ok("fund", "--month=2022-09", flags);
    assertThat(Fixtures.page(store, "2022-09-02", out))
        .doesNotContain("fund is out of date", "2022 is out of date");
  }

  @ParameterizedTest
  @CsvSource({
    "stress, --date=2022-09-02, member_risk, date = '2022-09-02'",
    "deltas, --month=2022-09, hedge_ratios, month = '2022-09-01'"
  })
  void theRowsOfAKilledRunAreRefused(
      String command,
      String period,
      String table,
      String itsRows,
      @TempDir Path store,
      @TempDir Path runsBefore)
      throws IOException {
    List<Object> flags = List.of("--data", Fixtures.smallData(), "--store", store);
    Cli.ok("stress", "--date=2022-09-01", flags);
    Fixtures.copy(store.resolve("runs"), runsBefore);
    Cli.ok(command, period, flags);
    // As a kill leaves it: every table committed but runs.
    FileUtils.deleteDirectory(store.resolve("runs").toFile());
    Fixtures.copy(runsBefore, store.resolve("runs"));
    assertThat(
            SharedSpark.session()
                .read()
                .format("delta")
                .load(store.resolve(table).toString())
                .where(itsRows)
                .count())
        .isPositive();
    assertThat(Cli.refused("report", period, "--store", store, "--out", out))
        .contains(
            "no completed " + command + " run for " + period.substring(period.indexOf('=') + 1));
    assertThat(out).isEmptyDirectory();
  }

  @Test
  void mistakesAreRefused() throws IOException {
    List<Object> report = List.of("report", "--store", Fixtures.small());
    assertThat(Cli.refused("report", "--store", out)).contains("no completed run");
    assertThat(Cli.refused(report, "--date=2022-09-02", "--month=2022-09")).contains("not both");
    assertThat(Cli.refused(report, "--member=NOBODY")).contains("no member NOBODY");
    assertThat(Cli.refused(report, "--lang=fr")).contains("--lang");
    assertThat(Cli.refused(report, "--out", Files.createFile(out.resolve("file"))))
        .contains("cannot be written");
  }
}
