package co.baluarte.internal.method.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.model.CurvePoint;
import co.baluarte.internal.method.model.CurveRow;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.testing.TestBook;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HistoricalSetTest {
  private static final double NONE = Double.NaN;

  /** The first contract's shocks. */
  private static double[] shocks(TestBook book) {
    SegmentStress segment = book.plan(HistoricalSet.NAME).segments().get(0);
    Scenarios set = segment.sets().get(0);
    return Arrays.copyOf(set.priceShocks(segment.model().held().get(0)), set.size());
  }

  private static TestBook longBond(String underlying) {
    return new TestBook().future("T", Product.TES_LONG, underlying, "2022-09-22", 100).hold("T", 1);
  }

  /**
   * The curve of 2020-03-10 and 2020-03-12. At 8.5 years: 0.3 x 1.78 + 0.7 x 1.44 = 1.542 points,
   * times -8.5.
   */
  @Test
  void theLongBondFutureFellMoreThanItsPrintedStressInMarch2020() {
    TestBook book =
        longBond("").rates("TES:5Y", -2, 5.81, 5.81, 7.59).rates("TES:10Y", -2, 6.81, 6.81, 8.25);

    assertThat(shocks(book)).containsExactly(new double[] {-0.13107}, within(1e-12));
  }

  /**
   * The curve of 2022-03-04 and 2022-03-08. 135 days are midway: (0.459 + 0.641) / 2 = 0.55 points,
   * times 135 / 360.
   */
  @Test
  void aShortSwapLosesWhenRatesRise() {
    TestBook book =
        new TestBook()
            .rates("IBR:3M", -2, 5.336, 5.336, 5.795)
            .rates("IBR:6M", -2, 6.356, 6.356, 6.997)
            .future("S", Product.OIS_IBR, "", TestBook.DAY.plusDays(135).toString(), NONE)
            .hold("S", -100);

    assertThat(shocks(book)).containsExactly(new double[] {0.0020625}, within(1e-12));
    SegmentStress segment = book.plan(HistoricalSet.NAME).segments().get(0);
    assertThat(
            segment.losses(
                    segment.sets().get(0), segment.margined(book.plan().accounts()), account -> 0)
                .byMember()[0])
        .containsExactly(103_125_000);
  }

  /**
   * The TRM dated 2020-03-05, 06, 09, 10 and 11. The trading of the 9th is the TRM of the 10th:
   * 3,803.60 / 3,522.41.
   */
  private static TestBook dollarInMarch2020(String date, int offset) {
    return new TestBook(LocalDate.parse(date))
        .closes("TRM", offset, 3458.45, 3522.41, 3584.58, 3803.60, 3780.39)
        .under(TestBook.SHIPPED)
        .future("F", Product.USDCOP_FUTURE, "TRM", "2020-03-18", 3800)
        .hold("F", 1);
  }

  private static double dollarOn9March(TestBook book) {
    Valuation pinned = Valuation.on(book.date, LocalDate.of(2020, 11, 9), DeltaSource.PUBLISHED);
    SegmentStress segment = book.plan(pinned, List.of(), HistoricalSet.NAME).segments().get(0);
    Scenarios set = segment.sets().get(0);
    return set.priceShocks(segment.model().held().get(0))[set.numberOf("2020-03-09").orElseThrow()];
  }

  @Test
  void theTrmCountsOnTheDayThatItWasTraded() {
    assertThat(dollarOn9March(dollarInMarch2020("2020-03-11", -4))).isCloseTo(0.0798, within(5e-5));
    assertThat(dollarOn9March(dollarInMarch2020("2020-03-11", -4).set("trm.lag=0")))
        .isCloseTo(3584.58 / 3458.45 - 1, within(1e-12));
  }

  @Test
  void theRunsOwnDayTakesTheTrmDatedOnItAndNothingLater() {
    assertThat(dollarOn9March(dollarInMarch2020("2020-03-09", -2)))
        .isCloseTo(3584.58 / 3522.41 - 1, within(1e-12));
  }

  @Test
  void aCurveIsFlatBeyondTheTenorsThatHadARateAtTheStartAndUsesNoneUnderAMonth() {
    // The 10-year rate starts a day late, so the first move is the 5-year's 10 points, and the
    // second 0.3 x 20 + 0.7 x 40.
    TestBook book =
        longBond("")
            .rates("TES:1D", -3, 1, 1, 9, 9)
            .rates("TES:5Y", -3, 8, 8, 8.1, 8.2)
            .rates("TES:10Y", -2, 9, 9, 9.4);

    assertThat(shocks(book))
        .containsExactly(new double[] {-8.5 * 0.001, -8.5 * 0.0034}, within(1e-12));
  }

  @Test
  void aBondsOwnPriceStandsInBeforeTheCurveBeginsButItsYieldNever() {
    assertThat(
            shocks(
                longBond("BOND")
                    .closes("BOND", -3, 100, 100, 98, 98)
                    .rates("TES:10Y", -2, 9, 9, 9.1)))
        .containsExactly(new double[] {-0.02, -0.0085}, within(1e-12));

    TestBook yields = longBond("BOND").closes("BOND", -2, 12, 12, 12.8);
    assertThat(shocks(yields)).containsExactly(0);
    assertThat(yields.diagnosis().findings())
        .extracting(Finding::english)
        .anyMatch(text -> text.startsWith("There is no TES curve, so T stands still"));
  }

  @Test
  void aSwapNeverMovesWithARateGivenAsItsUnderlying() {
    TestBook book =
        new TestBook()
            .closes("IBR", -2, 7.5, 7.5, 9)
            .future("S", Product.OIS_IBR, "IBR", "2022-11-30", NONE)
            .hold("S", -100);

    assertThat(shocks(book)).containsExactly(0);
    assertThat(book.findingCodes()).contains("no_history");
  }

  @Test
  void aCurveThatEndedEarlyIsAFinding() {
    assertThat(longBond("").rates("TES:10Y", -8, 9, 9, 9).findingCodes()).contains("stale_curve");
    assertThat(longBond("").rates("TES:10Y", -7, 9, 9, 9).findingCodes())
        .doesNotContain("stale_curve", "no_history");
  }

  @Test
  void theSettingsGiveTheFirstDayAndTheLengthOfAMove() {
    Supplier<TestBook> book =
        () -> new TestBook().closes("ISA", -4, 100, 200, 220, 210, 250).hold("ISA", 1);

    assertThat(shocks(book.get().set("history.days=3")))
        .containsExactly(new double[] {1.1, 0.25}, within(1e-12));
    assertThat(shocks(book.get().set("history.from=2022-08-26")))
        .containsExactly(new double[] {0.05, 30 / 220.0}, within(1e-12));
    assertThat(book.get().set("history.from=2023-01-01").findingCodes()).contains("no_history");
  }

  @Test
  void swapsOfOneExpiryShareTheirShocksHoweverManyContractsThereAre() {
    TestBook book = new TestBook().rates("IBR:3M", -2, 9, 9, 10);
    for (int number = 0; number < 5000; number++) {
      book.future(
              "S" + number,
              Product.OIS_IBR,
              "",
              TestBook.DAY.plusDays(1 + number % 500).toString(),
              NONE)
          .hold("S" + number, 1);
    }
    SegmentStress segment = book.plan(HistoricalSet.NAME).segments().get(0);

    assertThat(
            segment.model().held().all().stream().map(segment.sets().get(0)::shockKey).distinct())
        .hasSize(500);
  }

  /** Shares were closed on Friday 2020-03-13. Each row is the 11th, 12th, 13th, 16th and 17th. */
  private static Map<String, Double> aroundTheClosure(String instrument) {
    TestBook book =
        new TestBook(LocalDate.of(2020, 3, 17))
            .under(TestBook.SHIPPED)
            .closes("ISA", -4, 100, 100, 90, 72, 81)
            .closes("COLCAP", -4, 1000, 1000, 1000, 1000, 1000)
            .closes("TRM", -4, 4000, 4000, 4000, 4200, 4410)
            .set("trm.lag=0")
            .rates("TES:10Y", -4, 7, 7, 8, 9, 9)
            .future("S", Product.STOCK_FUTURE_CASH, "ISA", "2020-03-18", 81)
            .future("F", Product.USDCOP_FUTURE, "TRM", "2020-03-18", 4410)
            .future("T", Product.TES_LONG, "", "2020-03-18", 100)
            .hold(instrument, 1);
    LocalDate closed = LocalDate.of(2020, 3, 13);
    book.curves.add(
        new CurveRow(closed, CurvePoint.parse("TES:10Y").orElseThrow(), 0.087, Origin.NOWHERE));
    book.prices.add(new PriceRow(closed, "TRM", 4100, NONE, NONE, NONE, NONE, Origin.NOWHERE));

    Valuation pinned = Valuation.on(book.date, LocalDate.of(2020, 11, 9), DeltaSource.PUBLISHED);
    SegmentStress segment = book.plan(pinned, List.of(), HistoricalSet.NAME).segments().get(0);
    Scenarios set = segment.sets().get(0);
    double[] shocks = set.priceShocks(segment.model().held().get(0));
    return Stream.of("12", "13", "16", "17")
        .collect(
            Collectors.toMap(
                day -> day, day -> shocks[set.numberOf("2020-03-" + day).orElseThrow()]));
  }

  @Test
  void bondsAndTheDollarCountADayOnWhichOnlySharesWereClosed() {
    Map<String, Double> bond = aroundTheClosure("T");

    // The rate is 7% on the 11th, 8% on the 12th, 8.7% on the 13th and 9% on the 16th.
    assertThat(bond.get("13")).isCloseTo(-8.5 * 0.017, within(1e-12));
    assertThat(bond.get("16")).isCloseTo(-8.5 * 0.01, within(1e-12));
    assertThat(aroundTheClosure("F").get("17")).isCloseTo(4410.0 / 4100 - 1, within(1e-12));
  }

  @Test
  void aShareRepeatsItsLastMoveOnThatDayAndCountsItsOwnDaysAfterIt() {
    Map<String, Double> share = aroundTheClosure("S");

    // It closes at 100 on the 10th and 11th, 90 on the 12th, 72 on the 16th and 81 on the 17th.
    assertThat(share.get("12")).isEqualTo(share.get("13")).isCloseTo(-0.1, within(1e-12));
    assertThat(share.get("16")).isCloseTo(-0.28, within(1e-12));
    assertThat(share.get("17")).isCloseTo(-0.1, within(1e-12));
  }
}
