package co.baluarte.internal.method.hedge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import co.baluarte.internal.method.market.Prices;
import co.baluarte.testing.TestBook;
import org.junit.jupiter.api.Test;

class HedgeMeasureTest {
  // H returns +10%, -10%, +10% and X twice that. Before them both jump, outside the window.
  private final TestBook book =
      new TestBook()
          .closes("H", -4, 50, 100, 110, 99, 108.9)
          .closes("X", -4, 900, 100, 120, 96, 115.2);
  private final Prices prices = book.load().outline().prices();

  @Test
  void theWindowEndsOnTheDayAskedFor() {
    HedgeMeasure measure = HedgeMeasure.of(prices, "X", "H", book.date, 4);

    assertThat(measure.empiricalBeta()).isCloseTo(2, within(1e-12));
    assertThat(measure.empiricalRatio())
        .isCloseTo(2 * (1 + 120 / 110.0 + 96 / 99.0 + 115.2 / 108.9) / 4, within(1e-12));
    assertThat(measure.matchedCorrelation()).isCloseTo(1, within(1e-12));
    assertThat(measure.tradedDays()).isEqualTo(4);
  }

  @Test
  void aLongWindowWithFewTradedDaysGivesNoFigure() {
    assertThat(HedgeMeasure.of(prices, "X", "H", book.date, 252))
        .isEqualTo(new HedgeMeasure("X", "H", null, null, null, null, 5, 5, book.date));
    assertThatThrownBy(() -> HedgeMeasure.of(prices, "X", "H", book.date, 3))
        .hasMessageContaining("Give 4 or more");
  }
}
