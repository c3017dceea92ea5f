package co.baluarte.internal.method.hedge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.DeltaFormula;
import co.baluarte.testing.TestBook;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HedgeRatioTest {
  private static final YearMonth MONTH = YearMonth.of(2022, 9);

  /** beta = 50% x 20% / 10% = 1. */
  private static final HedgePair PAIR = pair(DeltaFormula.INDEX, 0.5);

  private static HedgePair pair(DeltaFormula formula, double credit) {
    return new HedgePair(
        Segment.EQUITIES, "X", "H", formula, credit, 0.2, 0.1, Double.NaN, Double.NaN, 252);
  }

  private static HedgeRatio estimate(HedgePair pair, TestBook book) {
    return PairSeries.of(pair, MONTH, book.load().outline().prices()).estimate(MONTH);
  }

  private static double[] walk(int days, double scale) {
    SplittableRandom random = new SplittableRandom(5);
    return DoubleStream.iterate(1000, close -> close * (1 + 0.02 * random.nextGaussian()))
        .limit(days)
        .map(close -> close * scale)
        .toArray();
  }

  @Test
  void givesHullsJetFuelRatio() {
    double[] futures = {
      .021, .035, -.046, .001, .044, -.029, -.026, -.029, .048, -.006, -.036, -.011, .019, -.027,
      .029
    };
    double[] spot = {
      .029, .020, -.044, .008, .026, -.019, -.010, -.007, .043, .011, -.036, -.018, .009, -.032,
      .023
    };
    ReturnFit fit = ReturnFit.of(spot, futures, 0, 15).orElseThrow();
    assertThat(fit.correlation()).isCloseTo(0.928372, within(5e-7));
    assertThat(fit.beta()).isCloseTo(0.777651, within(5e-7));
    org.apache.commons.math3.stat.regression.SimpleRegression second =
        new org.apache.commons.math3.stat.regression.SimpleRegression();
    IntStream.range(0, 15).forEach(month -> second.addData(futures[month], spot[month]));
    assertThat(fit.standardError()).isCloseTo(second.getSlopeStdErr(), within(1e-12));
  }

  @Test
  void aLegThatIsAlwaysThreeTimesItsHedgeHasBetaAndCorrelationOne() {
    HedgeRatio ratio =
        estimate(
            PAIR, new TestBook().closes("H", -299, walk(300, 1)).closes("X", -299, walk(300, 3)));
    assertThat(ratio.observations()).isEqualTo(252);
    assertThat(ratio.windowEnd()).isEqualTo("2022-08-31");
    assertThat(
            new double[] {
              ratio.empiricalBeta(), ratio.correlation(), ratio.ratio(), ratio.empiricalRatio()
            })
        .containsExactly(new double[] {1, 1, 3, 3}, within(1e-10));
  }

  @Test
  void aConstantHedgeGivesNullsWithAReason() {
    HedgeRatio ratio =
        estimate(PAIR, new TestBook().flat("H", -252, 1000, 1).closes("X", -252, walk(253, 3)));
    assertThat(
            Arrays.asList(
                ratio.empiricalBeta(),
                ratio.empiricalBetaError(),
                ratio.correlation(),
                ratio.empiricalRatio()))
        .containsOnlyNulls();
    assertThat(ratio.empiricalNote()).contains("no variance");
    assertThat(ratio.status()).isEqualTo(HedgeStatus.OK);
  }

  @Test
  void aMisprintBeforeTheWindowLeavesNoTraceEvenInAPassOverManyMonths() {
    double[] misprinted = walk(400, 3);
    misprinted[99] = 9.5e8;
    Prices prices =
        new TestBook()
            .closes("H", -399, walk(400, 1))
            .closes("X", -399, misprinted)
            .load()
            .outline()
            .prices();
    assertThat(
            new PairSeries(
                    PAIR,
                    prices.history("X"),
                    prices.history("H"),
                    MONTH.minusMonths(12),
                    MONTH,
                    prices.calendar())
                .estimate(MONTH))
        .isEqualTo(
            estimate(
                PAIR,
                new TestBook().closes("H", -399, walk(400, 1)).closes("X", -399, walk(400, 3))));
  }

  @Test
  void onlyTheDaysFromACorporateEventOnCountAndCarriedClosesAreAmongThem() {
    HedgeRatio ratio =
        estimate(
            PAIR,
            new TestBook().flat("H", -299, 1000, 1).closes("X", -299, 8000).event("X", -29, 0.5));
    assertThat(ratio.observations()).isEqualTo(30);
    assertThat(ratio.ratio()).isEqualTo(8000 * 0.5 / 1000);
  }

  @ParameterizedTest
  @CsvSource({
    "INDEX,2500,1,3",
    "INDEX,2499,1,2",
    "INDEX,500,1,1",
    "INDEX,494,100,49",
    "FUND,125,100,13",
    "CLASSES,1530,100,153"
  })
  void roundsHalfUpAndKeepsSmallRatiosPerHundred(
      DeltaFormula formula, double close, long leg, long hedge) {
    HedgeRatio ratio =
        estimate(
            pair(formula, 0.5), new TestBook().flat("H", -31, 1000, 1).flat("X", -31, close, 1));
    assertThat(List.of(ratio.deltaLeg(), ratio.deltaHedge())).containsExactly(leg, hedge);
  }

  @ParameterizedTest
  @CsvSource({
    "0.5,20,OK",
    "0.5,19,INSUFFICIENT_HISTORY",
    "0.5,0,INSUFFICIENT_HISTORY",
    "0,20,NO_CREDIT"
  })
  void saysWhyThereIsNoDelta(double credit, int days, HedgeStatus status) {
    HedgeRatio ratio =
        estimate(
            pair(DeltaFormula.INDEX, credit),
            new TestBook().flat("H", -299, 1000, 1).flat("X", 1 - days, 3000, 1));
    assertThat(ratio.status()).isEqualTo(status);
    assertThat(ratio.observations()).isEqualTo(days);
    assertThat(ratio.ratio() == null).isEqualTo(status != HedgeStatus.OK);
  }

  @Test
  void warnsOfACreditAboveTheCorrelationAndOfPricesThatStopEarly() {
    double[] opposite = Arrays.stream(walk(290, 1)).map(close -> 1e6 / close).toArray();
    Prices prices =
        new TestBook()
            .closes("H", -299, walk(300, 1))
            .closes("X", -299, opposite)
            .load()
            .outline()
            .prices();
    PairSeries series =
        new PairSeries(
            PAIR, prices.history("X"), prices.history("H"), MONTH, MONTH, prices.calendar());
    assertThat(series.findings(series.estimate(MONTH)))
        .extracting(Finding::code)
        .containsExactly("credit_above_correlation", "stale_window");
  }

  @Test
  void theRatioIsTheMeanOfTheDailyRatiosOfExactly252DaysBeforeTheMonth() {
    // 126 days at 6,000 / 1,000 and 126 at 6,000 / 3,000 give 4, where the means' ratio is 3. The
    // days on either side do not count.
    TestBook book =
        new TestBook()
            .closes("X", -299, 6000)
            .closes("H", -252, 1, 1000)
            .closes("H", -125, 3000)
            .closes("H", 1, 1);
    assertThat(estimate(PAIR, book).ratio()).isEqualTo(4);
  }
}
