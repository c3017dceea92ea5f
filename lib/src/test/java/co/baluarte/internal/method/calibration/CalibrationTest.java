package co.baluarte.internal.method.calibration;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.market.PriceBreak;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.testing.TestBook;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CalibrationTest {
  private static final int DAYS = 300;
  private final TestBook book = new TestBook();

  /** ISA trades every day at 1,000 and 1,001 in turn. Its printed figures are 15.1% and 31%. */
  private static double[] calm() {
    return IntStream.rangeClosed(0, DAYS).mapToDouble(day -> 1000 + day % 2).toArray();
  }

  private static double[] movedFrom(int first, double factor) {
    double[] closes = calm();
    IntStream.rangeClosed(first, DAYS).forEach(day -> closes[day] *= factor);
    return closes;
  }

  private Calibration calibrate(boolean mayLower) {
    Edition edition = TestBook.SHIPPED.inForce(Segment.EQUITIES, book.date).orElseThrow();
    return Calibration.of(edition, book.load().outline().prices(), book.date, mayLower);
  }

  private static ProposedFigure cash(List<ProposedFigure> figures) {
    return figures.stream()
        .filter(figure -> figure.scope().product() == Product.CASH)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void stressIsTheLargestMoveRoundedUpAndNamesIt() {
    book.closes("ISA", -DAYS, movedFrom(200, 1.342));
    ProposedFigure stress = cash(calibrate(false).stress());
    assertThat(stress.proposed()).isEqualTo(0.35);
    assertThat(requireNonNull(stress.setBy()).end()).isBetween(book.day(-100), book.day(-99));
  }

  @Test
  void aFigureFallsOnlyWhenAsked() {
    book.closes("ISA", -DAYS, movedFrom(200, 1.055));
    assertThat(cash(calibrate(false).margin()).proposed()).isEqualTo(0.151);
    assertThat(cash(calibrate(false).stress()).proposed()).isEqualTo(0.31);
    assertThat(cash(calibrate(true).stress()).proposed()).isEqualTo(0.06);
  }

  @Test
  void marginCoversAllButOneMoveInAHundredAndStressIsAFifthMore() {
    // Each step is in two moves. The last year has about 245, so only the largest step may exceed
    // the margin.
    double[] closes = movedFrom(100, 1.33);
    IntStream.rangeClosed(200, DAYS).forEach(day -> closes[day] *= 1.3);
    book.closes("ISA", -DAYS, closes);
    Calibration found = calibrate(false);
    assertThat(cash(found.margin()).proposed()).isEqualTo(0.3);
    assertThat(cash(found.stress()).proposed()).isEqualTo(0.36);
    assertThat(cash(found.stress()).setBy()).isNull();
  }

  @Test
  void aSuspectedSplitIsShownAndNotUsed() {
    book.closes("ISA", -DAYS, movedFrom(200, 0.5));
    ProposedFigure stress = cash(calibrate(false).stress());
    assertThat(stress.changes()).isFalse();
    assertThat(requireNonNull(stress.setAside()).cause()).isEqualTo(PriceBreak.Cause.SPLIT);
  }

  @Test
  void aMoveAcrossAHaltIsShownAndNotUsed() {
    double[] closes = movedFrom(200, 1.4);
    book.closes("ISA", -DAYS, Arrays.copyOf(closes, 188))
        .closes("ISA", -100, Arrays.copyOfRange(closes, 200, DAYS + 1));
    ProposedFigure stress = cash(calibrate(false).stress());
    assertThat(stress.changes()).isFalse();
    assertThat(requireNonNull(stress.setAside()).cause()).isEqualTo(PriceBreak.Cause.HALT);
  }

  @Test
  void nothingAfterTheDateIsUsed() {
    book.closes("ISA", -DAYS, calm()).closes("ISA", 1, 1400, 1401, 1400);
    assertThat(cash(calibrate(false).stress()).changes()).isFalse();
  }

  /**
   * Two years ago ISA rose by 25% and fell back, three times: twelve two-day moves in a year of
   * 245. Rises of 25% are then the 99th percentile, though not of the last year or of the whole
   * history.
   */
  @Test
  void aCrisisTakesTheWorstTwelveMonthsAndLowersNothing() {
    double[] closes = new double[2000];
    Arrays.setAll(closes, day -> day >= 1400 && day < 1460 && day % 20 >= 10 ? 1250 : 1000);
    book.closes("ISA", 1 - closes.length, closes).flat("ECOPETROL", -DAYS, 1000, 1);
    Edition printed = TestBook.SHIPPED.inForce(Segment.EQUITIES, book.date).orElseThrow();
    Edition crisis = Calibration.inCrisis(printed, book.load().outline().prices(), book.date);
    assertThat(crisis.bucket("cash:ISA").fluctuation()).isEqualTo(0.25);
    assertThat(crisis.bucket("cash:ECOPETROL").fluctuation()).isEqualTo(0.203);
    assertThat(calibrate(false).proposed().bucket("cash:ISA").fluctuation()).isEqualTo(0.151);
  }

  @Test
  void theProposedEditionHasTheProposedFigures() {
    double[] closes = movedFrom(100, 1.33);
    IntStream.rangeClosed(200, DAYS).forEach(day -> closes[day] *= 1.3);
    book.closes("ISA", -DAYS, closes);
    Edition proposed = calibrate(false).proposed();
    assertThat(proposed.bucket("cash:ISA").fluctuation()).isEqualTo(0.3);
    assertThat(proposed.stress(Product.CASH, "ISA", 0).orElseThrow().stress()).isEqualTo(0.36);
  }
}
