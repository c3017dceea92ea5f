package co.baluarte.internal.method.hedge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.DeltaFormula;
import co.baluarte.testing.TestBook;
import java.time.YearMonth;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PairSeriesTest {
  private static final Offset<Double> SIX_PLACES = within(5e-7);

  /** Hull, Options, Futures and Other Derivatives, chapter 3: the cross hedge of jet fuel. */
  private static final double[] HULL_FUTURE = {
    .021, .035, -.046, .001, .044, -.029, -.026, -.029, .048, -.006, -.036, -.011, .019, -.027, .029
  };

  private static final double[] HULL_SPOT = {
    .029, .020, -.044, .008, .026, -.019, -.010, -.007, .043, .011, -.036, -.018, .009, -.032, .023
  };

  /** A credit of 70% and fluctuations of 15% and 10%, so the bulletin's beta is 1.05. */
  private static final HedgePair PAIR =
      new HedgePair(
          Segment.EQUITIES,
          "X",
          "H",
          DeltaFormula.FUND,
          0.7,
          0.15,
          0.10,
          Double.NaN,
          Double.NaN,
          252);

  /** The window of September 2022 ends on the book's date, 31 August. */
  private final TestBook book = new TestBook();

  private HedgeRatio estimate() {
    YearMonth month = YearMonth.of(2022, 9);
    return PairSeries.of(PAIR, book.load().outline().prices()).estimate(month);
  }

  /**
   * Hull prints 0.928 and 0.78. The error is (beta / rho) sqrt((1 - rho^2) / 13) = 0.837650 x
   * 0.103078.
   */
  @Test
  void hullsCrossHedge() {
    ReturnFit fit = ReturnFit.of(HULL_SPOT, HULL_FUTURE).orElseThrow();
    assertThat(fit.correlation()).isCloseTo(0.928372, SIX_PLACES);
    assertThat(fit.beta()).isCloseTo(0.777651, SIX_PLACES);
    assertThat(fit.standardError()).isCloseTo(0.086343, SIX_PLACES);
  }

  /**
   * A window needs 20 days, so Hull's changes are taken twice. That doubles every sum of squares:
   * beta and rho stay, and the error falls by sqrt(13 / 28).
   */
  @Test
  void hullsChangesAsDailyReturns() {
    book.closes("X", -30, compoundedTwice(HULL_SPOT))
        .closes("H", -30, compoundedTwice(HULL_FUTURE));
    HedgeRatio ratio = estimate();
    assertThat(ratio.observations()).isEqualTo(31);
    assertThat(ratio.correlation()).isCloseTo(0.928372, SIX_PLACES);
    assertThat(ratio.empiricalBeta()).isCloseTo(0.777651, SIX_PLACES);
    assertThat(ratio.empiricalBetaError()).isCloseTo(0.086343 * Math.sqrt(13.0 / 28), SIX_PLACES);
  }

  @Test
  void bothRatiosByHand() {
    addFiveCycles();
    assertFiguresOfFiveCycles(estimate());
  }

  @ParameterizedTest
  @ValueSource(strings = {"X", "H"})
  void anEventInEitherLegLeavesOutTheDaysBeforeIt(String instrument) {
    for (int day = -60; day < -20; day++) {
      book.closes("X", day, 1000).closes("H", day, 400);
    }
    addFiveCycles();
    // With no event all 61 days count: 40 price ratios of 2.5, and 21 that add up to 38.25.
    assertThat(estimate().observations()).isEqualTo(61);
    assertThat(estimate().ratio()).isCloseTo(1.05 * 138.25 / 61, SIX_PLACES);

    book.event(instrument, -20, 0.25);
    assertFiguresOfFiveCycles(estimate());
  }

  @Test
  void anEventThatLeavesUnderTwentyDaysLeavesNoRatio() {
    addFiveCycles();
    book.event("X", -19, 0.5);
    assertThat(estimate().status()).isEqualTo(HedgeStatus.OK);

    book.event("X", -18, 0.5);
    HedgeRatio ratio = estimate();
    assertThat(ratio.status()).isEqualTo(HedgeStatus.INSUFFICIENT_HISTORY);
    assertThat(ratio.observations()).isEqualTo(19);
    assertThat(ratio.ratio()).isNull();
    assertThat(ratio.empiricalBeta()).isNull();
    assertThat(ratio.empiricalRatio()).isNull();
  }

  @Test
  void theWindowIsThe252DaysBeforeTheMonth() {
    book.closes("X", -252, 9000).flat("X", -251, 200, 1).closes("X", 1, 9000);
    book.flat("H", -252, 100, 1).closes("H", 1, 100);
    HedgeRatio ratio = estimate();
    assertThat(ratio.observations()).isEqualTo(252);
    assertThat(ratio.ratio()).isCloseTo(1.05 * 2, SIX_PLACES);
    assertThat(ratio.empiricalBeta()).isNull();
    assertThat(ratio.empiricalNote()).contains("no variance");
  }

  /** 21 closes, which give the same four returns five times. */
  private void addFiveCycles() {
    for (int day = -20; day < 0; day += 4) {
      book.closes("X", day, 200, 250, 125, 250).closes("H", day, 100, 125, 100, 125);
    }
    book.close("X", 200).close("H", 100);
  }

  /**
   * In one cycle H returns 0.25, -0.2, 0.25 and -0.2, each 0.225 from their mean. X returns 0.25,
   * -0.5, 1 and -0.2, with a mean of 0.1375.
   *
   * <pre>
   * Sxx = 4 x 0.225^2                              = 0.2025
   * Sxy = 0.225 x (0.25 + 0.5 + 1 + 0.2)           = 0.43875
   * Syy = 0.0625 + 0.25 + 1 + 0.04 - 4 x 0.1375^2  = 1.276875
   * beta        = Sxy / Sxx                        = 2.166667
   * correlation = Sxy / sqrt(Sxx Syy)              = 0.862840
   * error       = sqrt((Syy - beta Sxy) / 18 / Sxx) = 0.299176
   * mean X / H  = (5 x (2 + 2 + 1.25 + 2) + 2) / 21 = 1.821429
   * </pre>
   *
   * The bulletin's ratio is 1.05 times that mean, and the empirical one beta times it.
   */
  private void assertFiguresOfFiveCycles(HedgeRatio ratio) {
    assertThat(ratio.windowStart()).isEqualTo(book.day(-20));
    assertThat(ratio.observations()).isEqualTo(21);
    assertThat(ratio.beta()).isCloseTo(1.05, SIX_PLACES);
    assertThat(ratio.ratio()).isCloseTo(1.9125, SIX_PLACES);
    assertThat(ratio.deltaLeg()).isEqualTo(1);
    assertThat(ratio.deltaHedge()).isEqualTo(2);
    assertThat(ratio.empiricalBeta()).isCloseTo(2.166667, SIX_PLACES);
    assertThat(ratio.correlation()).isCloseTo(0.862840, SIX_PLACES);
    assertThat(ratio.empiricalBetaError()).isCloseTo(0.299176, SIX_PLACES);
    assertThat(ratio.empiricalRatio()).isCloseTo(3.946429, SIX_PLACES);
  }

  private static double[] compoundedTwice(double[] returns) {
    double[] closes = new double[2 * returns.length + 1];
    closes[0] = 100;
    for (int day = 1; day < closes.length; day++) {
      closes[day] = closes[day - 1] * (1 + returns[(day - 1) % returns.length]);
    }
    return closes;
  }
}
