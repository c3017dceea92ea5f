package co.baluarte.internal.method.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.margin.ModelPlanner;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.testing.TestBook;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtraordinaryCallsTest {
  /** The cash call fluctuations are 9.12% for ISA and 7.85% for GEB. */
  @ParameterizedTest
  @CsvSource({"9088,9120", "9089,0"})
  void aMoveOfTheCallFluctuationCallsTheLossOnYesterdaysPositionsInThatGroup(
      double close, long call) {
    TestBook book =
        new TestBook()
            .closes("ISA", -1, 10_000, close)
            .closes("GEB", -1, 1000, 950)
            .hold("ISA", 999)
            .row(-1, "M", "A", Holding.of("ISA"), 10, Double.NaN)
            .row(-1, "M", "A", Holding.of("GEB"), 10, Double.NaN)
            .row(-1, "M", "B", Holding.of("ISA"), -10, Double.NaN);
    TestBook.Planned planned = book.plan();
    List<MarginCall> calls =
        ExtraordinaryCalls.plan(
                new ModelPlanner(planned.book().outline()), book.valuation(), new Diagnosis())
            .stream()
            .flatMap(segment -> segment.on(planned.accounts().previous()).stream())
            .toList();
    assertThat(calls)
        .isEqualTo(
            call == 0
                ? List.of()
                : List.of(new MarginCall(book.date, Segment.EQUITIES, "M", "A", call)));
  }

  @Test
  void aContractThatExpiredYesterdayIsNotCalledAndADayWithNoClosesIsAFinding() {
    TestBook book =
        new TestBook()
            .closes("TRM", -1, 4000, 4400)
            .closes("ISA", -1, 1000)
            .future("F", Product.USDCOP_FUTURE, "TRM", "2022-08-30", Double.NaN)
            .hold("ISA", 1)
            .row(-1, "M", "A", Holding.of("F"), -1, Double.NaN)
            .row(-1, "M", "A", Holding.of("ISA"), 1, Double.NaN);
    assertThat(
            ExtraordinaryCalls.plan(
                new ModelPlanner(book.load().outline()), book.valuation(), book.diagnosis()))
        .isEmpty();
    assertThat(book.diagnosis().findings())
        .extracting(Finding::code, Finding::subject)
        .containsExactly(tuple("calls_incomplete", "equities"));
  }

  @Test
  void aSplitTriggersNothing() {
    TestBook book =
        new TestBook()
            .closes("ISA", -1, 10_000, 5000)
            .event("ISA", 0, 0.5)
            .hold("ISA", 20)
            .row(-1, "M", "A", Holding.of("ISA"), 10, Double.NaN);
    assertThat(
            ExtraordinaryCalls.plan(
                new ModelPlanner(book.load().outline()), book.valuation(), new Diagnosis()))
        .isEmpty();
  }

  @Test
  void aGainInOneTriggeredGroupLowersTheCallFromAnother() {
    TestBook book =
        new TestBook()
            .closes("ISA", -1, 1000, 800)
            .closes("GEB", -1, 1000, 1100)
            .hold("ISA", 1)
            .row(-1, "M", "A", Holding.of("ISA"), 10, Double.NaN)
            .row(-1, "M", "A", Holding.of("GEB"), 10, Double.NaN);
    TestBook.Planned planned = book.plan();
    ModelPlanner planner = new ModelPlanner(planned.book().outline());
    ExtraordinaryCalls calls =
        ExtraordinaryCalls.plan(planner, book.valuation(), new Diagnosis()).get(0);
    assertThat(calls.on(planned.accounts().previous()))
        .extracting(MarginCall::amount)
        .containsExactly(10 * 200L - 10 * 100);
  }
}
