package co.baluarte.internal.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.internal.method.backtest.BacktestResult;
import co.baluarte.internal.method.compare.CoverChange;
import co.baluarte.internal.method.compare.MarginImpact;
import co.baluarte.internal.method.fund.Contribution;
import co.baluarte.internal.method.fund.DefaultFund;
import co.baluarte.internal.method.fund.ReverseStress;
import co.baluarte.internal.method.fund.Waterfall;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SmallBook;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The fund, the backtest and the comparisons, end to end on books worked by hand. */
class DecisionJobsTest {
  @TempDir Path folder;

  @Test
  void theFundNeedsOnlyTheStoreAndReverseStressTheInputs() throws IOException {
    SmallBook book =
        SmallBook.in(folder)
            .positions(
                "2023-05-31,A,1,ISA,3000,", "2023-05-31,B,1,ISA,2000,", "2023-05-31,C,1,ISA,1000,");
    assertThat(Cli.refused("fund", "--month", "2023-06", "--store", book.store()))
        .contains("baluarte stress --from 2023-03-03 --to 2023-05-31");
    Cli.ok("stress", book.flags());
    assertThat(Cli.ok("fund", "--month", "2023-06", "--store", book.store()).err())
        .contains("1 of the 59 business days");
    assertThat(book.rows(Tables.FINDINGS))
        .extracting(StoredFinding::code)
        .contains("no_reverse_stress");
    assertThat(book.rows(Tables.DEFAULT_FUND))
        .extracting(DefaultFund::size)
        .containsExactly(5000L * 159, 5000L * 159);
    assertThat(book.rows(Tables.FUND_CONTRIBUTIONS))
        .extracting(Contribution::contribution)
        .containsExactly(397_500L, 265_000L, 132_500L);
    assertThat(book.rows(Tables.WATERFALL))
        .extracting(Waterfall::loss, Waterfall::defaultersMargin, Waterfall::survivorsContributions)
        .containsExactly(tuple(5000L * 310, 5000L * 151, 132_500L));

    // 5,000 x (310 m - 151) reaches 1,570,000 at m = 1.5.
    Cli.ok("fund", "--month", "2023-06", "--set", "fund.floor=1570000", book.flags());
    assertThat(book.rows(Tables.REVERSE_STRESS))
        .filteredOn(row -> row.multiple() != null)
        .extracting(ReverseStress::scenario, ReverseStress::multiple)
        .containsExactly(tuple("equity=down", 1.5));
    assertThat(
            Cli.ok("fund", "--month", "2023-06", book.positions("2023-05-31,A,1,ISA,1,").flags())
                .err())
        .contains("inputs_differ");
  }

  @Test
  void theBacktestCountsBreachesAndRefusesARangeWithNoPricesAfterIt() throws IOException {
    SmallBook book =
        SmallBook.in(folder)
            .positions(
                "2023-06-27,A,1,ISA,10,", "2023-06-27,B,1,ISA,-10,", "2023-06-29,A,1,ISA,10,")
            .write(
                "prices",
                "date,instrument,close",
                "2023-06-27,ISA,1000",
                "2023-06-28,ISA,900",
                "2023-06-29,ISA,800");
    Cli.ok("backtest", "--from", "2023-06-27", "--to", "2023-06-29", book.flags());
    assertThat(book.rows(Tables.BACKTEST))
        .extracting(
            BacktestResult::subject,
            BacktestResult::observations,
            BacktestResult::breaches,
            BacktestResult::peakExcess,
            BacktestResult::observationsMissing)
        .containsExactlyInAnyOrder(
            tuple("all", 2L, 1L, 2000L - 1510, 1L), tuple("ISA", 2L, 1L, 200L - 151, 4L));
    assertThat(Cli.refused("backtest", "--date", "2023-06-29", book.flags()))
        .contains("Supply prices up to 2023-07-04");
    assertThat(
            Cli.refused(
                "backtest",
                "--date",
                "2023-06-29",
                "--prices",
                book.data().resolve("prices.csv"),
                "--store",
                book.store()))
        .contains("two business days past the range");
  }

  @Test
  void daysBeforeTheFirstEquitiesEditionAreCountedInTheBacktest() throws IOException {
    SmallBook book =
        SmallBook.in(folder)
            .write("prices", "date,instrument,close", "2020-11-05,ISA,1000", "2020-11-11,ISA,1000");
    assertThat(Cli.ok("backtest", "--from", "2020-11-05", "--to", "2020-11-09", book.flags()).err())
        .contains("2 business days of the range have no equities edition");
  }

  @Test
  void aChangeInCover2IsSplitIntoPricesRulebookAndPositions() throws IOException {
    // AGROCHAL's F and stress go from 100% and 100% to 50% and 60% with the edition of 2023-02-09.
    SmallBook book =
        SmallBook.in(folder)
            .positions(
                "2023-02-08,A,1,ISA,10,",
                "2023-02-08,A,1,AGROCHAL,10,",
                "2023-02-09,A,1,ISA,15,",
                "2023-02-09,A,1,AGROCHAL,10,")
            .write(
                "prices",
                "date,instrument,close",
                "2023-02-08,ISA,1000",
                "2023-02-09,ISA,2000",
                "2023-02-08,AGROCHAL,500");
    Cli.ok("why", "--date", "2023-02-09", "--scenarios", "rulebook", book.flags());
    assertThat(book.rows(Tables.COVER_CHANGE))
        .extracting(
            CoverChange::cover2Before,
            CoverChange::pricesEffect,
            CoverChange::rulebookEffect,
            CoverChange::positionsEffect,
            CoverChange::cover2After)
        .containsOnly(tuple(1590L, 1590L, 500L, 5L * 318, 15L * 318 + 500));

    Cli.ok("impact", "--date", "2023-02-08", "--after", "2023-02-09", book.flags());
    assertThat(book.rows(Tables.MARGIN_IMPACT))
        .extracting(MarginImpact::marginBefore, MarginImpact::marginAfter, MarginImpact::difference)
        .containsExactly(tuple(1510L + 5000, 1510L + 2500, -2500L));
  }

  @Test
  void aContractThatExpiresBetweenTheTwoDaysDoesNotStopTheSplit() throws IOException {
    SmallBook book =
        SmallBook.in(folder)
            .write(
                "contracts",
                "instrument,product,expiry",
                "OLD,tes_long,2023-06-28",
                "NEW,tes_long,2023-09-28")
            .positions("2023-06-28,A,1,OLD,1,", "2023-06-30,A,1,NEW,2,")
            .write("prices", "date,instrument,close", "2023-06-28,OLD,100", "2023-06-30,NEW,100");
    Cli.ok("why", "--from", "2023-06-28", "--to", "2023-06-30", book.flags());
    assertThat(book.rows(Tables.COVER_CHANGE))
        .filteredOn(row -> row.scenarioSet().equals("rulebook"))
        .extracting(CoverChange::positionsEffect)
        .containsExactly(Math.round(250e6 * (0.12 - 0.059)));
  }

  @Test
  void deltasPriceTheRecalibrationForEachMember() throws IOException {
    // Printed: 2 points a share. Recalibrated: 10% x 15.1% / 12.1% x 40,000 / 1,000 = 4.99, so 5.
    SmallBook book =
        SmallBook.in(folder)
            .positions("2023-06-30,A,1,ISA,100,", "2023-06-30,A,1,ICOLCAP,-20,")
            .steadyPrices("ISA,40000", "COLCAP,1000", "ICOLCAP,10000");
    Cli.ok("deltas", "--month", "2023-06", book.flags());
    double share = 40_000 * 0.151;
    double units = 20 * 10_000 * 0.121;
    assertThat(book.rows(Tables.MARGIN_IMPACT))
        .extracting(MarginImpact::marginBefore, MarginImpact::marginAfter)
        .containsExactly(
            tuple(
                Math.round(0.9 * (100 * share + units)),
                Math.round(100 * share + units - 0.1 * (40 * share + units))));
  }
}
