package co.baluarte.internal.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.method.backtest.BacktestResult;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.testing.Checkout;
import co.baluarte.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The worked case and the real prices, against a separate implementation and CRCC's own print. */
class SharedCasesTest {
  @TempDir Path store;

  private List<Object> realPrices() {
    return List.of(
        "--prices",
        Checkout.shared("market-data/prices.csv"),
        "--events",
        Checkout.shared("market-data/events.csv"),
        "--store",
        store);
  }

  @Test
  void theBookMatchesItsExpectedResults() throws IOException {
    Cli.ok(
        "stress",
        "--date",
        "2022-08-31",
        "--data",
        Checkout.shared("cases/book"),
        "--prices",
        Checkout.shared("cases/book/contract-prices.csv"),
        "--curves",
        Checkout.shared("market-data/curves.csv"),
        "--scenarios",
        "rulebook,historical,single_name",
        realPrices());

    // Two pesos an account is allowed. Totals are held to that as well.
    assertMatches("account_risk", 3, "", 2);
    assertMatches("cover", 3, "", 2);
    assertMatches(
        "member_stress", 4, "where scenario_set <> 'historical' or scenario like '2020-03-%'", 2);
  }

  @Test
  void nineOfTheTenPrintedIndexDeltasOf2022ComeOut() throws IOException {
    Cli run = Cli.ok("deltas", "--month", "2022-08", "--edition", "2022-08-22", realPrices());
    assertMatches("hedge_ratios", 3, "where credit > 0", 1e-8);
    assertMatches(
        "hedge_evidence", "hedge_ratios", 3, "where credit > 0 and segment = 'equities'", 1e-8);
    assertMatches("hedge_tests", 4, "where segment = 'equities'", 1e-8);
    assertThat(run.out())
        .contains("9 of 10 index/share deltas")
        .containsPattern("COLCAP/GRUPOSURA +9/1 +10/1 +9.63");
  }

  @Test
  void manyMonthsInOnePassUseEachMonthsEditionAndAgreeLessWithTheOtherBulletins() {
    Cli.ok("deltas", "--from", "2020-10", "--to", "2023-02", realPrices());
    assertThat(
            Cli.ok(
                    "sql",
                    "--store",
                    store,
                    "--format",
                    "csv",
                    "select month, count_if(delta_hedge = published_hedge), count(*) from"
                        + " hedge_ratios where hedge = 'COLCAP' and published_hedge is not null and"
                        + " month in ('2020-10-01', '2020-11-01', '2022-08-01', '2023-02-01') group"
                        + " by 1 order by 1")
                .out()
                .lines()
                .skip(1))
        .containsExactly("2020-11-01,1,4", "2022-08-01,9,10", "2023-02-01,4,10");
  }

  @Test
  void allTenPrintedIndexDeltasOfJuly2022ComeOut() {
    assertThat(Cli.ok("deltas", "--month", "2022-07", realPrices()).out())
        .contains("10 of 10 index/share deltas");
  }

  @Test
  void theBulletinOfJuly2022IsPricedInTwoCommands(@TempDir Path drafts) {
    Cli.ok(
        "rulebook",
        "import",
        Checkout.shared("bulletins/2022-07-07-derivatives-and-equities-margin.pdf"),
        "--out",
        drafts);
    Cli priced =
        Cli.ok(
            "impact",
            "--rulebook",
            drafts,
            "--before",
            "2022-07-06",
            "--after",
            "2022-07-07",
            "--data",
            Checkout.shared("cases/book"),
            "--prices",
            Checkout.shared("cases/book/contract-prices.csv"),
            realPrices());
    assertThat(Cli.rows(store, Tables.MARGIN_IMPACT))
        .as(priced.out())
        .anyMatch(row -> row.marginAfter() > row.marginBefore());
  }

  @Test
  void calibrationGivesTwentyOfTheCashStressFiguresOf2020AndADraftThatLoads(@TempDir Path drafts) {
    Cli run =
        Cli.ok(
            "rulebook",
            "calibrate",
            "--date",
            "2020-11-09",
            "--out",
            drafts,
            realPrices().subList(0, 4));
    List<MatchResult> cash =
        Pattern.compile("cash \\S+ +([\\d.]+%) +([\\d.]+%)")
            .matcher(run.out().substring(run.out().indexOf("equities/2020-11-09: stress")))
            .results()
            .toList();
    assertThat(cash).hasSize(35).filteredOn(row -> row.group(1).equals(row.group(2))).hasSize(20);
    assertThat(Cli.ok("rulebook", "check", "--rulebook", drafts).out())
        .contains("equities/2020-11-10 is valid", "derivatives/2020-11-10 is valid")
        .doesNotContain("likely_slip");
  }

  @Test
  void theRulebookBacktestRunsOnTheRealPrices() {
    Cli.ok("backtest", "--from", "2020-11-09", "--to", "2024-07-29", realPrices());
    // ECOPETROL trades every day, so it gives two observations for each of the index's closes in
    // the range.
    assertThat(Cli.rows(store, Tables.BACKTEST))
        .filteredOn(row -> row.subject().equals("ECOPETROL"))
        .extracting(BacktestResult::observations)
        .containsExactly(
            2L
                * Closures.calendar()
                    .between(LocalDate.of(2020, 11, 9), LocalDate.of(2024, 7, 29))
                    .size());
  }

  private List<Object> house() {
    Path house = Checkout.shared("cases/house");
    return List.of(
        "--date",
        "2022-08-31",
        "--data",
        Checkout.shared("cases/book"),
        "--prices",
        Checkout.shared("cases/book/contract-prices.csv"),
        "--curves",
        Checkout.shared("market-data/curves.csv"),
        "--members",
        house.resolve("members.csv"),
        "--collateral",
        house.resolve("collateral.csv"),
        "--resources",
        house.resolve("resources.csv"),
        "--charged-margins",
        house.resolve("charged_margins.csv"));
  }

  @Test
  void theHouseMatchesItsExpectedResultsOnItsFirstDay() throws IOException {
    Cli daily = Cli.run("daily", "--lang=en", house(), realPrices());
    assertThat(daily.out()).as(daily.err()).contains("falls short by", "To do: call", "Liquidity.");

    // Two pesos are allowed for each of 240 accounts.
    assertMatches("fund_test", 1, "", 480);
    assertMatches("stress_calls", 2, "", 480);
    assertMatches("wrong_way", 2, "", 480);
    assertMatches("liquidity", 2, "", 480);
    assertThat(Cli.rows(store, Tables.MARGIN_RECONCILIATION))
        .hasSameSizeAs(Cli.rows(store, Tables.ACCOUNT_RISK));

    List<Object> named = List.of("default", "--member=M2", "--member=M3", "--store", store);
    Stream<String> layers =
        Cli.ok(named, "--format=csv")
            .out()
            .lines()
            .map(line -> line.replaceFirst("^(\\w+),.*((,\\w+){6})$", "$1$2"));
    assertFigures(
        figures(layers, 1),
        Files.readAllLines(Checkout.shared("cases/expected/default_of_M2_and_M3.csv")),
        1,
        480);
    assertThat(Cli.ok(named).out())
        .contains("Default of G1 + M3", "Price shocks", "of which M1", "Cash needed");
    assertThat(Cli.ok("explain", "--group=G1", "--store", store).out())
        .contains("M2 in derivatives", "M5 in derivatives", "own worst loss");
    assertThat(Cli.ok("explain", "--member=M6", "--scenario=2020-03-16", "--store", store).out())
        .contains("in the scenario 2020-03-16");
    assertThat(Cli.refused(named, "--scenario=2020-03-15")).contains("has no scenario 2020-03-15");
    for (String run : Cli.store(store).runIds()) {
      assertThat(Cli.ok("replay", run, "--store", store).out())
          .contains("Every figure is the same");
    }
  }

  @Test
  void coverOnTheMarginsChargedMatches() throws IOException {
    Cli.ok("stress", "--scenarios=all", "--set=margin.source=charged", house(), realPrices());

    assertMatches("worst_cover_on_charged_margins", "worst_cover", 2, "", 480);
  }

  private void assertMatches(String table, int keys, String filter, double tolerance)
      throws IOException {
    assertMatches(table, table, keys, filter, tolerance);
  }

  private void assertMatches(String file, String table, int keys, String filter, double tolerance)
      throws IOException {
    List<String> expected = Files.readAllLines(Checkout.shared("cases/expected/" + file + ".csv"));
    Map<List<String>, double[]> actual =
        figures(
            Cli.ok(
                    "sql",
                    "--store",
                    store,
                    "--format",
                    "csv",
                    "select " + expected.get(0) + " from " + table + " " + filter)
                .out()
                .lines(),
            keys);
    assertFigures(actual, expected, keys, tolerance);
  }

  private static void assertFigures(
      Map<List<String>, double[]> actual, List<String> expected, int keys, double tolerance) {
    Map<List<String>, double[]> wanted = figures(expected.stream(), keys);
    assertThat(actual.keySet()).isEqualTo(wanted.keySet());
    wanted.forEach(
        (key, figures) ->
            assertThat(actual.get(key))
                .as("%s of %s", key, expected.get(0))
                .containsExactly(figures, within(tolerance)));
  }

  /** Scenario names hold commas, so the figures are counted from the end of the line. */
  private static Map<List<String>, double[]> figures(Stream<String> csv, int keys) {
    List<String> lines = csv.toList();
    int count = lines.get(0).split(",", -1).length - keys;
    return lines.stream()
        .skip(1)
        .map(line -> List.of(line.split(",", -1)))
        .collect(
            Collectors.toMap(
                cells -> cells.subList(0, cells.size() - count),
                cells ->
                    cells.subList(cells.size() - count, cells.size()).stream()
                        .mapToDouble(Double::parseDouble)
                        .toArray()));
  }
}
