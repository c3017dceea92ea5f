package co.baluarte.internal.check.change;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.check.doubt.OpenBook;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.testing.TestBook;
import java.time.LocalDate;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two days of a book in which accounts come in pairs, one long and one short. */
class DayComparisonTest {

  private static final double NONE = Double.NaN;
  private static final LocalDate YESTERDAY = TestBook.CALENDAR.shift(TestBook.DAY, -1);

  private final UsualChanges usual = new UsualChanges();

  private static TestBook market(LocalDate date) {
    return new TestBook(date)
        .close("TRM", 4000)
        .close("ISA", 1000)
        .future("NEAR", Product.USDCOP_FUTURE, "TRM", TestBook.DAY.toString(), 4000)
        .future("FAR", Product.USDCOP_FUTURE, "TRM", "2022-12-14", 4000)
        .future("TES", Product.TES_LONG, "", "2022-12-14", 100);
  }

  private static TestBook pairs(TestBook book, int count, Holding holding, double quantity) {
    for (int pair = 0; pair < count; pair++) {
      book.row(0, "A" + pair, "house", holding, quantity, NONE)
          .row(0, "B" + pair, "client", holding, -quantity, NONE);
    }
    return book;
  }

  private static TestBook futures(LocalDate date, int count, double dollars, double bonds) {
    TestBook book = pairs(market(date), count, Holding.of("FAR"), dollars);
    return bonds == 0 ? book : pairs(book, count, Holding.of("TES"), bonds);
  }

  /** The totals are margin and then cover 2, if any are given. */
  private static SegmentDay day(TestBook book, long... totals) {
    TestBook.Planned planned = book.plan();
    OpenBook open = OpenBook.of(planned.segments().get(0).model(), planned.book().outline());
    List<Measure> measures = List.of(Measure.MARGIN, Measure.COVER2);
    return new SegmentDay(
        book.date,
        open.segment(),
        OpenInterest.of(open),
        IntStream.range(0, totals.length)
            .mapToObj(
                at ->
                    SegmentDay.total(
                        book.date, open.segment(), measures.get(at), "rulebook", totals[at]))
            .toList());
  }

  private String doubt(SegmentDay before, SegmentDay now, TestBook market) {
    return new DayComparison(before, now, market.load().outline())
        .against(usual)
        .doubt()
        .map(Finding::english)
        .orElse("");
  }

  private String doubt(TestBook before, TestBook now) {
    return doubt(day(before), day(now), now);
  }

  private static TestBook edited(TestBook book, UnaryOperator<PositionRow> edit) {
    book.positions.replaceAll(edit);
    return book;
  }

  private static PositionRow with(PositionRow row, String account, AccountType type) {
    return new PositionRow(
        row.date(),
        row.member(),
        account,
        row.instrument(),
        row.quantity(),
        type,
        row.market(),
        row.tradePrice(),
        row.settlementDate(),
        row.origin());
  }

  @Test
  void aProductThatVanishesIsNamedWithBothFiguresAndTheLimit() {
    // Two sides of 10 contracts of 250 million.
    assertThat(doubt(futures(YESTERDAY, 1, 10, 10), futures(TestBook.DAY, 1, 11, 0)))
        .contains("tes_long", "is 0 pesos, against 5,000,000,000", "the limit is a change of 75%");
  }

  @ParameterizedTest
  @CsvSource({
    "2,Open interest",
    "0.001,Open interest",
    "-1,between long and short",
    "1.5,",
    "0.7,"
  })
  void quantitiesMayDriftButNotDoubleOrChangeSign(double factor, String said) {
    String doubt =
        doubt(
            futures(YESTERDAY, 3, 1000, 1000),
            futures(TestBook.DAY, 3, 1000 * factor, 1000 * factor));

    assertThat(said == null ? doubt.isEmpty() : doubt.contains(said)).as(doubt).isTrue();
  }

  @Test
  void houseAccountsThatBecomeClientsAreADoubt() {
    assertThat(
            doubt(
                futures(YESTERDAY, 3, 10, 10),
                edited(
                    futures(TestBook.DAY, 3, 10, 10),
                    row -> with(row, row.account(), AccountType.CLIENT))))
        .contains("0% are in house accounts, against 50%");
  }

  @Test
  void anExpiryOrASettlementExplainsAFallAndARollIsNoChange() {
    TestBook expiring = pairs(futures(YESTERDAY, 60, 10, 0), 60, Holding.of("NEAR"), 90);
    assertThat(doubt(expiring, futures(TestBook.DAY, 60, 10, 0))).isEmpty();
    assertThat(doubt(expiring, futures(TestBook.DAY, 60, 100, 0))).isEmpty();

    Holding later = new Holding("ISA", Market.CASH, TestBook.DAY.plusDays(1));
    TestBook settling =
        pairs(
            pairs(market(YESTERDAY), 1, later, 10),
            1,
            new Holding("ISA", Market.CASH, TestBook.DAY),
            90);
    assertThat(doubt(settling, pairs(market(TestBook.DAY), 1, later, 10))).isEmpty();
    assertThat(doubt(settling, pairs(market(TestBook.DAY), 1, later, 1)))
        .contains("Open interest in cash");
  }

  @Test
  void neitherACrashNorARestatedSplitChangesTheBook() {
    Holding share = Holding.of("ISA");
    TestBook before = pairs(market(YESTERDAY), 1, share, 100);
    Supplier<TestBook> fallen = () -> new TestBook().closes("ISA", -1, 1000, 100);

    assertThat(doubt(before, pairs(fallen.get(), 1, share, 100))).isEmpty();
    assertThat(doubt(before, pairs(fallen.get().event("ISA", 0, 0.1), 1, share, 1000))).isEmpty();
    assertThat(doubt(before, pairs(fallen.get().event("ISA", 0, 0.1), 1, share, 100)))
        .contains("20,000 pesos, against 200,000");
  }

  @Test
  void aLargeBookMustChangeButStayInItsAccounts() {
    assertThat(doubt(futures(YESTERDAY, 3, 10, 10), futures(TestBook.DAY, 3, 10, 10))).isEmpty();
    assertThat(doubt(futures(YESTERDAY, 30, 10, 10), futures(TestBook.DAY, 30, 10, 10)))
        .contains("Not one of its 120 positions");
    assertThat(
            doubt(
                futures(YESTERDAY, 30, 10, 10),
                edited(
                    futures(TestBook.DAY, 30, 10, 10),
                    row -> with(row, "other", row.accountType()))))
        .contains("changed account or size");
  }

  @Test
  void theTotalsOfALargeBookMayFollowItsSizeAndGoNoFurther() {
    SegmentDay before = day(futures(YESTERDAY, 30, 10, 10), 1000, 1000);
    TestBook grown = futures(TestBook.DAY, 30, 15, 15);

    assertThat(doubt(before, day(grown, 1500, 1500), grown)).isEmpty();
    assertThat(doubt(before, day(grown, 1500, 2500), grown))
        .contains("Cover 2 in the set rulebook is 2,500 pesos, against 1,000");
  }

  /**
   * Stores {@code days} days of a usual change in dollar futures, of which the last few were beyond
   * their limit.
   */
  private void learn(int days, double ratio, int unusualDays, double unusualRatio) {
    for (int back = 1; back <= days; back++) {
      boolean beyond = back <= unusualDays;
      usual.add(
          new BookChange(
              TestBook.CALENDAR.shift(TestBook.DAY, -back),
              Segment.DERIVATIVES,
              Measure.EXPOSURE,
              "usdcop_future",
              0,
              Math.log(beyond ? unusualRatio : ratio),
              beyond));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "19,1.12,0,150,",
    "20,1.12,0,150,12% at most",
    "20,3,0,300,",
    "20,1.12,4,300,12% at most",
    "20,1.12,5,300,"
  })
  void whatIsUsualIsLearntFromTwentyDaysAndNotFromAFewSlips(
      int days, double ratio, int triplings, double today, String said) {
    learn(days, ratio, triplings, 3);

    String doubt = doubt(futures(YESTERDAY, 1, 100, 0), futures(TestBook.DAY, 1, today, 0));

    assertThat(said == null ? doubt.isEmpty() : doubt.contains(said)).as(doubt).isTrue();
  }

  @Test
  void aChangeThatCannotMoveAFigureRaisesNothing() {
    assertThat(doubt(futures(YESTERDAY, 1, 10_000, 1), futures(TestBook.DAY, 1, 10_000, 0)))
        .isEmpty();
  }

  @Test
  void settlementDatesThatSlideWithTheDayAreNoChangeOfHands() {
    BiFunction<LocalDate, Double, TestBook> book =
        (date, size) -> {
          TestBook day = market(date);
          for (int account = 0; account < 120; account++) {
            Holding holding =
                new Holding("ISA", Market.CASH, TestBook.CALENDAR.shift(date, 1 + account % 2));
            day.row(
                0,
                "M" + account,
                "1",
                holding,
                size * (account % 4 < 2 ? 1 : -1),
                account % 2 == 0 ? 1000 : NONE);
          }
          return day;
        };

    assertThat(doubt(book.apply(YESTERDAY, 100.0), book.apply(TestBook.DAY, 101.0))).isEmpty();
  }
}
