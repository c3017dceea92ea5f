package co.baluarte.internal.method.hedge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.DeltaFormula;
import co.baluarte.testing.TestBook;
import java.time.YearMonth;
import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

class EvidenceTest {

  private static final YearMonth MONTH = YearMonth.of(2022, 9);

  /** The bulletin's beta is 0.7 x 15% / 10% = 1.05, and the printed delta is 1/1. */
  private static final HedgePair PAIR =
      new HedgePair(Segment.EQUITIES, "X", "H", DeltaFormula.FUND, 0.7, 0.15, 0.10, 1, 1, 252);

  private final TestBook book = new TestBook();

  private PairSeries series() {
    return PairSeries.of(PAIR, book.load().outline().prices());
  }

  /** H goes 100, 110, 120 over and over, and X is always twice H. */
  private void addTwins(int first, IntPredicate legTrades) {
    for (int day = first; day <= 0; day++) {
      double hedge = 100 + 10 * Math.floorMod(day, 3);
      book.closes("H", day, hedge);
      if (legTrades.test(day)) {
        book.closes("X", day, 2 * hedge);
      }
    }
  }

  /**
   * Only August has a delta, and 20 of its 22 days end their move inside it. The ratio of 2.1
   * rounds to 2, a perfect hedge, where 2.1 leaves 0.05^2 of the variance and 1/1 leaves 0.5^2. The
   * printed spread keeps 0.3 x (0.15 x 2H + 0.1 H) = 0.12 H, and loses 20 on the 7 days when H is
   * 100.
   */
  @Test
  void eachDeltaIsTestedOnTheMonthAfterItsWindow() {
    addTwins(-45, day -> true);
    List<HedgeTest> tests = series().tests(MONTH);
    assertThat(tests)
        .extracting(HedgeTest::delta, HedgeTest::days, HedgeTest::breaches)
        .containsExactly(
            tuple(HedgeTest.Delta.PRINTED, 20, 7),
            tuple(HedgeTest.Delta.RULE, 20, 0),
            tuple(HedgeTest.Delta.LEAST_SQUARES, 20, 0));
    assertThat(tests.stream().mapToDouble(HedgeTest::varianceRemoved).toArray())
        .containsExactly(new double[] {0.75, 1, 1}, within(1e-12));
    assertThat(tests.get(1).roundingCost()).isCloseTo(-0.0025, within(1e-12));
  }

  /**
   * August starts on day -21, so the moves that end before day -10 start on the days -21 to -13.
   */
  @Test
  void aSplitEndsTheMonthsTestAndADividendDoesNot() {
    addTwins(-45, day -> true);
    book.dividend("X", -15, 1);
    assertThat(series().tests(MONTH)).extracting(HedgeTest::days).containsOnly(20);
    book.event("H", -10, 0.5);
    assertThat(series().tests(MONTH)).extracting(HedgeTest::days).containsOnly(9);
  }

  @Test
  void carriedClosesUnderstateACorrelationAndMatchedOnesDoNot() {
    addTwins(-60, day -> day % 2 == 0);
    HedgeRatio ratio = series().estimate(MONTH);
    assertThat(ratio.observations()).isEqualTo(61);
    assertThat(ratio.tradedDays()).isEqualTo(31);
    assertThat(ratio.correlation()).isLessThan(0.7);
    assertThat(ratio.matchedCorrelation()).isCloseTo(1, within(1e-12));
    assertThat(ratio.isCreditAboveCorrelation()).isFalse();
    assertThat(ratio.proposedCredit()).isEqualTo(0.7);
  }

  /**
   * Until July, H returns a, -b, a, -b and X returns a, -b, a, -b, a, -b, a, -b, -b, a in each ten
   * days: eight agree and two oppose, which is a correlation of 0.6. In August they always agree.
   */
  @Test
  void theProposedCreditIsTheLowestCorrelationRoundedDown() {
    double leg = 100;
    double hedge = 100;
    for (int day = -42; day <= 0; day++) {
      book.closes("X", day, leg).closes("H", day, hedge);
      boolean up = day % 2 == 0;
      boolean opposes = day < -22 && Math.floorMod(day + 42, 10) >= 8;
      hedge *= up ? 1.25 : 0.8;
      leg *= up != opposes ? 1.25 : 0.8;
    }
    HedgeRatio ratio = series().estimate(MONTH);
    assertThat(ratio.matchedCorrelation()).isCloseTo(34.0 / 42, within(1e-12));
    assertThat(ratio.lowestCorrelation()).isCloseTo(0.6, within(1e-12));
    assertThat(ratio.proposedCredit()).isEqualTo(0.6);
  }

  @Test
  void legsThatMoveAgainstEachOtherAreProposedNoCredit() {
    for (int day = -30; day <= 0; day++) {
      book.closes("X", day, 100 + day % 2).closes("H", day, 100 - day % 2);
    }
    assertThat(series().estimate(MONTH).proposedCredit()).isZero();
  }
}
