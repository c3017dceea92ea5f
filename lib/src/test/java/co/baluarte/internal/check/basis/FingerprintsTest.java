package co.baluarte.internal.check.basis;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.Product;
import co.baluarte.testing.TestBook;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What counts as a change to the day before the book's. */
class FingerprintsTest {

  private static TestBook book() {
    return new TestBook()
        .flat("ISA", -9, 1000, 50)
        .flat("TRM", -9, 4000, 0)
        .event("ISA", -5, 0.9)
        .rates("TES:5Y", -3, 9, 9.1, 9.2, 9.3)
        .future("F", Product.USDCOP_FUTURE, "TRM", "2022-09-14", Double.NaN)
        .scenario("crash", "equity", -0.3)
        .member("A", "", "")
        .member("B", "", "")
        .row(-2, "A", "1", Holding.of("F"), 4, Double.NaN)
        .row(-1, "A", "1", Holding.of("F"), 5, Double.NaN)
        .row(-1, "A", "1", Holding.of("ISA"), 100, 990)
        .row(-1, "B", "2", Holding.of("ISA"), -100, Double.NaN)
        .hold("A", "1", "ISA", 7);
  }

  private static Fingerprints fingerprints(TestBook book) {
    return new Fingerprints(book.load().outline(), Map.of(), book.scenarios);
  }

  private static List<String> after(Consumer<TestBook> change) {
    TestBook book = book();
    List<Basis> stored = fingerprints(book).of(book.day(-1));
    change.accept(book);
    return fingerprints(book).since(stored).stream()
        .map(difference -> difference.kind().code() + " " + difference.subject())
        .toList();
  }

  private static Consumer<TestBook> secondRow(
      String member, String account, Holding holding, double quantity, double price) {
    return book -> {
      book.positions.remove(2);
      book.row(-1, member, account, holding, quantity, price);
    };
  }

  @Test
  void rowsInAnotherOrderOrSplitAreNoChange() {
    Random random = new Random(22);
    for (int round = 0; round < 20; round++) {
      int part = random.nextInt(300) - 100;
      assertThat(
              after(
                  secondRow("A", "1", Holding.of("ISA"), part, 990)
                      .andThen(
                          book -> {
                            book.row(
                                -1, "A", "1", Holding.of("ISA"), 100 - part, Math.nextUp(990d));
                            Stream.of(book.positions, book.prices, book.curves, book.members)
                                .forEach(rows -> Collections.shuffle(rows, random));
                          })))
          .isEmpty();
    }
  }

  @Test
  void whatIsAddedForLaterDaysOrDroppedAsOldIsNoChange() {
    assertThat(
            after(
                book ->
                    book.quote("ISA", 1, 500, 9)
                        .event("ISA", 0, 0.5)
                        .rates("TES:10Y", 0, 12)
                        .flat("ECOPETROL", -20, 2000, 1)
                        .future("G", Product.USDCOP_FUTURE, "TRM", "2022-12-14", 4100)
                        .member("C", "A", "")))
        .isEmpty();
    assertThat(
            after(
                book -> {
                  book.positions.removeIf(row -> row.date().isBefore(book.date));
                  book.prices.removeIf(row -> row.instrument().equals("TRM"));
                  book.contracts.clear();
                  book.members.remove(1);
                }))
        .isEmpty();
  }

  @Test
  void anyCellOfAPositionIsAChange() {
    Holding share = Holding.of("ISA");
    assertThat(
            List.of(
                secondRow("B", "1", share, 100, 990),
                secondRow("A", "2", share, 100, 990),
                secondRow("A", "1", Holding.of("F"), 100, 990),
                secondRow("A", "1", new Holding("ISA", Market.REPO, null), 100, 990),
                secondRow("A", "1", share, -100, 990),
                secondRow("A", "1", share, 100.01, 990),
                secondRow("A", "1", share, 100, 991),
                secondRow("A", "1", share, 100, Double.NaN)))
        .allSatisfy(change -> assertThat(after(change)).containsExactly("positions positions"));
  }

  @Test
  void eachOtherInputIsNamed() {
    assertThat(after(book -> book.quote("ISA", -30, 800, 1))).containsExactly("prices ISA");
    assertThat(after(book -> book.prices.removeIf(row -> row.instrument().equals("ISA"))))
        .contains("prices ISA");
    assertThat(after(book -> book.quote("F", -1, 4050, 1))).containsExactly("prices F");
    assertThat(after(book -> book.event("ISA", -1, 0.5))).containsExactly("events ISA");
    assertThat(after(book -> book.curves.remove(0))).containsExactly("curve TES");
    assertThat(after(book -> book.curves.clear())).containsExactly("curve TES");
    assertThat(after(book -> book.resized(10))).containsExactly("contract F");
    assertThat(after(book -> book.member("B", "A", "").members.remove(1)))
        .containsExactly("member B");
    assertThat(after(book -> book.scenario("boom", "equity", 0.3)))
        .containsExactly("scenarios scenarios");
    assertThat(after(book -> book.row(-2, "B", "2", Holding.of("F"), 1, Double.NaN)))
        .containsExactly("previous_positions previous_positions");
  }

  @Test
  void collateralCountsOnlyOnADayThatTheInputHolds() {
    TestBook book = book();
    BookOutline outline = book.load().outline();
    LocalDate day = book.day(-1);
    List<Basis> stored = new Fingerprints(outline, Map.of(day, 1L), List.of()).of(day);

    assertThat(new Fingerprints(outline, Map.of(book.date, 2L), List.of()).since(stored)).isEmpty();
    assertThat(new Fingerprints(outline, Map.of(day, 2L), List.of()).since(stored))
        .extracting(Difference::kind)
        .containsExactly(Basis.Kind.COLLATERAL);
  }
}
