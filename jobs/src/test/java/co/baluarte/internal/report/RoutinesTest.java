package co.baluarte.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.fund.DefaultFund;
import co.baluarte.internal.method.fund.FundAlert;
import co.baluarte.internal.method.fund.FundTest;
import co.baluarte.internal.method.fund.Waterfall;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code daily} and {@code monthly}. The small book's figures are worked in {@link Fixtures}. */
class RoutinesTest {
  @TempDir Path folder;

  private List<Object> on(Path data) {
    return List.of(
        "--data", data, "--store", folder.resolve("store"), "--out", folder, "--lang=en");
  }

  private List<String> commands() {
    Store store = Cli.store(folder.resolve("store"));
    return store.runIds().stream()
        .map(id -> store.run(id).orElseThrow())
        .map(run -> run.command() + " " + run.fromDate() + " " + run.toDate())
        .toList();
  }

  @Test
  void dailyFillsAnEmptyStoreOnOneReadingAndASecondRunDoesOnlyTheDay() throws IOException {
    Cli first = Cli.ok("daily", "--date=2022-09-02", on(Fixtures.smallData()));

    assertThat(first.err())
        .containsOnlyOnce("Reading prices")
        .containsOnlyOnce("Reading positions");
    assertThat(commands())
        .containsExactly(
            "stress 2022-08-29 2022-09-01",
            "stress 2022-09-02 2022-09-02",
            "why 2022-09-01 2022-09-02",
            "backtest 2022-08-29 2022-08-30",
            "fund 2022-09-01 2022-09-01",
            "disclosure 2022-09-02 2022-09-02");
    // 1,500,000 x 177 sized the fund, and 1,300,000 x 177 are at risk today.
    assertThat(first.out().replace('\u00a0', ' '))
        .contains("The fund is enough, with COP 35.4 million to spare");
    assertThat(Files.readString(folder.resolve("stress-2022-09-02-en.html")))
        .doesNotContain("notice missing", "out of date")
        .contains(
            "data-table=\"waterfall\"",
            "data-table=\"reverse\"",
            "data-table=\"why\"",
            "One share alone");

    assertThat(Cli.ok("daily", "--date=2022-09-02", on(Fixtures.smallData())).out())
        .isEqualTo(first.out());
    assertThat(commands().subList(6, 10))
        .containsExactly(
            "stress 2022-09-02 2022-09-02",
            "why 2022-09-01 2022-09-02",
            "fund 2022-09-01 2022-09-01",
            "disclosure 2022-09-02 2022-09-02");
    for (String run : Cli.store(folder.resolve("store")).runIds().subList(0, 6)) {
      assertThat(Cli.ok("replay", run, "--store", folder.resolve("store")).out())
          .startsWith("Every figure is the same");
    }
  }

  @Test
  void theVerdictAndTheDisclosureAreStoredAndALaterStressIsNotJudgedByTheOldOnes()
      throws IOException {
    Path data = Fixtures.copy(Fixtures.smallData(), folder.resolve("data"));
    Cli.ok("daily", "--date=2022-09-02", on(data));
    Store stored = Cli.store(folder.resolve("store"));

    // The fund is 1,500,000 x 177. On the 1st 2,500,000 x 177 are at risk, and on the 2nd
    // 1,300,000.
    assertThat(stored.read(Tables.FUND_TEST, Partitions.ALL))
        .extracting(test -> test.date() + " " + test.verdict().code() + " " + test.headroom())
        .containsExactlyInAnyOrder(
            "2022-09-01 short -177000000", "2022-09-02 one_group_alert 35400000");
    assertThat(stored.read(Tables.DISCLOSURE, Partitions.ALL))
        .extracting(row -> List.of(row.cover2Peak(), row.cover2DaysAbove(), row.daysWithoutFund()))
        .containsExactly(List.of(442_500_000L, 1, 3));

    // A second account like the largest, of 800,000 shares, puts 2,100,000 x 177 at risk.
    Files.writeString(
        data.resolve("positions/late.csv"),
        "date,member,account,instrument,quantity\n2022-09-02,=1+1,Late,ECOPETROL,800000\n");
    Cli.ok("stress", "--date=2022-09-02", on(data).subList(0, 4));

    assertThat(Cli.ok("report", on(data).subList(2, 7)).out().replace('\u00a0', ' '))
        .contains("short", "COP 106.2 million");
    assertThat(Files.readString(folder.resolve("disclosure-2022-09-02-excesses.csv")))
        .contains(",106200000,2022-09-02,");
  }

  @Test
  void afterAnEarlierDayIsCorrectedNothingStaysOutOfDateAndANewFundSizeIsSaid() throws IOException {
    Path data = Fixtures.copy(Fixtures.smallData(), folder.resolve("data"));
    Cli.ok("daily", "--date=2022-09-02", on(data));
    Path positions = data.resolve("positions/from Zanahoria.csv");
    Files.writeString(
        positions,
        Files.readString(positions)
            .replace("08-29,=1+1,Calima,ECOPETROL,1000000", "08-29,=1+1,Calima,ECOPETROL,1500000"));
    Cli.ok("daily", "--date=2022-08-29", on(data));

    Cli again = Cli.ok("daily", "--date=2022-09-02", on(data));

    // 2,000,000 x 177.
    assertThat(again.err().replaceAll("\\s+", " "))
        .contains("was stored at 265,500,000 pesos, and is now 354,000,000")
        .doesNotContain("out of date");
    Cli.ok("daily", "--date=2022-09-01", on(data));
    assertThat(Fixtures.read(folder.resolve("stress-2022-09-01-en.html")))
        .as("A later run")
        .containsSubsequence("was stored at 265,500,000 pesos", "Main caveats");
  }

  @Test
  void aMendedDayClosesTheDoubtOfTheBacktestThatHadItInItsRange() throws IOException {
    Path data = Fixtures.copy(Fixtures.smallData(), folder.resolve("data"));
    Path copy =
        Files.writeString(
            data.resolve("positions/copy.csv"),
            "date,member,account,instrument,quantity\n2022-08-29,=1+1,Calima,ECOPETROL,1000000\n");
    assertThat(Cli.run("daily", "--date=2022-09-02", on(data)).err())
        .contains("possible_duplicate");
    Cli.ok("backtest", "--date=2022-08-31", on(data).subList(0, 4));
    Files.delete(copy);
    Cli.run("daily", "--date=2022-08-29", on(data));

    assertThat(Cli.ok("daily", "--date=2022-09-02", on(data)).err()).contains("No open doubts.");
  }

  @Test
  void theFirstDailyOfAMonthCompletesTheMonthBeforeAndAShortFundCountsItsDays() throws IOException {
    Path data = Fixtures.copy(Fixtures.smallData(), folder.resolve("data"));
    // August's fund rests on 100,000 shares, so each of its three days is short.
    Files.writeString(
        data.resolve("positions/july.csv"),
        "date,member,account,instrument,quantity\n2022-07-29,OWN,@mine,ECOPETROL,100000\n");
    Files.writeString(
        data.resolve("prices.csv"),
        "2022-07-27,ECOPETROL,1000\n2022-07-29,ECOPETROL,1000\n",
        StandardOpenOption.APPEND);
    Cli first = Cli.run("daily", "--date=2022-08-29", on(data));
    assertThat(first.out()).as(first.err()).contains("stress-2022-08-29-en.html");
    Cli september = Cli.run("daily", "--date=2022-09-01", on(data));

    Store stored = Cli.store(folder.resolve("store"));
    Partitions august = Partitions.on(LocalDate.of(2022, 8, 1));
    LocalDate[] skipped = {LocalDate.of(2022, 8, 30), LocalDate.of(2022, 8, 31)};
    assertThat(stored.read(Tables.WATERFALL, august)).extracting(Waterfall::date).contains(skipped);
    assertThat(stored.read(Tables.FUND_ALERTS, august))
        .extracting(FundAlert::date)
        .contains(skipped);
    assertThat(stored.read(Tables.FUND_TEST, august)).extracting(FundTest::date).contains(skipped);
    assertThat(stored.read(Tables.DEFAULT_FUND, august))
        .extracting(DefaultFund::daysAboveInMonth)
        .containsOnly(3);
    assertThat(september.out()).contains("1 of 1 this month, and 4 of 4 in the last three months");
  }

  @Test
  void anOpenDoubtGivesThreeAfterThePackIsWritten() throws IOException {
    Path data = Fixtures.copy(Fixtures.smallData(), folder.resolve("data"));
    Files.delete(data.resolve("decisions.csv"));

    Cli daily = Cli.run("daily", "--date=2022-08-29", on(data));

    assertThat(daily.status()).isEqualTo(3);
    assertThat(daily.err())
        .contains(
            "unbalanced_book,accept,",
            "The positions have no earlier day",
            "its fund cannot be sized");
    assertThat(daily.out())
        .contains(
            "No fund has been sized for August 2022 (provisional)", "stress-2022-08-29-en.html");
  }

  @Test
  void aDayWithNoPositionsIsRefusedBeforeAnyIsFilledIn() throws IOException {
    assertThat(Cli.refused("daily", "--date=2022-09-05", on(Fixtures.smallData())))
        .contains("2022-09-05");
    assertThat(commands()).isEmpty();
  }

  @Test
  void aFaultOfAnEarlierDayDoesNotHoldUpToday() throws IOException {
    Path data = Fixtures.copy(Fixtures.smallData(), folder.resolve("data"));
    Files.writeString(
        data.resolve("positions/old.csv"),
        "date,member,account,instrument,quantity\n2022-08-24,OWN,@mine,ISA,10\n");

    assertThat(Cli.ok("daily", "--date=2022-09-02", on(data)).err())
        .contains("Left out: stress --from=2022-08-24 --to=2022-08-24", "ISA");
    assertThat(commands()).contains("stress 2022-08-29 2022-09-01", "stress 2022-09-02 2022-09-02");
  }

  @Test
  void monthlyKeepsTheMonthsThatAreStoredAndFillsThoseBetween() throws IOException {
    Path data = Fixtures.smallData();
    Cli.ok("deltas", "--month=2022-03", "--data", data, "--store", folder.resolve("store"));

    Cli.ok("monthly", "--month=2022-09", on(data));

    assertThat(commands())
        .containsSubsequence(
            "deltas 2022-03-01 2022-03-01",
            "deltas 2022-09-01 2022-09-01",
            "deltas 2021-10-01 2022-02-01",
            "deltas 2022-04-01 2022-08-01",
            "stress 2022-08-29 2022-08-31",
            "fund 2022-09-01 2022-09-01");
    assertThat(Fixtures.read(folder.resolve("deltas-2022-09-en.html")))
        .contains("1. Decision asked for", "Peak daily cover 2 Yes 265,500,000");
  }

  @Test
  void theDemoFitsTwoScreensAndItsPacksLackNothingAndHoldNoCodes() throws IOException {
    assertThat(Fixtures.demoOutput().lines().count() + Fixtures.demoErrors().lines().count())
        .isLessThanOrEqualTo(100);
    for (String name : List.of("stress-2023-06-09-es.html", "deltas-2023-06-es.html")) {
      Path page = Fixtures.demo().resolve("reports").resolve(name);
      assertThat(Files.readString(page)).doesNotContain("notice missing", "notice warning");
      // Paths of inputs are the user's own text.
      String text =
          Fixtures.read(page)
              .replaceAll("(?s)^.*DATOS SINTÉTICOS", "")
              .replaceAll("\\S*/\\S+\\.\\w+\\S*", "");
      assertThat(text)
          .doesNotContainPattern(
              "\\b[a-z]+_[a-z]+| --[a-z]|baluarte [a-z]|\\b0,00% de la exposición|\\b1 filas")
          .contains("Glosario");
    }
  }
}
