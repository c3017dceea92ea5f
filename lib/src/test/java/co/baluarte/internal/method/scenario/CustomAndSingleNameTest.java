package co.baluarte.internal.method.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.stress.Cover;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.testing.TestBook;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class CustomAndSingleNameTest {
  private static final double NONE = Double.NaN;

  private static double[] shocks(TestBook book, String set, String instrument) {
    SegmentStress segment = book.plan(set).segments().get(0);
    PricedContract contract =
        segment.model().held().all().stream()
            .filter(held -> held.instrument().equals(instrument))
            .findFirst()
            .orElseThrow();
    return segment.sets().get(0).priceShocks(contract);
  }

  @Test
  void aSteepeningIsLinearBetweenItsPointsAndFlatBeyond() {
    TestBook book =
        new TestBook()
            .future("M", Product.TES_MEDIUM, "", "2022-09-22", 100)
            .bondFuture("B", "BOND", 12, null)
            .future("S", Product.OIS_IBR, "", "2023-02-27", NONE)
            .hold("M", 1)
            .hold("B", 1)
            .hold("S", 1)
            .scenario("steep", "TES:10Y", 0.015)
            .scenario("steep", "TES:12M", 0.006)
            .scenario("steep", "IBR:1M", 0.01);

    // Four years are a third of the way: 60 + 90 / 3 = 90 points. The swap has 180 days.
    assertThat(shocks(book, "custom", "M")[0]).isCloseTo(-4 * 0.009, within(1e-12));
    assertThat(shocks(book, "custom", "B")[0]).isCloseTo(-12 * 0.015, within(1e-12));
    assertThat(shocks(book, "custom", "S")[0]).isCloseTo(0.5 * 0.01, within(1e-12));
  }

  @Test
  void anUnderlyingWinsOverItsCurveAndTheCurveOverItsFamily() {
    TestBook book =
        new TestBook()
            .bondFuture("B", "BOND", 5, null)
            .hold("B", 1)
            .scenario("a", "tes", -0.2)
            .scenario("a", "IBR:3M", 0.01)
            .scenario("b", "tes", -0.2)
            .scenario("b", "TES:5Y", 0.01)
            .scenario("c", "TES:5Y", 0.01)
            .scenario("c", "BOND", -0.3);

    assertThat(shocks(book, "custom", "B"))
        .containsExactly(new double[] {-0.2, -0.05, -0.3}, within(1e-12));
  }

  @Test
  void onePointWithTwoShocksIsRefusedHoweverItIsWritten() {
    TestBook book =
        new TestBook()
            .bondFuture("B", "BOND", 5, null)
            .hold("B", 1)
            .scenario("a", "TES:1Y", 0.01)
            .scenario("a", "TES:12M", 0.02);

    assertThat(book.refusal()).contains("line 3", "line 2");
  }

  @Test
  void theIndexMovesItsFundUnlessThatHasAShockOfItsOwn() {
    TestBook book =
        new TestBook()
            .close("ICOLCAP", 12_000)
            .hold("ICOLCAP", 1_000_000)
            .scenario("a", "COLCAP", -0.4)
            .scenario("a", "equity", -0.1)
            .scenario("b", "COLCAP", -0.4)
            .scenario("b", "ICOLCAP", -0.3);

    assertThat(shocks(book, "custom", "ICOLCAP")).containsExactly(-0.4, -0.3);
  }

  @Test
  void eachShareMovesAloneByItsStressAndAFundNever() {
    TestBook book =
        new TestBook()
            .close("ISA", 1000)
            .close("GEB", 1000)
            .close("ICOLCAP", 12_000)
            .close("HCOLSEL", 9000)
            .close("COLCAP", 1200)
            .hold("ISA", 10)
            .hold("GEB", -10)
            .hold("ICOLCAP", 1)
            .hold("HCOLSEL", 1);

    assertThat(book.stress(SingleNameSet.NAME).cover())
        .extracting(Cover::scenario)
        .containsExactly("GEB=down", "GEB=up", "ISA=down", "ISA=up");
    assertThat(shocks(book, SingleNameSet.NAME, "ISA")).containsExactly(0, 0, -0.31, 0.31);
    assertThat(shocks(book, SingleNameSet.NAME, "ICOLCAP")).containsOnly(0);
  }

  @Test
  void aSingleNameGivesAMemberItsWorstLossOnlyIfItSizesTheFund() {
    // 10 ISA lose 3,100 alone. In the rulebook's fall, the short GEB gains back part of it.
    Supplier<TestBook> hedged =
        () -> new TestBook().close("ISA", 1000).close("GEB", 1000).hold("ISA", 10).hold("GEB", -1);
    String[] sets = {RulebookSet.NAME, SingleNameSet.NAME};

    assertThat(hedged.get().stress(sets).memberRisk())
        .extracting(MemberRisk::worstScenarioSet)
        .containsExactly("rulebook");
    assertThat(hedged.get().set("fund.sets=rulebook,single_name").stress(sets).memberRisk())
        .extracting(MemberRisk::worstScenario, MemberRisk::worstLoss)
        .containsExactly(tuple("ISA=down", 3100 - hedged.get().margin()));
  }
}
