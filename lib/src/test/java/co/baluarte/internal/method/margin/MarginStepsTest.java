package co.baluarte.internal.method.margin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.OptionRight;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.rulebook.Rulebook;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.testing.TestBook;
import co.baluarte.testing.TestEdition;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The steps of a margin, one rule at a time. */
class MarginStepsTest {
  @TempDir Path folder;

  /** A TES medium future is 2,500,000 times its price, with F = 2.7%. */
  private static TestBook medium(double... closes) {
    TestBook book = new TestBook();
    for (int place = 0; place < closes.length; place++) {
      book.future("M" + place, Product.TES_MEDIUM, "", expiry(place).toString(), closes[place]);
    }
    return book;
  }

  private static LocalDate expiry(int place) {
    return TestBook.DAY.plusDays(30L * (place + 1));
  }

  private static double[] shocks(TestBook book) {
    return book.trace().groups().get(0).scenarios().stream()
        .mapToDouble(MarginTrace.Scenario::priceShock)
        .toArray();
  }

  @Test
  void shocksAreEvenlySpacedFromMinusFToF() {
    assertThat(shocks(new TestBook().close("ISA", 1000).hold("ISA", 1)))
        .containsExactly(-0.151, 0, 0.151);
    assertThat(shocks(medium(100).hold("M0", 1)))
        .containsExactly(
            IntStream.rangeClosed(-5, 5).mapToDouble(step -> step * 0.027 / 5).toArray(),
            within(1e-15));
  }

  @Test
  void anOptionHas22ScenariosWithVolatilityDownFirstAndTheFirstOfEqualOnesIsTheWorst() {
    // On its expiry day a written call costs 4,000 x 1.063 - 4,000 a dollar, at either volatility.
    TestBook book =
        new TestBook()
            .close("TRM", 4000)
            .option("C", Product.USDCOP_OPTION, "TRM", OptionRight.CALL, 4000, 0, 0.2, Double.NaN)
            .hold("C", -1);
    MarginTrace.Group group = book.trace().groups().get(0);
    assertThat(group.scenarios()).hasSize(22);
    assertThat(group.scenarios().subList(10, 12))
        .extracting(MarginTrace.Scenario::priceShock, MarginTrace.Scenario::volatilityShock)
        .containsExactly(tuple(0.063, -0.25), tuple(-0.063, 0.25));
    assertThat(group.worst()).isEqualTo(10);
    assertThat(book.margin()).isEqualTo(50_000 * 252);
  }

  @Test
  void theFourDollarProductsShareOneGroup() {
    // Short 50,000 through a call deep in the money, against 50,000 + 5 x 5,000 - 25,000. What is
    // left is the call's value.
    TestBook book =
        new TestBook()
            .close("TRM", 4000)
            .option("C", Product.USDCOP_OPTION, "TRM", OptionRight.CALL, 3000, 0, 0.2, Double.NaN)
            .future("F", Product.USDCOP_FUTURE, "TRM", "2022-08-31", 4000)
            .future("M", Product.USDCOP_MINI, "TRM", "2022-08-31", 4000)
            .future("N", Product.USDCOP_NDF, "TRM", "2022-08-31", 4000)
            .hold("C", -1)
            .hold("F", 1)
            .hold("M", 5)
            .hold("N", -25_000);
    assertThat(book.margin()).isEqualTo(50_000 * (4000 - 3000));
  }

  @Test
  void aSharesFutureAndOptionAreSeparateGroups() {
    // The future loses 22.7% in a fall, and the written call 22.7% in a rise.
    TestBook book =
        new TestBook()
            .close("ECOPETROL", 2000)
            .future("F", Product.STOCK_FUTURE_DELIVERY, "ECOPETROL", "2022-09-27", 2000)
            .option(
                "C", Product.STOCK_OPTION, "ECOPETROL", OptionRight.CALL, 2000, 0, 0.3, Double.NaN)
            .hold("F", 1)
            .hold("C", -1);
    assertThat(book.margin()).isEqualTo(Math.round(2 * 1000 * 2000 * 0.227));
  }

  @Test
  void electricityOfTwoMonthsDoesNotNet() {
    TestBook book =
        new TestBook()
            .future("A", Product.POWER_FUTURE, "", "2022-09-30", 200)
            .future("B", Product.POWER_FUTURE, "", "2022-10-31", 200)
            .hold("A", 1)
            .hold("B", -1);
    assertThat(book.margin()).isEqualTo(Math.round(2 * 360_000 * 200 * 0.24));
  }

  @ParameterizedTest
  @CsvSource({"2015-04-30,F1", "2015-05-04,F2", "2015-07-01,F3"})
  void in2014ForwardsAreGroupedByTwoMonthsFromTheRunsMonth(String expiry, String group) {
    TestBook book =
        new TestBook(LocalDate.of(2015, 3, 10))
            .future("N", Product.USDCOP_NDF, "TRM", expiry, 2500)
            .hold("N", 1);
    assertThat(book.trace().groups().get(0).group().name()).isEqualTo("usdcop_ndf:" + group);
  }

  @Test
  void timeSpreadsTakeNeighboursBeforeExpiriesFurtherApart() {
    // Of +2, +1, -1, -2: 3/2 forms one contract's worth, which leaves only 4/1.
    TestBook book =
        medium(100, 101, 103, 106).hold("M0", 2).hold("M1", 1).hold("M2", -1).hold("M3", -2);
    assertThat(book.trace().groups().get(0).timeSpreads())
        .containsExactly(
            new MarginTrace.TimeSpread(expiry(1), expiry(2), 2_500_000, 2 * 1.2),
            new MarginTrace.TimeSpread(expiry(0), expiry(3), 5_000_000, 6 * 1.2));
  }

  @Test
  void anExpirysPriceIsThatOfItsFirstFutureByName() {
    TestBook book =
        medium(100)
            .future("B", Product.TES_MEDIUM, "", expiry(1).toString(), 105)
            .future("A", Product.TES_MEDIUM, "", expiry(1).toString(), 102)
            .hold("M0", 2)
            .hold("B", -1)
            .hold("A", -1);
    assertThat(book.trace().groups().get(0).timeSpreads())
        .extracting(MarginTrace.TimeSpread::chargeEach)
        .containsExactly((102 - 100) * 1.2);
  }

  @Test
  void theDeltaOnOfferIsCappedByTheMarginAtTheNearestPrice() {
    // The delta is 5,000,000, but the margin of 2,500,000 x 180 x F bears only 4,500,000 at F x
    // 100.
    TestBook book = medium(100, 80).hold("M0", 1).hold("M1", 1);
    assertThat(book.trace().groups().get(0).offsetDelta()).isCloseTo(4_500_000, within(1e-6));
  }

  @Test
  void spreadsAreNotRoundedAndARuleWithNoCreditUsesNoDelta() throws IOException {
    Rulebook rules =
        TestEdition.equities(
            folder,
            List.of("AA,10%", "BB,10%", "CC,10%"),
            "1,1,cash:AA,cash:BB,1,1,0%",
            "1,2,cash:AA,cash:CC,4,1,50%");
    TestBook book =
        new TestBook()
            .under(rules)
            .close("AA", 1000)
            .close("BB", 1000)
            .close("CC", 1000)
            .hold("AA", 2)
            .hold("BB", -2)
            .hold("CC", -1);
    // 100 a share. Half a spread takes 2 of AA and 0.5 of CC.
    assertThat(book.margin()).isEqualTo(Math.round(500 - 2.5 * 100 * 0.5));
  }

  @Test
  void accountsNeverOffsetEachOther() {
    TestBook book = new TestBook().close("ISA", 1000).hold("ISA", 1).hold("M", "B", "ISA", -1);
    assertThat(book.accounts()).extracting(AccountRisk::margin).containsExactly(151L, 151L);
  }

  @Test
  void aGainLargerThanTheMarginLeavesZero() {
    // 500 - 1,000 x (1 - 15.1%) = -349.
    assertThat(new TestBook().close("ISA", 1000).trade("ISA", Market.CASH, 1, 500).margin())
        .isZero();
  }

  @Test
  void eachMarginAndCostIsRoundedHalfEvenBeforeAnySum() throws IOException {
    TestBook book =
        new TestBook()
            .under(TestEdition.equities(folder, List.of("AA,25%")))
            .close("AA", 2)
            .hold("AA", 5)
            .hold("M", "B", "AA", 7)
            .scenario("s", "AA", -0.75);
    // Margins of 2.5 and 3.5, and costs of 7.5 and 10.5.
    assertThat(book.accounts()).extracting(AccountRisk::margin).containsExactly(2L, 4L);
    assertThat(book.stress("custom").cover().get(0).cover2()).isEqualTo((8 - 2) + (10 - 4));
    // With two more like B, the costs add up to 38, where their exact sum is 39.
    assertThat(
            book.hold("M", "C", "AA", 7)
                .hold("M", "D", "AA", 7)
                .stress("custom")
                .cover()
                .get(0)
                .cover2())
        .isEqualTo((8 - 2) + 3 * (10 - 4));
  }
}
