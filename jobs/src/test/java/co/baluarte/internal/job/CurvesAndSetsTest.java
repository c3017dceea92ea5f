package co.baluarte.internal.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.internal.method.fund.Contribution;
import co.baluarte.internal.method.fund.DefaultFund;
import co.baluarte.internal.method.fund.ReverseStress;
import co.baluarte.internal.method.stress.Concentration;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.spark.Baluarte;
import co.baluarte.spark.Input;
import co.baluarte.spark.Results;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SharedSpark;
import co.baluarte.testing.SmallBook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Curves, the sets that size the fund, and concentration, from the command line to the pack. */
class CurvesAndSetsTest {
  @TempDir Path folder;
  private SmallBook book;

  @BeforeEach
  void makeFolder() throws IOException {
    book = SmallBook.in(folder);
  }

  private String pack(String date) throws IOException {
    Path out = folder.resolve("pack");
    Cli.ok("report", "--date", date, "--lang=en", "--out", out, "--store", book.store());
    return Files.readString(out.resolve("stress-" + date + "-en.html"));
  }

  private void aLongBondFuture() throws IOException {
    book.write("contracts", "instrument,product,expiry", "T,tes_long,2023-09-21")
        .write("prices", "date,instrument,close", "2023-05-31,T,100")
        .write("curves", "date,TES 5Y,TES 10Y", "2023-05-29,5.81%,6.81%", "2023-05-31,7.59%,8.25%")
        .positions("2023-05-31,A,1,T,1,house");
  }

  @Test
  void explainShowsAMoveFromItsCurvePointsAndTheRunReplaysWithoutItsFile() throws IOException {
    aLongBondFuture();
    book.write("scenarios", "scenario,target,shock", "steep,TES:1Y,60bp", "steep,TES:10Y,150bp");
    Cli.ok("stress", book.flags());
    Files.delete(book.data().resolve("curves.csv"));

    assertThat(Cli.ok("explain", "--member", "A", "--account", "1", "--store", book.store()).out())
        .containsPattern("T +8.5000 +154.20 +-13.10700%")
        .containsPattern("TES:5Y +5.810% +7.590% +178.00 +30.0%")
        .containsPattern("(?s)custom steep.*T +8.5000 +135.00 +-11.47500%");
    assertThat(Cli.ok("replay", Cli.lastRunId(book.store()), "--store", book.store()).out())
        .contains("Every figure is the same");
  }

  @Test
  void theJavaApiTakesCurvesAndAShockOnOne() throws IOException {
    aLongBondFuture();
    Dataset<Row> curves =
        SharedSpark.session()
            .sql(
                "select date(d) date, 'TES' curve, '10Y' tenor, rate from values ('2023-05-29',"
                    + " 0.08), ('2023-05-31', 0.09) t(d, rate)");
    Results results =
        Baluarte.on(SharedSpark.session())
            .data(book.data().toString())
            .input(Input.CURVES, curves)
            .withShock("up", "TES:10Y", 0.02)
            .stress(LocalDate.of(2023, 5, 31));

    // 250m x (8.5 x the rise - 5.9%).
    assertThat(results.table("worst_cover").where("scenario_set <> 'rulebook'").collectAsList())
        .extracting(row -> row.<Long>getAs("cover2"))
        .containsExactlyInAnyOrder(6_500_000L, 27_750_000L);
  }

  /** Long 100 ISA and short 10 GEB. ISA alone loses 31,000, which is more than when both fall. */
  private void aHedgedBookOnTwoDays() throws IOException {
    book.write("prices", "date,instrument,close", "2023-05-02,ISA,1000", "2023-05-02,GEB,1000")
        .positions(
            "2023-05-31,A,1,ISA,100,house",
            "2023-05-31,A,1,GEB,-10,house",
            "2023-06-01,A,1,ISA,100,house",
            "2023-06-01,A,1,GEB,-10,house");
    Cli.ok(
        "stress",
        "--from",
        "2023-05-31",
        "--to",
        "2023-06-01",
        "--scenarios",
        "rulebook,single_name",
        book.flags());
  }

  private long peakFund() {
    return book.rows(Tables.DEFAULT_FUND).stream()
        .filter(DefaultFund::inForce)
        .findFirst()
        .orElseThrow()
        .size();
  }

  @Test
  void aSingleNameSizesNothingAndThePackSaysWhenItExceedsTheFund() throws IOException {
    aHedgedBookOnTwoDays();
    Cli.ok("fund", "--month", "2023-06", book.flags());

    assertThat(peakFund()).isEqualTo(book.rows(Tables.MEMBER_RISK).get(0).stressRisk());
    assertThat(book.rows(Tables.REVERSE_STRESS))
        .extracting(ReverseStress::scenarioSet)
        .containsOnly("rulebook");
    assertThat(pack("2023-06-01"))
        .contains(
            "the fund would be enough",
            "which does not size the fund, cover 2 is above the fund",
            "ISA alone goes down");
  }

  @Test
  void theSettingMakesItSizeTheFundWithoutStressingTheDaysAgain() throws IOException {
    aHedgedBookOnTwoDays();
    Cli.ok(
        "fund",
        "--month",
        "2023-06",
        "--set",
        "fund.sets=rulebook,single_name",
        "--set",
        "fund.allocation=worst_loss",
        book.flags());
    long alone = 31_000 - book.rows(Tables.MEMBER_RISK).get(0).margin();

    assertThat(peakFund()).isEqualTo(alone);
    assertThat(book.rows(Tables.FUND_CONTRIBUTIONS))
        .extracting(Contribution::meanWorstLoss)
        .containsExactly(alone);
    assertThat(pack("2023-06-01"))
        .contains("Rulebook, One share alone")
        .doesNotContain("does not size the fund");
  }

  @Test
  void aRunThatNamesNoSetHasThoseOfTheFund() throws IOException {
    book.positions("2023-05-31,A,1,ISA,100,house");
    Cli.ok("stress", "--set", "fund.sets=single_name", book.flags());

    assertThat(book.rows(Tables.WORST_COVER))
        .extracting(WorstCover::scenarioSet)
        .containsExactlyInAnyOrder("rulebook", "historical", "single_name");
    assertThat(Cli.refused("stress", "--set", "fund.sets=single", book.flags()))
        .contains("single_name, custom");
  }

  @Test
  void aPackCanBeMadeOfADayThatHasNoneOfTheFundsSets() throws IOException {
    book.positions("2023-05-31,A,1,ISA,100,house");
    Cli.ok("stress", "--scenarios", "single_name", book.flags());

    assertThat(pack("2023-05-31"))
        .contains("ISA alone goes down")
        .doesNotContain("The fund is enough");
    assertThat(Cli.refused("fund", "--month", "2023-06", "--store", book.store()))
        .contains("fund.sets");
  }

  @Test
  void concentrationNetsAClearingMembersSharesAndFuturesAgainstTheMeanVolume() throws IOException {
    // 60,000 shares in 60 days are 1,000 a day. A future is on 1,000 shares.
    book.write(
            "prices",
            "date,instrument,close,volume",
            "2023-01-02,ISA,1000,5",
            "2023-05-30,ISA,1000,60000",
            "2023-05-31,ISA,1000,9999999",
            "2023-05-31,GEB,1000,")
        .write(
            "contracts",
            "instrument,product,expiry,underlying,multiplier",
            "F,stock_future_cash,2023-06-21,ISA,1000")
        .write("members", "member,clearing_member", "A,", "N,A", "B,")
        .positions(
            "2023-05-31,A,1,ISA,40000,house",
            "2023-05-31,N,1,ISA,4000,client",
            "2023-05-31,A,2,F,-3,client",
            "2023-05-31,B,1,ISA,-500,house",
            "2023-05-31,B,1,GEB,7,house");
    Cli.ok("stress", book.flags());

    assertThat(book.rows(Tables.CONCENTRATION))
        .extracting(
            Concentration::member,
            Concentration::share,
            Concentration::netPosition,
            Concentration::dailyVolume,
            Concentration::daysOfVolume)
        .containsExactlyInAnyOrder(
            tuple("A", "ISA", 41_000.0, 1000.0, 41.0),
            tuple("B", "ISA", -500.0, 1000.0, 0.5),
            tuple("B", "GEB", 7.0, null, null));
    assertThat(pack("2023-05-31"))
        .contains("net position in ISA is 41 days of its mean volume", "Days of volume");
  }
}
