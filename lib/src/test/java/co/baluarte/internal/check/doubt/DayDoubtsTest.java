package co.baluarte.internal.check.doubt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.internal.block.Hashes;
import co.baluarte.internal.block.RowSample;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.OptionRight;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.testing.TestBook;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The doubts on a day's prices, on books in which A holds a position and B the other side. */
class DayDoubtsTest {
  private static final double NONE = Double.NaN;

  private static TestBook bothSides(TestBook book, String instrument, double quantity) {
    return book.hold("A", "1", instrument, quantity).hold("B", "1", instrument, -quantity);
  }

  private static List<Finding> doubts(TestBook book) {
    TestBook.Planned planned = book.plan();
    OpenBook open = OpenBook.of(planned.segments().get(0).model(), planned.book().outline());
    return DayDoubts.onPrices(
        open, Materiality.of(planned.book().outline().settings(), open.grossMargin(), 0));
  }

  private static String only(TestBook book, String code) {
    List<Finding> doubts = doubts(book);
    assertThat(doubts).extracting(Finding::code).containsExactly(code);
    return doubts.get(0).english();
  }

  private static TestBook daily(String share, int from, int to, double close) {
    TestBook book = new TestBook();
    IntStream.rangeClosed(from, to).forEach(day -> book.quote(share, day, close, NONE));
    return book;
  }

  @Test
  void aDailySeriesThatStopsIsADoubtAndAThinOneIsNot() {
    // Both sides are 2,000 shares at 1,000, which could move 15.1% in the two days, and then a
    // stress of 31% of that.
    assertThat(only(bothSides(daily("ISA", -30, -2, 1000), "ISA", 1000), "prices_end_early"))
        .contains("2 business days before", "93,620 pesos");
    assertThat(doubts(bothSides(daily("ISA", -30, -26, 1000).closes("ISA", -9, 1000), "ISA", 1000)))
        .isEmpty();
  }

  @Test
  void seriesThatStopTogetherAreOneDoubt() {
    TestBook book = daily("ISA", -30, -1, 1000);
    IntStream.rangeClosed(-30, -1).forEach(day -> book.quote("GEB", day, 2000, NONE));

    assertThat(only(bothSides(bothSides(book, "ISA", 10), "GEB", 1000), "prices_end_early"))
        .startsWith("2 series that trade nearly every day, GEB among them");
  }

  @Test
  void aCloseOffItsProductsScaleIsADoubt() {
    assertThat(
            only(
                bothSides(
                    new TestBook().future("T", Product.TES_LONG, "", "2022-09-22", 12.3), "T", 100),
                "implausible_price"))
        .contains("12.3", "may be a yield");
    assertThat(
            only(
                bothSides(
                    new TestBook()
                        .close("TRM", 4400)
                        .future("F", Product.USDCOP_FUTURE, "TRM", "2022-09-14", 451),
                    "F",
                    100),
                "implausible_price"))
        .contains("F closes at 451");
  }

  @Test
  void aFutureFarFromItsUnderlyingIsADoubtAndAWrongUnderlyingIsSaidOnce() {
    Function<Double, TestBook> future =
        close ->
            bothSides(
                daily("ISA", -9, -1, 20_000)
                    .close("ISA", close)
                    .future("F", Product.STOCK_FUTURE_CASH, "ISA", "2022-09-21", 20_300),
                "F",
                100);

    assertThat(doubts(future.apply(20_100.0))).isEmpty();
    assertThat(only(future.apply(17_000.0), "implausible_price"))
        .startsWith("F closes at 20300, and its underlying ISA at 17000");
    assertThat(only(future.apply(2000.0), "implausible_price"))
        .startsWith("ISA goes from 20000 to 2000");
  }

  @Test
  void closesInThousandsAreADoubtForAsLongAsTheyLastAndASplitWithItsEventIsNot() {
    assertThat(
            only(
                bothSides(
                    daily("ISA", -30, -3, 19_000).closes("ISA", -2, 19.1, 19.2, 19.17),
                    "ISA",
                    1000),
                "implausible_price"))
        .contains("from 19000 to 19.1 on 2022-08-29");
    assertThat(
            doubts(
                bothSides(
                    daily("ISA", -30, -3, 19_000)
                        .closes("ISA", -2, 1910, 1920, 1917)
                        .event("ISA", -2, 0.1),
                    "ISA",
                    1000)))
        .isEmpty();
    assertThat(
            doubts(
                bothSides(
                    daily("ISA", -30, -3, 19_000).closes("ISA", -2, 19, 19_100, 19_170),
                    "ISA",
                    1000)))
        .isEmpty();
  }

  @Test
  void aLastCloseBeyondTheStressIsADoubtUnlessTheMarketSharedIt() {
    Supplier<TestBook> fallen =
        () -> bothSides(daily("ISA", -30, -1, 1000).close("ISA", 650), "ISA", 1000);

    assertThat(only(fallen.get().closes("COLCAP", -1, 1200, 1190), "implausible_price"))
        .contains("from 1000 to 650");
    assertThat(doubts(fallen.get().closes("COLCAP", -1, 1200, 1050))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "22600,CASH,true",
    "4520,CASH,true",
    "2400,CASH,false",
    "1400,CASH,true",
    "1400,REPO,false"
  })
  void aTradePriceFarFromTheRecentClosesIsADoubtAtItsRow(
      double price, Market market, boolean doubted) {
    TestBook book =
        daily("ECOPETROL", -30, -4, 4520)
            .closes("ECOPETROL", -3, 2260, 2260, 2260, 2260)
            .event("ECOPETROL", -3, 0.5)
            .trade("ECOPETROL", market, 1_000_000, 2260)
            .trade("ECOPETROL", market, -1_000_000, price);

    assertThat(doubts(book))
        .extracting(Finding::code, finding -> finding.origin().line(), Finding::pesos)
        .isEqualTo(
            doubted
                ? List.of(tuple("implausible_price", 3L, 1e6 * Math.abs(price - 2260)))
                : List.of());
  }

  @Test
  void aSmallRowThatIsFurtherOffDoesNotHideALargeOne() {
    TestBook book =
        daily("ECOPETROL", -30, 0, 2260)
            .trade("ECOPETROL", Market.CASH, 1, 22_610)
            .trade("ECOPETROL", Market.CASH, 5, 2260)
            .trade("ECOPETROL", Market.CASH, -1_000_000, 22_600);

    assertThat(doubts(book)).extracting(Finding::pesos).containsExactly(20_350 + 1e6 * 20_340);
  }

  private static TestBook call(double strike, double volatility, double close) {
    return bothSides(
        new TestBook()
            .close("TRM", 4400)
            .option(
                "C",
                Product.USDCOP_OPTION,
                "TRM",
                OptionRight.CALL,
                strike,
                365,
                volatility,
                close),
        "C",
        100);
  }

  @Test
  void anOptionWithNoVolatilityOrACloseThatItsTermsDoNotGiveIsADoubt() {
    // At the money, a year and 20%: 4,400 x (2 N(0.1) - 1) = 350.5.
    assertThat(doubts(call(4400, 0.2, 355))).isEmpty();
    assertThat(only(call(4400, 0.2, 520), "implausible_price"))
        .contains("closes at 520", "give 350.48");
    assertThat(only(call(4800, 0, NONE), "implausible_price")).contains("a volatility of 0%");
    assertThat(only(call(44_000, 0.2, NONE), "implausible_price")).contains("struck at 44000");
  }

  @Test
  void aSlipThatCannotMoveAFigureRaisesNothing() {
    TestBook book =
        new TestBook()
            .future("T", Product.TES_LONG, "", "2022-09-22", 12.3)
            .future("U", Product.TES_LONG, "", "2022-12-22", 100);

    assertThat(doubts(bothSides(bothSides(book, "T", 1), "U", 100_000))).isEmpty();
    assertThat(doubts(book.set("doubt.materiality=0"))).hasSize(1);
  }

  private static List<String> ofWholeDay(TestBook book) {
    TestBook.Planned planned = book.plan();
    SegmentStress segment = planned.segments().get(0);
    return DayDoubts.of(
            OpenBook.of(segment.model(), planned.book().outline()),
            segment.sets(),
            new Materiality(0))
        .stream()
        .map(Finding::code)
        .toList();
  }

  @Test
  void overATenthOfTheExposureWithoutHistoryIsADoubtAndAFewClosesAreNone() {
    // A dollar future is 200m, and a bond future 250m.
    IntFunction<TestBook> bonds =
        count ->
            bothSides(
                bothSides(
                    daily("TRM", -60, 0, 4000)
                        .future("F", Product.USDCOP_FUTURE, "TRM", "2022-09-14", 4000)
                        .closes("T", -60, 100)
                        .future("T", Product.TES_LONG, "", "2022-09-22", 100),
                    "F",
                    100),
                "T",
                count);

    assertThat(ofWholeDay(bonds.apply(8))).isEmpty();
    assertThat(ofWholeDay(bonds.apply(9))).containsExactly("no_history");
    assertThat(
            ofWholeDay(
                bonds
                    .apply(9)
                    .rates("TES:10Y", -60, DoubleStream.generate(() -> 9).limit(61).toArray())))
        .isEmpty();
  }

  @Test
  void aBookWithOneSideIsADoubt() {
    assertThat(ofWholeDay(daily("ISA", -60, 0, 1000).hold("ISA", 5)))
        .containsExactly("unbalanced_book");
  }

  private static RowSample file(String name, int from, int to) {
    RowSample sample = new RowSample(new Origin(name, 2));
    IntStream.range(from, to)
        .forEach(row -> sample.add(Hashes.ofAccount("M", "C" + row / 10), row % 10));
    return sample;
  }

  @Test
  void aFileThatIsMostlyWithinAnotherIsAPossibleDuplicateAtAnySize() {
    Function<RowSample, List<String>> beside =
        other ->
            Duplicates.check(List.of(file("book", 0, 50_000), other), TestBook.DAY, false, 1)
                .stream()
                .map(Finding::subject)
                .toList();

    assertThat(beside.apply(file("corrected", 100, 50_000))).containsExactly("corrected");
    assertThat(beside.apply(file("one member", 0, 5000))).containsExactly("one member");
    assertThat(beside.apply(file("the rest", 45_000, 90_000))).isEmpty();
  }
}
