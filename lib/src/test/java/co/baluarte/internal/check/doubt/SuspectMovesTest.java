package co.baluarte.internal.check.doubt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import co.baluarte.internal.method.market.PriceBreak;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.method.scenario.Exclusion;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.method.stress.Cover;
import co.baluarte.internal.method.stress.SegmentResult;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.testing.TestBook;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SuspectMovesTest {
  /** Sixty calm closes about 1,000, and then some more, up to the book's day. */
  private static TestBook after(String series, double... closes) {
    return calm(new TestBook(), series, -closes.length).closes(series, 1 - closes.length, closes);
  }

  private static TestBook calm(TestBook book, String series, int to) {
    return book.closes(
        series, to - 59, IntStream.range(0, 60).mapToDouble(day -> 1000 + day % 2 * 5).toArray());
  }

  private static List<SuspectMove> suspects(TestBook book, String series) {
    return new SuspectMoves(
            ContractMoves.of(book.load().outline()), TestBook.CALENDAR.dayOnOrBefore(book.date), 2)
        .of(series);
  }

  @Test
  void aCloseThatIsUndoneAtOnceIsSuspectInEveryMoveThatStartsOrEndsOnIt() {
    TestBook book = after("ISA", 800, 1000, 1000, 1000);

    assertThat(suspects(book, "ISA"))
        .extracting(SuspectMove::cause, SuspectMove::scenarios)
        .containsExactly(
            tuple(PriceBreak.Cause.MISPRINT, new Exclusion("ISA", book.day(-3), book.day(-1))));
    assertThat(suspects(after("TRM", 800, 1000, 1000, 1000), "TRM"))
        .extracting(SuspectMove::scenarios)
        .containsExactly(new Exclusion("TRM", book.day(-4), book.day(-2)));
  }

  @Test
  void aMoveThatLastedOrThatTheMarketSharedIsNot() {
    assertThat(suspects(after("ISA", 800, 810, 790, 800), "ISA")).isEmpty();
    assertThat(
            suspects(
                calm(after("ISA", 800, 1000, 1000, 1000), "COLCAP", -4)
                    .closes("COLCAP", -3, 900, 1000),
                "ISA"))
        .isEmpty();
  }

  @Test
  void aHalvingAndAMoveAcrossAHaltAre() {
    assertThat(suspects(after("ISA", 500, 505), "ISA"))
        .extracting(SuspectMove::cause)
        .containsExactly(PriceBreak.Cause.SPLIT);
    assertThat(suspects(calm(new TestBook(), "ISA", -12).closes("ISA", -1, 1200, 1200), "ISA"))
        .extracting(SuspectMove::cause)
        .containsExactly(PriceBreak.Cause.HALT);
  }

  @Test
  void aRateThatOneTenorAloneJumpsToAndLeavesIsSuspect() {
    TestBook book = new TestBook().rates("TES:5Y", -4, 9, 9, 9, 9, 9);

    assertThat(suspects(book.rates("TES:10Y", -4, 9, 11, 9, 9, 9), "TES"))
        .extracting(SuspectMove::label)
        .containsExactly("TES:10Y");
    assertThat(
            suspects(
                new TestBook()
                    .rates("TES:5Y", -4, 9, 10, 9, 9, 9)
                    .rates("TES:10Y", -4, 9, 11, 9, 9, 9),
                "TES"))
        .isEmpty();
  }

  @Test
  void anExcludedMoveOfAShareIsTheIndexsAndCountsAsExposureWithoutHistory() {
    TestBook book =
        new TestBook()
            .closes("ISA", -3, 1000, 1000, 500, 500)
            .closes("COLCAP", -3, 1000, 1000, 990, 980)
            .hold("ISA", 1);
    ScenarioChoice choice =
        ScenarioChoice.of(List.of(HistoricalSet.NAME), List.of())
            .without(List.of(new Exclusion("ISA", book.day(-1), book.day(-1))));
    TestBook.Planned planned = book.plan(book.valuation(), List.of(), choice);
    SegmentStress segment = planned.segments().get(0);

    assertThat(segment.sets().get(0).priceShocks(segment.model().held().get(0)))
        .containsExactly(new double[] {-0.01, -0.5}, within(1e-12));
    assertThat(
            new SegmentResult(segment, segment.run(planned.accounts(), account -> {}, large -> {}))
                .cover())
        .extracting(Cover::proxiedExposure)
        .containsExactly(1.0, 0.0);
  }
}
