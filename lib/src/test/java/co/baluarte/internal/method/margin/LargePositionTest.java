package co.baluarte.internal.method.margin;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.model.OptionRight;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.testing.TestBook;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LargePositionTest {
  /** One ISA future is 1,000 shares at 20,000, with F = 15.5% and a stress of 31%. */
  private static final double CONTRACT = 20e6;

  private static TestBook listed(TestBook book) {
    return book.future(
        "F", Product.STOCK_FUTURE_CASH, "ISA", book.date.plusMonths(1).toString(), 20_000);
  }

  private static TestBook liquid() {
    return listed(new TestBook().flat("ISA", -70, 20_000, 100_000));
  }

  @ParameterizedTest
  @CsvSource({"100,0", "101,0.22", "-150,0.22", "151,0.41", "200,0.41", "201,0.58"})
  void marginAndStressRiseByTheBand(int contracts, double uplift) {
    AccountRisk account = liquid().hold("F", contracts).accounts().get(0);
    assertThat(account.margin())
        .isEqualTo(Math.round(Math.abs(contracts) * CONTRACT * 0.155 * (1 + uplift)));
    assertThat(account.uncoveredLoss())
        .isEqualTo(Math.round(Math.abs(contracts) * CONTRACT * (0.31 - 0.155) * (1 + uplift)));
  }

  @ParameterizedTest
  @CsvSource({"A,250,10,0.58", "A,10,250,0", "OTHER,250,250,0"})
  void thePreviousDaysQuantitiesDecide(String heldBefore, int before, int today, double uplift) {
    assertThat(
            liquid()
                .row(-1, "M", heldBefore, Holding.of("F"), before, Double.NaN)
                .hold("F", today)
                .margin())
        .isEqualTo(Math.round(today * CONTRACT * 0.155 * (1 + uplift)));
  }

  @Test
  void aDayWithoutTradesCountsAsZero() {
    // 6,000,000 shares on one of the 60 days is 100,000 a day. The run date's own volume is left
    // out.
    TestBook book =
        listed(new TestBook().quote("ISA", -60, 20_000, 6e6).quote("ISA", 0, 20_000, 9e9));
    assertThat(book.hold("F", 101).margin()).isEqualTo(Math.round(101 * CONTRACT * 0.155 * 1.22));
  }

  @Test
  void daysBeforeACorporateEventAreLeftOut() {
    TestBook book =
        listed(
            new TestBook()
                .quote("ISA", -30, 40_000, 9e9)
                .flat("ISA", -10, 20_000, 100_000)
                .event("ISA", -10, 0.5));
    assertThat(book.hold("F", 101).margin()).isEqualTo(Math.round(101 * CONTRACT * 0.155 * 1.22));
  }

  /** The bulletin of 2019-05-27 gives ISA 384,474 shares up to 2019-06-04. F was then 15%. */
  @ParameterizedTest
  @CsvSource({"2019-05-27,0", "2019-05-28,0.22", "2019-06-04,0.22", "2019-06-05,0.58"})
  void thePublishedVolumeCountsWhileItIsInForce(LocalDate date, double uplift) {
    assertThat(listed(new TestBook(date).flat("ISA", -70, 20_000, 100_000)).hold("F", 400).margin())
        .isEqualTo(Math.round(400 * CONTRACT * 0.15 * (1 + uplift)));
  }

  @ParameterizedTest
  @CsvSource({"2000,0", "2001,0.22"})
  void tesCountsContractsAgainstTwoThousand(int contracts, double uplift) {
    assertThat(
            new TestBook()
                .future("T", Product.TES_LONG, "", "2022-09-22", 100)
                .hold("T", contracts)
                .margin())
        .isEqualTo(Math.round(contracts * 250e6 * 0.057 * (1 + uplift)));
  }

  /** A call deep in the money has a delta of 1, and one far out of it 0. The volume is 100,000. */
  @ParameterizedTest
  @CsvSource({"1000,41,0.22", "9000,41,0", "1000,-161,0.22", "1000,-160,0"})
  void aSharesDerivativesAreNettedWithOptionsByTheirDelta(double strike, int calls, double uplift) {
    TestBook book =
        new TestBook()
            .flat("ECOPETROL", -70, 2000, 100_000)
            .future("F", Product.STOCK_FUTURE_DELIVERY, "ECOPETROL", "2022-09-27", 2000)
            .option(
                "C",
                Product.STOCK_OPTION,
                "ECOPETROL",
                OptionRight.CALL,
                strike,
                0,
                0.3,
                Double.NaN)
            .hold("F", 60)
            .hold("C", calls);
    assertThat(book.trace().groups())
        .extracting(MarginTrace.Group::fluctuation)
        .containsOnly(0.227 * (1 + uplift));
  }

  @Test
  void theShocksOfEverySetRise() {
    TestBook book = liquid().hold("F", 101).scenario("s", "ISA", -0.5);
    assertThat(book.stress("custom").cover().get(0).cover2())
        .isEqualTo(Math.round(101 * CONTRACT * (0.5 - 0.155) * 1.22));
  }

  @Test
  void sharesThemselvesAreNeverLarge() {
    assertThat(new TestBook().flat("ISA", -70, 1000, 1).hold("ISA", 1000).margin())
        .isEqualTo(1000 * 151);
  }
}
