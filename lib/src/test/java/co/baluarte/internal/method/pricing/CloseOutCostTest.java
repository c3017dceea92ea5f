package co.baluarte.internal.method.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.OptionRight;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.method.model.Product;
import co.baluarte.testing.TestBook;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The cost of closing a position: positive for a loss. */
class CloseOutCostTest {
  private static PricedContract priced(TestBook book) {
    return book.plan().segments().get(0).model().held().get(0);
  }

  private static TestBook dollar() {
    return new TestBook().future("F", Product.USDCOP_FUTURE, "TRM", "2022-09-16", 4000);
  }

  @Test
  void aLongFutureLosesWhenThePriceFallsAndItsDeltaIsItsMultiplier() {
    PricedContract future = priced(dollar().hold("F", 1));
    assertThat(future.weight() * future.response(-0.25, 0)).isEqualTo(50_000 * 4000 * 0.25);
    assertThat(future.delta(-0.25, 0)).isEqualTo(50_000);
  }

  @Test
  void aFutureTakesNoTradePrice() {
    TestBook book = dollar().trade("F", Market.CASH, 1, 3000);
    assertThat(book.margin()).isEqualTo(Math.round(50_000 * 4000 * 0.063));
    assertThat(book.findingCodes()).contains("trade_price_ignored");
  }

  /** ISA closes at 1,000, with F = 15.1%: a buyer sells at 849, and a seller buys at 1,151. */
  @ParameterizedTest
  @CsvSource({"10,1100,849", "-10,1100,1151", "-10,900,1151"})
  void aShareIsClosedAgainstItsTradePrice(long quantity, long traded, long shocked) {
    TestBook book =
        new TestBook()
            .close("ISA", 1000)
            .trade("ISA", Market.CASH, (double) quantity, (double) traded);
    assertThat(book.margin()).isEqualTo(-quantity * (shocked - traded));
  }

  @Test
  void anOptionTakesItsQuotedRateAndCalendarDaysOver365() {
    TestBook book =
        new TestBook()
            .close("TRM", 100)
            .option("C", Product.USDCOP_OPTION, "TRM", OptionRight.CALL, 100, 365, 0.2, Double.NaN)
            .hold("C", -1);
    // With no rate, d1 = 0.1 and d2 = -0.1. From tables, N(0.1) = 0.539828.
    assertThat(priced(book).response(0, 0)).isCloseTo(100 * (2 * 0.539828 - 1), within(1e-3));

    // At 5%, d1 = 0.35 and d2 = 0.15. N(0.35) = 0.636831, and N(0.15) = 0.559618.
    book.prices.add(
        new PriceRow(
            book.day(-1),
            "C",
            Double.NaN,
            Double.NaN,
            Double.NaN,
            0.05,
            Double.NaN,
            Origin.NOWHERE));
    PricedContract call = priced(book);
    assertThat(call.response(0, 0))
        .isCloseTo(100 * 0.636831 - 100 * Math.exp(-0.05) * 0.559618, within(1e-3));
    assertThat(call.delta(0, 0)).isCloseTo(50_000 * 0.636831, within(0.05));
  }

  @Test
  void aCloseDatedOnADayWithNoMarketIsIgnored() {
    TestBook book = new TestBook().closes("ISA", -3, 1000).hold("ISA", 1);
    book.prices.add(
        new PriceRow(
            LocalDate.of(2022, 8, 27),
            "ISA",
            9000,
            1,
            Double.NaN,
            Double.NaN,
            Double.NaN,
            Origin.NOWHERE));
    assertThat(book.margin()).isEqualTo(Math.round(1000 * 0.151));
  }

  /** CLH's future is suspended from 2020-11-09, and PFBCOLOM's never. */
  @ParameterizedTest
  @CsvSource({"CLH,true", "PFBCOLOM,false"})
  void aSuspensionAppliesFromItsFirstDayToItsOwnAsset(String share, boolean suspended) {
    TestBook book =
        new TestBook(LocalDate.of(2020, 11, 9))
            .future("F", Product.STOCK_FUTURE_DELIVERY, share, "2020-12-22", 1000)
            .hold("F", 1);
    assertThat(book.findingCodes().contains("suspended_asset")).isEqualTo(suspended);
  }

  /**
   * Haug's Black-76 example is 1.7011 at 19, 10%, 28% and 0.75 years. Scaled to a year of 365 days,
   * the rate is 7.5% and the variance 0.28^2 x 0.75.
   */
  @ParameterizedTest
  @EnumSource(OptionRight.class)
  void anOptionOnAFutureHasNoCarry(OptionRight right) {
    TestBook book =
        new TestBook()
            .future("F", Product.USDCOP_FUTURE, "TRM", "2023-09-15", 19)
            .option(
                "O", Product.USDCOP_OPTION, "F", right, 19, 365, 0.28 * Math.sqrt(0.75), Double.NaN)
            .hold("O", 1);
    book.prices.add(
        new PriceRow(
            book.day(-1),
            "O",
            Double.NaN,
            Double.NaN,
            Double.NaN,
            0.075,
            Double.NaN,
            Origin.NOWHERE));

    assertThat(priced(book).response(0, 0)).isCloseTo(1.7011, within(5e-5));
  }
}
