package co.baluarte.internal.method.hedge;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.model.Segment;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class HedgeRatioTest {
  private static HedgeRatio pair(double printedHedge, double printedLeg, long hedge, long leg) {
    return new HedgeRatio(
        LocalDate.EPOCH,
        Segment.EQUITIES,
        "X",
        "H",
        HedgeStatus.OK,
        0.7,
        0.7,
        2.0,
        leg,
        hedge,
        printedLeg,
        printedHedge,
        null,
        LocalDate.EPOCH,
        252,
        null,
        null,
        null,
        null,
        null,
        252,
        null,
        null,
        null);
  }

  @Test
  void aDeltaInvertsOnlyWhenItCrossesOneForOne() {
    assertThat(pair(1, 2, 2, 1).inverted()).isTrue();
    assertThat(pair(1, 2, 1, 1).inverted()).isFalse();
    assertThat(pair(3, 1, 2, 1).inverted()).isFalse();
  }

  /**
   * A share risks 2 / 0.7 = 2.857 hedge units. Against 2 it keeps 0.3 x 4.857 = 1.457 for a loss of
   * 0.857; against 1, 1.157 for 1.857.
   */
  @Test
  void aCreditIsThinWhenASpreadKeepsLessThanItCanLose() {
    assertThat(pair(1, 1, 2, 1).isThinAt(1, 2)).isFalse();
    assertThat(pair(1, 1, 2, 1).isThinAt(1, 1)).isTrue();
  }
}
