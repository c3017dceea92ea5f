package co.baluarte.internal.check.doubt;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.collateral.AccountCollateral;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.model.CollateralRow;
import co.baluarte.internal.method.model.ContractRow;
import co.baluarte.internal.method.model.OptionRight;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.testing.TestBook;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Doubts on events, on what they outdate, and on series that stop. A holds each position, and B the
 * other side.
 */
class EventDoubtsTest {

  private static final double NONE = Double.NaN;

  private static TestBook held(TestBook book, String instrument, double quantity) {
    return book.hold("A", "1", instrument, quantity).hold("B", "1", instrument, -quantity);
  }

  /** ECOPETROL goes from one level to another three days ago, while the index stays still. */
  private static TestBook stepping(double before, double after) {
    TestBook book = new TestBook().flat("COLCAP", -40, 1000, NONE);
    IntStream.rangeClosed(-40, 0)
        .forEach(day -> book.quote("ECOPETROL", day, day < -3 ? before : after, 1e9));
    return book;
  }

  private static List<Finding> doubts(TestBook book, String code) {
    TestBook.Planned planned = book.plan();
    SegmentStress segment = planned.segments().get(0);
    OpenBook open = OpenBook.of(segment.model(), planned.book().outline());
    return DayDoubts.of(
            open,
            segment.sets(),
            Materiality.of(planned.book().outline().settings(), open.grossMargin(), 0))
        .stream()
        .filter(doubt -> doubt.code().equals(code))
        .toList();
  }

  /** ECOPETROL falls from 1,000 to 800, and its margin fluctuation is 20.3%. */
  @ParameterizedTest
  @CsvSource({"0.8,-3,", "0.85,-3,", "1.25,-3,-36.0%", "0.625,-3,28.0%", "0.8,-2,25.0%"})
  void anEventThatLeavesALargerMoveOrOneOfItsOwnIsADoubt(double factor, int day, String left) {
    List<Finding> doubts =
        doubts(
            held(stepping(1000, 800).event("ECOPETROL", day, factor), "ECOPETROL", 100),
            "event_mismatch");

    assertThat(doubts)
        .hasSize(left == null ? 0 : 1)
        .allMatch(doubt -> doubt.english().contains("a move of " + left));
  }

  @Test
  void aMoveThatTheMarketSharedIsNoMismatch() {
    TestBook book =
        new TestBook()
            .closes("ECOPETROL", -1, 1000, 400)
            .closes("COLCAP", -1, 1000, 850)
            .event("ECOPETROL", 0, 0.5);

    assertThat(doubts(held(book, "ECOPETROL", 100), "event_mismatch")).isEmpty();
  }

  private static TestBook call(double strike, Integer rowOffset) {
    TestBook book = stepping(4000, 2000).event("ECOPETROL", -3, 0.5);
    book.contracts.add(
        new ContractRow(
            "C",
            Product.STOCK_OPTION,
            book.day(60),
            "ECOPETROL",
            strike,
            OptionRight.CALL,
            NONE,
            rowOffset == null ? null : book.day(rowOffset),
            NONE,
            Origin.NOWHERE));
    book.prices.add(new PriceRow(book.date, "C", NONE, NONE, 0.3, NONE, NONE, Origin.NOWHERE));
    return held(book, "C", 100);
  }

  @ParameterizedTest
  @CsvSource({"4000,-30,1", "2000,-3,0", "4000,,1", "2000,,0"})
  void anOptionWhoseRowIsOlderThanASplitIsADoubt(double strike, Integer rowOffset, int doubts) {
    assertThat(doubts(call(strike, rowOffset), "terms_not_restated")).hasSize(doubts);
  }

  @Test
  void aFutureThatWasListedBeforeASplitIsADoubtUntilItIsResized() {
    Supplier<TestBook> listed =
        () ->
            held(
                stepping(4000, 2000)
                    .event("ECOPETROL", -3, 0.5)
                    .future("F", Product.STOCK_FUTURE_CASH, "ECOPETROL", "2022-09-21", 2000),
                "F",
                100);

    assertThat(doubts(listed.get(), "terms_not_restated")).isEmpty();
    assertThat(doubts(listed.get().closes("F", -10, 4000), "terms_not_restated")).hasSize(1);
    assertThat(doubts(listed.get().closes("F", -10, 4000).resized(2000), "terms_not_restated"))
        .isEmpty();
  }

  /** The edition of 2022-08-22 is in force, seven business days before the book's day. */
  @ParameterizedTest
  @CsvSource({"-3,1", "-20,0"})
  void aPrintedDeltaFromBeforeASplitIsADoubt(int split, int doubts) {
    TestBook book =
        new TestBook()
            .flat("COLCAP", -40, 1200, NONE)
            .flat("ICOLCAP", -40, 12_000, NONE)
            .event("PFBCOLOM", split, 0.1);
    IntStream.rangeClosed(-40, 0)
        .forEach(day -> book.quote("PFBCOLOM", day, day < split ? 30_000 : 3000, NONE));

    assertThat(doubts(held(held(book, "PFBCOLOM", 1000), "ICOLCAP", -2100), "terms_not_restated"))
        .hasSize(doubts)
        .allMatch(doubt -> doubt.english().contains("is of 2022-08-22"));
  }

  @ParameterizedTest
  @CsvSource({"5,0", "6,1"})
  void aCurveOrOneOfItsTenorsThatEndsEarlyIsADoubt(int daysEarly, int doubts) {
    TestBook book =
        new TestBook()
            .future("T", Product.TES_LONG, "", "2022-09-22", 100)
            .rates("TES:5Y", -60, DoubleStream.generate(() -> 9).limit(61).toArray())
            .rates("TES:10Y", -60, DoubleStream.generate(() -> 9).limit(61L - daysEarly).toArray());

    assertThat(doubts(held(book, "T", 10), "prices_end_early"))
        .hasSize(doubts)
        .allMatch(doubt -> doubt.english().contains("TES:10Y"));
  }

  @ParameterizedTest
  @CsvSource({"19,false", "20,true"})
  void aLegWithNoCloseInItsWindowsLastTwentyDaysIsADoubt(int idleDays, boolean doubted) {
    PriceHistory leg =
        new TestBook()
            .closes("ECOPETROL", -idleDays, 1000)
            .load()
            .outline()
            .prices()
            .history("ECOPETROL");

    assertThat(StaleWindows.of(leg, TestBook.DAY, TestBook.CALENDAR).isPresent())
        .isEqualTo(doubted);
  }

  @Test
  void anEventOnTheDayIsGivenAsTheReasonForHavingNoUsualVolume() {
    TestBook book =
        stepping(1000, 1000)
            .event("ECOPETROL", 0, 0.99)
            .future("F", Product.STOCK_FUTURE_CASH, "ECOPETROL", "2022-09-21", 1000)
            .hold("F", 1);
    book.plan();

    assertThat(book.diagnosis().findings())
        .filteredOn(finding -> finding.code().equals("no_volume"))
        .singleElement()
        .extracting(Finding::english)
        .asString()
        .contains("has a corporate event on this day");
  }

  @ParameterizedTest
  @CsvSource({"Propia,PROPIA,1", "7,007,1", "CAÑA 1,cana1,1", "8,7,0"})
  void collateralUnderAnotherSpellingOfAShortAccountIsADoubt(
      String pledger, String holder, int doubts) {
    IdleAccounts idle = new IdleAccounts();
    idle.add(new CollateralRow(TestBook.DAY, "A", pledger, "COP", 500, null, Origin.NOWHERE));
    AccountCollateral bare =
        new AccountCollateral(TestBook.DAY, Segment.EQUITIES, "A", holder, 400, 0, 0, 400);

    assertThat(IdleAccounts.doubts(idle.match(bare).stream().toList()))
        .hasSize(doubts)
        .allSatisfy(
            doubt ->
                assertThat(doubt.english()).contains("A/" + pledger, "A/" + holder, "400 pesos"));
  }
}
