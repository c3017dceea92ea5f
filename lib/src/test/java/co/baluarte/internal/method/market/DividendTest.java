package co.baluarte.internal.method.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import co.baluarte.internal.method.hedge.PairWindow;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.ActualMoves;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.testing.TestBook;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** ISA closes at 1,000, pays 200 on the book's day, and so opens at 800. */
class DividendTest {

  private static final int DAY = TestBook.CALENDAR.dayOnOrBefore(TestBook.DAY);

  private final TestBook book = new TestBook();

  private TestBook paying(double pesos) {
    IntStream.range(-70, 0).forEach(day -> book.quote("ISA", day, 1000, 50));
    return book.dividend("ISA", 0, pesos);
  }

  private PriceHistory history() {
    return book.load().outline().prices().history("ISA");
  }

  @Test
  void itIsNoMove() {
    paying(200).close("ISA", 808);
    assertThat(history().move(DAY - 2, DAY)).isCloseTo(0.01, within(1e-12));
  }

  @Test
  void aCarriedCloseFallsByIt() {
    paying(200);
    assertThat(history().close(DAY)).isCloseTo(800, within(1e-9));
  }

  @Test
  void itIsNoHistoricalScenario() {
    paying(200).close("ISA", 800).hold("ISA", 1000);
    assertThat(book.stress("historical").worstCover())
        .extracting(WorstCover::cover2)
        .containsExactly(0L);
  }

  @Test
  void itTriggersNoCallAndBreachesNoMargin() {
    paying(200).close("ISA", 800).hold("ISA", 1000);
    TestBook.Planned planned = book.plan();
    PricedContract share = planned.segments().get(0).model().held().get(0);
    ActualMoves moves = new ActualMoves(ContractMoves.of(planned.book().outline()));
    assertThat(moves.sincePreviousClose(share, DAY).orElseThrow().price())
        .isCloseTo(0, within(1e-12));
    assertThat(moves.ahead(share, DAY - 2, DAY).orElseThrow().price()).isCloseTo(0, within(1e-12));
  }

  @Test
  void itShortensNeitherTheVolumeNorTheHedgeWindow() {
    paying(200).close("ISA", 800);
    assertThat(history().firstVolumeDay(DAY + 1)).isEqualTo(DAY + 1 - 60);
    assertThat(PairWindow.ending(history(), history(), DAY, 252).days()).isEqualTo(71);
  }

  /** A future's price has long allowed for the dividend. */
  @Test
  void itChangesNoFuture() {
    paying(200)
        .close("ISA", 800)
        .future("ISAF", Product.STOCK_FUTURE_CASH, "ISA", "2022-09-27", Double.NaN);
    book.closes("ISAF", -1, 810).hold("ISAF", 1);
    assertThat(book.plan().segments().get(0).model().held().get(0).price()).isEqualTo(810);
  }

  @Test
  void oneThatTakesTheWholePriceIsRefused() {
    paying(1000).hold("ISA", 1);
    assertThat(book.refusal()).contains("events.csv", "line 2", "not below its previous close");
  }
}
