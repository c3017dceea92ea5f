package co.baluarte.internal.method.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.testing.TestBook;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacktestTest {
  private static BacktestResult rulebook(
      TestBook book, int days, BacktestScope scope, String name) {
    RulebookBacktest test =
        new RulebookBacktest(
            book.date,
            book.day(days - 1),
            ContractMoves.of(book.load().outline()),
            DeltaSource.PUBLISHED);
    Map<RulebookBacktest.Subject, RulebookBacktest.Tally> tallies = new HashMap<>();
    IntStream.range(0, days)
        .mapToObj(book::day)
        .forEach(
            date ->
                test.observe(
                    date, TestBook.SHIPPED.inForce(Segment.EQUITIES, date).orElseThrow(), tallies));
    RulebookBacktest.Subject subject = new RulebookBacktest.Subject(Segment.EQUITIES, scope, name);
    return test.result(subject, tallies.get(subject));
  }

  /** The first two are MathWorks' documented examples; the third is -2 x 250 x ln 0.99. */
  @ParameterizedTest
  @CsvSource({
    "1043,57,0.05,0.46147,0.49694",
    "1043,17,0.01,3.5118,0.060933",
    "250,0,0.01,5.02517,0.024982"
  })
  void givesKupiecsPublishedValues(long days, long breaches, double rate, double ratio, double p) {
    assertThat(Kupiec.of(days, breaches, rate).likelihoodRatio())
        .isCloseTo(ratio, withinPercentage(0.002));
    assertThat(Kupiec.of(days, breaches, rate).pValue()).isCloseTo(p, withinPercentage(0.005));
  }

  @ParameterizedTest
  @CsvSource({"0,GREEN", "4,GREEN", "5,YELLOW", "9,YELLOW", "10,RED"})
  void givesBaselsZonesFor250Days(long breaches, Zone zone) {
    assertThat(Zone.of(250, breaches, 0.01)).isEqualTo(zone);
  }

  @Test
  void anAccountsLossIsTheWorseOfTheNextTwoDaysAndOneWithNoLaterPricesIsCountedAsMissing() {
    TestBook book =
        new TestBook()
            .closes("ISA", 0, 1000, 800, 1100)
            .close("GEB", 1000)
            .hold("M", "long", "ISA", 10)
            .hold("M", "short", "ISA", -10)
            .hold("M", "unseen", "GEB", 10);
    TestBook.Planned planned = book.plan();
    AccountBacktest test =
        new AccountBacktest(planned.segments().get(0).model(), planned.book().outline(), true);
    List<Breach> breaches = new ArrayList<>();
    // The long loses 2,000 on the first day against a margin of 1,510. The short loses 1,000 on the
    // second.
    assertThat(test.day(test.run(planned.accounts(), breaches::add)))
        .isEqualTo(new BacktestDay(book.date, Segment.EQUITIES, 2, 1, 490, 490, 1, 490, 490));
    assertThat(breaches)
        .containsExactly(new Breach(book.date, Segment.EQUITIES, "M", "long", 1510, 2000));
  }

  @Test
  void aShareGivesTwoObservationsADayAndEverySecondDayIsTested() {
    // The fall to 800 breaches the long's 151 from days 0 and 1. Days 3 and 4 lack their second
    // day.
    BacktestResult result =
        rulebook(
            new TestBook().closes("ISA", 0, 1000, 1000, 800, 800, 800),
            5,
            BacktestScope.SHARE,
            "ISA");
    assertThat(
            List.of(
                result.observations(),
                result.breaches(),
                result.observationsMissing(),
                result.testedObservations(),
                result.testedBreaches(),
                result.peakExcess(),
                result.meanExcess()))
        .containsExactly(6L, 2L, 4L, 4L, 1L, 49L, 49L);
    assertThat(new double[] {result.coverage(), result.fluctuation(), result.coveringFluctuation()})
        .containsExactly(new double[] {4 / 6.0, 0.151, 0.2}, within(1e-12));
  }

  @Test
  void theCoveringFluctuationLeavesOneLossInAHundredAboveIt() {
    // Falls of 30% and 10% are each seen from two days. Of 200 observations, two may exceed it.
    double[] closes =
        IntStream.range(0, 102)
            .mapToDouble(day -> day < 30 ? 1000 : day < 60 ? 700 : 630)
            .toArray();
    assertThat(
            rulebook(new TestBook().closes("ISA", 0, closes), 100, BacktestScope.SHARE, "ISA")
                .coveringFluctuation())
        .isCloseTo(0.1, within(1e-12));
  }

  @Test
  void aPairIsTestedAgainstTheMarginThatAnAccountHoldingOneSpreadWouldPay() {
    TestBook book =
        new TestBook()
            .closes("BCOLOMBIA", 0, 34_000, 34_000, 30_000)
            .closes("ICOLCAP", 0, 12_000, 12_000, 12_000)
            .close("COLCAP", 1200)
            .hold("BCOLOMBIA", 1)
            .hold("ICOLCAP", -2.1);
    BacktestResult result = rulebook(book, 1, BacktestScope.PAIR, "BCOLOMBIA/COLCAP");
    assertThat(result.breaches()).isEqualTo(1);
    assertThat(result.peakExcess()).isEqualTo(4000 - book.margin());
  }

  @Test
  void aLargePositionRaisesTheMarginButNotTheRealMove() {
    // 2,001 contracts of 250,000,000 fall by 10%, against 5.7% raised by 22%.
    TestBook book =
        new TestBook()
            .future("T", Product.TES_LONG, "", "2022-09-22", 100)
            .closes("T", 1, 95, 90)
            .hold("T", 2001);
    TestBook.Planned planned = book.plan();
    BookOutline outline = planned.book().outline();
    List<Breach> breaches = new ArrayList<>();
    new AccountBacktest(planned.segments().get(0).model(), outline, true)
        .run(planned.accounts(), breaches::add);
    assertThat(breaches)
        .extracting(Breach::margin, Breach::loss)
        .containsExactly(
            tuple(Math.round(2001 * 250e6 * 0.057 * 1.22), Math.round(2001 * 250e6 * 0.1)));
  }

  @Test
  void bondsSwapsAndTheDollarAreTestedAgainstTheirOwnFluctuations() {
    TestBook book =
        new TestBook()
            .rates("TES:10Y", 0, 9, 9, 10)
            .rates("IBR:3M", 0, 9, 10, 9)
            .closes("TRM", 0, 4000, 4000, 4000, 4400);
    RulebookBacktest test =
        new RulebookBacktest(
            book.date, book.date, ContractMoves.of(book.load().outline()), DeltaSource.PUBLISHED);
    Map<RulebookBacktest.Subject, RulebookBacktest.Tally> tallies = new HashMap<>();
    test.observe(
        book.date, TestBook.SHIPPED.inForce(Segment.DERIVATIVES, book.date).orElseThrow(), tallies);

    // 250m x (8.5% - 5.9%); 500m x (0.25% - 0.13%); 50,000 x 4,000 x (10% - 6.3%). The short
    // future's 2.25% is over its 1.8%.
    assertThat(
            tallies.entrySet().stream().map(entry -> test.result(entry.getKey(), entry.getValue())))
        .allMatch(row -> row.scope() == BacktestScope.PRODUCT && row.observations() == 2)
        .extracting(BacktestResult::subject, BacktestResult::peakExcess)
        .contains(
            tuple("tes_long", 6_500_000L),
            tuple("ois_ibr:3", 600_000L),
            tuple("usdcop", 7_400_000L),
            tuple("tes_short", 1_125_000L));
  }
}
