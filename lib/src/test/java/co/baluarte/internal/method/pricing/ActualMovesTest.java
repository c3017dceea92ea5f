package co.baluarte.internal.method.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import co.baluarte.internal.method.backtest.AccountBacktest;
import co.baluarte.internal.method.backtest.BacktestDay;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.calls.ExtraordinaryCalls;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.margin.ModelPlanner;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.model.OptionRight;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.testing.TestBook;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Calls and backtests, on what really happened to each contract. */
class ActualMovesTest {
  private static final double NONE = Double.NaN;

  /** Member A holds the quantity and B the other side, yesterday and today. */
  private static List<String> calls(
      TestBook book, String instrument, double quantity, LocalDate edition) {
    for (int offset = -1; offset <= 0; offset++) {
      book.row(offset, "A", "1", Holding.of(instrument), quantity, NONE)
          .row(offset, "B", "1", Holding.of(instrument), -quantity, NONE);
    }
    Valuation valuation = Valuation.on(book.date, edition, DeltaSource.PUBLISHED);
    TestBook.Planned planned = book.plan(valuation, List.of());
    return ExtraordinaryCalls.plan(
            new ModelPlanner(planned.book().outline()), valuation, book.diagnosis())
        .stream()
        .flatMap(segment -> segment.on(planned.accounts().previous()).stream())
        .map(call -> call.member() + " " + call.amount())
        .toList();
  }

  private static BacktestDay backtest(TestBook book) {
    TestBook.Planned planned = book.plan();
    AccountBacktest test =
        new AccountBacktest(planned.segments().get(0).model(), planned.book().outline(), true);
    return test.day(test.run(planned.accounts(), breach -> {}));
  }

  @Test
  void aSwapIsCalledByItsCurveAndNeverByARateTakenAsAPrice() {
    Supplier<TestBook> swap =
        () ->
            new TestBook()
                .closes("IBR", -1, 7.5, 9)
                .closes("S", -1, 7.5, 9)
                .future("S", Product.OIS_IBR, "IBR", "2022-11-30", NONE);

    // 100 x 500,000,000 x 91 / 360 x 1.5%.
    assertThat(calls(swap.get().rates("IBR:3M", -1, 7.5, 9), "S", -100, null))
        .containsExactly("A 189583333");
    assertThat(calls(swap.get(), "S", -100, null)).isEmpty();
  }

  @Test
  void aBondFutureIsCalledByItsOwnClosesAndNotByItsYield() {
    TestBook book = new TestBook().bondFuture("T", "BOND", 6, null);
    book.prices.clear();

    // 100 x 2,500,000 x (80 - 76).
    assertThat(calls(book.closes("T", -1, 80, 76).closes("BOND", -1, 12, 12.8), "T", 100, null))
        .containsExactly("A 1000000000");
  }

  @Test
  void aDollarFutureIsCalledOnTheDayThatItsClosesMove() {
    TestBook book =
        new TestBook(LocalDate.of(2020, 3, 9))
            .closes("TRM", -1, 3522.41, 3584.58)
            .closes("F", -1, 3590, 3810)
            .future("F", Product.USDCOP_FUTURE, "TRM", "2020-03-18", NONE);

    // 1,000 x 50,000 x 220.
    assertThat(calls(book, "F", -1000, LocalDate.of(2020, 11, 9))).containsExactly("A 11000000000");
    assertThat(book.diagnosis().findings())
        .extracting(Finding::code)
        .doesNotContain("trm_stands_in");
  }

  @Test
  void withNoClosesOfItsOwnItIsCalledOnYesterdaysMoveAndAFindingSaysSo() {
    TestBook book =
        new TestBook()
            .closes("TRM", -1, 4000, 4400, 9999)
            .future("F", Product.USDCOP_FUTURE, "TRM", "2022-09-14", NONE);

    assertThat(calls(book, "F", -1, null)).containsExactly("A " + 50_000 * 400);
    assertThat(book.diagnosis().findings()).extracting(Finding::code).contains("trm_stands_in");
  }

  @Test
  void aFutureIsSplitWithItsShare() {
    TestBook book =
        new TestBook()
            .closes("ISA", -1, 10_000, 5000)
            .event("ISA", 0, 0.5)
            .closes("F", -1, 10_100, 5050)
            .future("F", Product.STOCK_FUTURE_CASH, "ISA", "2022-09-21", NONE);

    assertThat(calls(book, "F", 1, null)).isEmpty();
  }

  private static TestBook dollarFuture(String expiry) {
    return new TestBook().future("F", Product.USDCOP_FUTURE, "TRM", expiry, 4000).hold("F", -1);
  }

  @Test
  void aBacktestSeesAFuturesOwnClosesMoveWhileItsUnderlyingStandsStill() {
    TestBook book =
        dollarFuture("2022-09-14")
            .closes("F", 1, 4100, 4400)
            .closes("TRM", 0, 4000, 4000, 4000, 4000);

    assertThat(backtest(book).peakExcess()).isEqualTo(50_000 * 400 - book.margin());
  }

  @Test
  void whereItHasNoneTheTrmIsPutBackADay() {
    TestBook book = dollarFuture("2022-09-14").closes("TRM", 0, 3000, 4000, 4000, 4400);

    assertThat(backtest(book).peakExcess()).isEqualTo(50_000 * 400 - book.margin());
  }

  @Test
  void aFutureStopsMovingAtItsExpiry() {
    assertThat(
            backtest(
                dollarFuture("2022-09-01")
                    .closes("F", 1, 4010)
                    .closes("TRM", 0, 4000, 4000, 4010, 5000)))
        .extracting(BacktestDay::observations, BacktestDay::breaches)
        .containsExactly(1L, 0L);
    assertThat(backtest(dollarFuture("2022-08-31")).observations()).isZero();
  }

  @Test
  void aFlatAccountIsNoObservation() {
    TestBook book =
        new TestBook()
            .closes("ISA", 0, 1000, 800, 800)
            .hold("ISA", 10)
            .hold("M", "flat", "ISA", 5)
            .hold("M", "flat", "ISA", -5)
            .row(0, "M", "closed", Holding.of("ISA"), 5, 900)
            .row(0, "M", "closed", Holding.of("ISA"), -5, 950);

    assertThat(backtest(book))
        .extracting(
            BacktestDay::observations, BacktestDay::breaches, BacktestDay::observationsMissing)
        .containsExactly(1L, 1L, 0L);
  }

  private static TestBook shortCall(double laterVolatility, double laterClose) {
    TestBook book =
        new TestBook()
            .closes("TRM", 0, 4400, 4400, 4400, 4400)
            .option("C", Product.USDCOP_OPTION, "TRM", OptionRight.CALL, 4400, 365, 0.1, NONE)
            .hold("C", -1);
    book.prices.add(
        new PriceRow(
            book.day(1), "C", laterClose, NONE, laterVolatility, NONE, NONE, Origin.NOWHERE));
    return book;
  }

  @Test
  void aJumpInAnOptionsVolatilityOrCloseIsABreach() {
    // At the money, a year and 40%: 4,400 x (2 N(0.2) - 1) = 4,400 x 0.15851942 = 697.4854.
    TestBook quoted = shortCall(0.4, NONE);

    assertThat(backtest(quoted).peakExcess())
        .isCloseTo(Math.round(50_000 * 697.4854) - quoted.margin(), within(5L));
    assertThat(backtest(shortCall(NONE, 700)).peakExcess())
        .isEqualTo(50_000 * 700 - quoted.margin());
    assertThat(backtest(shortCall(0.1, NONE)).breaches()).isZero();
  }

  @Test
  void aSwapMoreThanAWeekPastTheLastTenorIsRefused() {
    // Eighteen months from 2022-08-31 end on 2024-02-29.
    Function<String, TestBook> swap =
        expiry -> new TestBook().future("S", Product.OIS_IBR, "", expiry, NONE).hold("S", 100);

    assertThat(swap.apply("2024-03-07").margin()).isEqualTo(swap.apply("2024-02-29").margin());
    assertThat(swap.apply("2024-03-08").refusal()).contains("month 19");
    assertThat(swap.apply("2032-08-31").refusal()).contains("month 120");
  }

  @Test
  void aDollarProductOnAnotherCurrencyIsRefused() {
    Function<String, TestBook> on =
        underlying ->
            new TestBook()
                .future("F", Product.USDCOP_FUTURE, underlying, "2022-09-14", 4400)
                .hold("F", 1);

    assertThat(on.apply("EURCOP").refusal()).contains("its underlying is EURCOP");
    assertThat(on.apply("USD/COP").margin()).isEqualTo(on.apply("TRM").margin());
  }

  @Test
  void aShortStraddleLosesNoMoreInTheRulebookThanIfHedgesFail() {
    TestBook book =
        new TestBook()
            .close("TRM", 4400)
            .option("C", Product.USDCOP_OPTION, "TRM", OptionRight.CALL, 4400, 365, 0.3, NONE)
            .option("P", Product.USDCOP_OPTION, "TRM", OptionRight.PUT, 4400, 365, 0.3, NONE)
            .hold("C", -100)
            .hold("P", -100);
    AccountRisk account = book.accounts().get(0);

    // With one margin group, the bound is the rulebook's worst scenario itself.
    assertThat(account.worstScenario()).endsWith("vol=up");
    assertThat(account.hedgeFailureLoss()).isEqualTo(account.uncoveredLoss());
  }
}
