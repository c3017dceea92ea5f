package co.baluarte.internal.method.hedge;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.edition.ParameterChange;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.OffsetRule;
import co.baluarte.testing.TestBook;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which delta a credit uses, under the shipped editions. */
class SpreadDeltasTest {
  private static final YearMonth MONTH = YearMonth.from(TestBook.DAY);

  private static Edition edition(Segment segment) {
    return TestBook.WORKED.inForce(segment, TestBook.DAY).orElseThrow();
  }

  private static TestBook history(String share, int days, double close) {
    return new TestBook()
        .flat(share, -days, close, 1)
        .flat("COLCAP", -300, 1200, 1)
        .close("ICOLCAP", 12_000);
  }

  /** Units of leg B against one of leg A. */
  private static Optional<Double> delta(
      Edition edition, String legA, String legB, DeltaSource source, TestBook book) {
    OffsetRule rule =
        edition.offsets().stream()
            .filter(row -> row.legA().equals(legA) && row.legB().equals(legB))
            .findFirst()
            .orElseThrow();
    SpreadDeltas deltas =
        new SpreadDeltas(edition, pair -> source, MONTH, book.date, book.load().outline().prices());
    return deltas.spread(rule, new Diagnosis()).map(spread -> spread.unitsB() / spread.unitsA());
  }

  /**
   * Printed: 21 points. With the cash F of the share and of ICOLCAP, 70% x 14.8 / 12.1 x 40,000 /
   * 1,200 = 28.54, so 29. A unit is 10 points. A history of 30 days has 9 before August, which is
   * too few.
   */
  @ParameterizedTest
  @CsvSource({"PUBLISHED,300,2.1", "RECALIBRATED,300,2.9", "RECALIBRATED,30,2.1"})
  void thePrintedDeltaStandsUnlessARecalibratedOneIsWantedAndExists(
      DeltaSource source, int days, double units) {
    TestBook book = history("BCOLOMBIA", days, 40_000);
    assertThat(delta(edition(Segment.EQUITIES), "cash:BCOLOMBIA", "cash:ICOLCAP", source, book))
        .contains(units);
  }

  @Test
  void withNoPrintedDeltaAndTooShortAHistoryThereIsNoCredit() {
    String future = "stock_future_delivery:BCOLOMBIA";
    assertThat(
            delta(
                edition(Segment.DERIVATIVES),
                future,
                "colcap",
                DeltaSource.PUBLISHED,
                history("BCOLOMBIA", 30, 40_000)))
        .isEmpty();
  }

  @Test
  void anOptionUsesItsFuturesDelta() {
    Edition edition =
        credit("stock_option:PFBCOLOM", 0.8)
            .applyTo(
                credit("stock_future_delivery:PFBCOLOM", 0.4)
                    .applyTo(edition(Segment.DERIVATIVES)));
    // 40% x 16.1 / 8 x 24,000 / 1,200 = 16.1. The option's own credit would give twice that.
    assertThat(
            delta(
                edition,
                "stock_option:PFBCOLOM",
                "colcap",
                DeltaSource.PUBLISHED,
                history("PFBCOLOM", 300, 24_000)))
        .contains(16.0);
  }

  private static ParameterChange credit(String leg, double credit) {
    return new ParameterChange(ParameterChange.Figure.CREDIT, List.of(leg, "colcap"), credit);
  }
}
