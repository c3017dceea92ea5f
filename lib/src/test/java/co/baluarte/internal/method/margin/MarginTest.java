package co.baluarte.internal.method.margin;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.OptionRight;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.EuropeanOption;
import co.baluarte.internal.method.rulebook.Rulebook;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.testing.TestBook;
import co.baluarte.testing.TestEdition;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each expected margin is worked out from the bulletin's parameters. */
class MarginTest {
  @TempDir Path folder;

  private static TestBook dollars(double... closes) {
    TestBook book = new TestBook();
    for (int place = 0; place < closes.length; place++) {
      book.future(
          "D" + place,
          Product.USDCOP_FUTURE,
          "TRM",
          book.date.plusMonths(place + 1L).toString(),
          closes[place]);
    }
    return book;
  }

  @Test
  void rowsOfOnePositionAddUpAndBigAndMiniShareAGroup() {
    TestBook book =
        new TestBook()
            .future("BIG", Product.COLCAP_FUTURE, "COLCAP", "2022-09-16", 1200)
            .future("MINI", Product.COLCAP_MINI, "COLCAP", "2022-09-16", 1200)
            .hold("BIG", 4)
            .hold("MINI", -10)
            .hold("BIG", 6);
    assertThat(book.margin()).isEqualTo(Math.round((10 * 25_000 - 10 * 2_500) * 1200 * 0.08));
  }

  @ParameterizedTest
  @CsvSource({"4450,50", "4410,23"})
  void aTimeSpreadIsChargedItsPriceGapOrTheMinimum(double far, double charged) {
    assertThat(dollars(4400, far).hold("D0", 2).hold("D1", -1).margin())
        .isEqualTo(Math.round(50_000 * ((2 * 4400 - far) * 0.063 + charged * 1.2)));
  }

  @Test
  void timeSpreadsPairFromTheFarEnd() {
    // 3/2 takes the only short, at a gap of 70; 2/1 would have cost 30.
    assertThat(dollars(4400, 4430, 4500).hold("D0", 1).hold("D1", -1).hold("D2", 1).margin())
        .isEqualTo(Math.round(50_000 * ((4400 - 4430 + 4500) * 0.063 + 70 * 1.2)));
  }

  @Test
  void aMinimumPrintedAsAPercentageIsAShareOfTheNearerPrice() {
    TestBook book =
        new TestBook()
            .future("N", Product.INFLATION_FUTURE, "", "2022-09-22", 100)
            .future("F", Product.INFLATION_FUTURE, "", "2022-12-22", 100.1)
            .hold("N", 1)
            .hold("F", -1);
    assertThat(book.margin()).isEqualTo(Math.round(2_500_000 * (0.1 * 0.005 + 0.005 * 100 * 1.2)));
  }

  @Test
  void givesCmesCornAndSoybeanCredit() throws IOException {
    Rulebook rules =
        TestEdition.equities(
            folder, List.of("CORN,17.5%", "SOY,25%"), "1,1,cash:CORN,cash:SOY,2,1,55%");
    assertThat(
            new TestBook()
                .under(rules)
                .close("CORN", 10_000)
                .close("SOY", 10_000)
                .hold("CORN", 2)
                .hold("SOY", -1)
                .margin())
        .isEqualTo(2700);
  }

  @Test
  void priorityTwoGoesBeforeTenAndNoDeltaIsUsedTwice() throws IOException {
    Rulebook rules =
        TestEdition.equities(
            folder,
            List.of("AA,10%", "BB,10%", "CC,10%"),
            "1,10,cash:AA,cash:BB,1,1,90%",
            "1,2,cash:AA,cash:CC,1,1,50%");
    TestBook book =
        new TestBook()
            .under(rules)
            .close("AA", 1000)
            .close("BB", 1000)
            .close("CC", 1000)
            .hold("AA", 10)
            .hold("BB", -10)
            .hold("CC", -6);
    // 100 a share: 26 shares, less 6 spreads at 50% and the 4 that are left at 90%.
    assertThat(book.margin()).isEqualTo(2600 - 6 * 100 - 4 * 180);
  }

  @Test
  void aRepoMatchedByALoanNeedsNoMarginButShowsAStressLoss() {
    AccountRisk account =
        new TestBook()
            .close("GRUPOARGOS", 10_000)
            .trade("GRUPOARGOS", Market.REPO, 100, Double.NaN)
            .trade("GRUPOARGOS", Market.TTV, -100, Double.NaN)
            .accounts()
            .get(0);
    assertThat(account.margin()).isZero();
    assertThat(account.offsetCredit()).isEqualTo(Math.round(1e6 * (0.141 + 0.204)));
    assertThat(account.uncoveredLoss()).isEqualTo(Math.round(1e6 * (0.75 - 0.33)));
    assertThat(account.hedgeFailureLoss()).isEqualTo(Math.round(1e6 * (0.75 + 0.33)));
  }

  @Test
  void theIndexDeltaCountsPointsAndNotFundUnits() {
    // 21 points a share are 2.1 units, so 2,100 units hedge all 1,000 shares.
    TestBook book =
        new TestBook()
            .close("BCOLOMBIA", 34_200)
            .close("ICOLCAP", 12_000)
            .close("COLCAP", 1200)
            .hold("BCOLOMBIA", 1000)
            .hold("ICOLCAP", -2100);
    assertThat(book.margin())
        .isEqualTo(Math.round((1000 * 34_200 * 0.148 + 2100 * 12_000 * 0.121) * (1 - 0.70)));
  }

  @Test
  void aThinCreditIsKeptAsPrinted() {
    TestBook book =
        new TestBook()
            .close("BCOLOMBIA", 34_200)
            .close("HCOLSEL", 11_960)
            .hold("HCOLSEL", 10_000)
            .hold("BCOLOMBIA", -20_000);
    assertThat(book.margin()).isEqualTo(Math.round((119.6e6 * 0.168 + 684e6 * 0.148) * (1 - 0.70)));
  }

  @Test
  void cashTradesThatSettleOnDifferentDaysDoNotNet() {
    TestBook book = new TestBook().close("ISA", 20_000);
    book.row(0, "M", "A", new Holding("ISA", Market.CASH, book.day(1)), 10, Double.NaN)
        .row(0, "M", "A", new Holding("ISA", Market.CASH, book.day(2)), -10, Double.NaN);
    assertThat(book.margin()).isEqualTo(Math.round(2 * 10 * 20_000 * 0.151));
  }

  @ParameterizedTest
  @CsvSource({"false,160200", "true,258000"})
  void anUnrealisedGainOffsetsOtherGroupsUnlessGroupsAreFloored(boolean floored, long margin) {
    // ISA: 10 x (20,000 x 15.1% - 12,800) = -97,800. GEB: 1,000 x 2,000 x 12.9% = 258,000.
    assertThat(
            new TestBook()
                .set("margin.floor_groups=" + floored)
                .close("ISA", 20_000)
                .close("GEB", 2000)
                .trade("ISA", Market.CASH, 10, 7200)
                .hold("GEB", 1000)
                .margin())
        .isEqualTo(margin);
  }

  @ParameterizedTest
  @CsvSource({"2022-09-02,0.20", "2022-09-01,0"})
  void aDeliveryFutureEarnsItsRecalibratedCreditUpToItsLastTradingDay(
      String expiry, double credit) {
    // 20% x 19.8% / 8% x 30,000 / 1,500 = 9.9, so 10 points a share.
    TestBook book =
        new TestBook()
            .flat("BCOLOMBIA", -300, 30_000, 1e9)
            .flat("COLCAP", -300, 1500, 1)
            .future("S", Product.STOCK_FUTURE_DELIVERY, "BCOLOMBIA", expiry, 30_000)
            .future("I", Product.COLCAP_FUTURE, "COLCAP", "2022-09-16", 1500)
            .hold("S", 5)
            .hold("I", -2);
    assertThat(book.margin()).isEqualTo(Math.round((150e6 * 0.198 + 75e6 * 0.08) * (1 - credit)));
  }

  @ParameterizedTest
  @CsvSource({
    "OIS_IBR,2022-11-30,0.0009",
    "OIS_IBR,2022-12-01,0.0024",
    "OIS_IBR,2024-03-07,0.0063",
    "OIS_IBR_FORMATION,2023-03-07,0.0024"
  })
  void anOisMovesOnItsNominalByTheFirstTenorThatReachesItsExpiry(
      Product product, String expiry, double fluctuation) {
    assertThat(new TestBook().future("O", product, "", expiry, 10.5).hold("O", 1).margin())
        .isEqualTo(Math.round(500e6 * fluctuation));
  }

  @ParameterizedTest
  @CsvSource({"2022-11-30,0.24", "2022-12-01,0.17"})
  void bigAndMiniElectricityOfOneMonthOffsetInKilowattHours(String expiry, double fluctuation) {
    TestBook book =
        new TestBook()
            .future("B", Product.POWER_FUTURE, "", expiry, 200)
            .future("M", Product.POWER_MINI, "", expiry, 200)
            .hold("B", 1)
            .hold("M", -36);
    assertThat(book.margin()).isEqualTo(Math.round(2 * 360_000 * 200 * fluctuation * (1 - 0.9)));
  }

  @Test
  void aBondTakesTheBucketOfTheDurationInForceWithTheLowerBoundIncluded() {
    TestBook book =
        new TestBook()
            .bondFuture("T", "BOND", 5.1, null)
            .bondFuture("T", "BOND", 3, LocalDate.of(2022, 8, 1))
            .bondFuture("T", "BOND", 2.9, LocalDate.of(2022, 9, 1))
            .hold("T", 1);
    assertThat(book.margin()).isEqualTo(Math.round(250e6 * 0.027));
  }

  @Test
  void twoBondsOfOneBucketOffsetOnTheDiagonal() {
    assertThat(
            new TestBook()
                .bondFuture("T", "B1", 3.5, null)
                .bondFuture("U", "B2", 4.5, null)
                .hold("T", 1)
                .hold("U", -1)
                .margin())
        .isEqualTo(Math.round(2 * 250e6 * 0.027 * (1 - 0.7)));
  }

  @Test
  void aWrittenCallIsMarginedAtTheHighestPriceAndVolatilityWhetherQuotedOrImplied() {
    EuropeanOption call = new EuropeanOption(OptionRight.CALL, 4500, 73 / 365.0, 0, 0, 0.16);
    long worst = Math.round(50_000 * call.value(4400 * 1.063, 0.16 * 1.25));
    assertThat(
            new TestBook()
                .close("TRM", 4400)
                .option(
                    "C", Product.USDCOP_OPTION, "TRM", OptionRight.CALL, 4500, 73, 0.16, Double.NaN)
                .hold("C", -1)
                .margin())
        .isEqualTo(worst);
    assertThat(
            new TestBook()
                .close("TRM", 4400)
                .option(
                    "C",
                    Product.USDCOP_OPTION,
                    "TRM",
                    OptionRight.CALL,
                    4500,
                    73,
                    Double.NaN,
                    call.value(4400, 0.16))
                .hold("C", -1)
                .margin())
        .isEqualTo(worst);
  }

  @Test
  void in2014ForwardsAndFuturesAreSeparateGroupsWithACreditAndThereIsNoRulebookStress() {
    TestBook book =
        new TestBook(LocalDate.of(2015, 3, 10))
            .future("F", Product.USDCOP_FUTURE, "TRM", "2015-06-10", 2500)
            .future("N", Product.USDCOP_NDF, "TRM", "2015-08-10", 2500)
            .future("I", Product.IBR_FUTURE, "", "2015-06-10", 95)
            .hold("F", 1)
            .hold("N", -50_000)
            .hold("I", 1);
    assertThat(book.margin())
        .isEqualTo(Math.round(2 * 50_000 * 2500 * 0.07 * (1 - 0.9) + 10_000_000 * 95.0 * 0.005));
    assertThat(book.accounts().get(0).uncoveredLoss()).isNull();
    assertThat(book.findingCodes()).contains("no_stress_table");
  }
}
