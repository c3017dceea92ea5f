package co.baluarte.internal.method.stress;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.scenario.ScaledScenarios;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.testing.RandomBooks;
import co.baluarte.testing.TestBook;
import java.util.List;
import org.junit.jupiter.api.Test;

class PositionCostTest {
  @Test
  void aPositionCostsItsShockAndItsTradePrice() {
    TestBook book =
        new TestBook()
            .close("ECOPETROL", 1000)
            .trade("ECOPETROL", Market.CASH, 100, 1010)
            .scenario("fall", "equity", -0.25);
    TestBook.Planned planned = book.plan("custom");
    SegmentStress segment = planned.segments().get(0);

    List<PositionCost> rows =
        new PositionCost.Valuer(segment.model(), segment.sets().get(0))
            .of(segment.margined(planned.accounts()).get(0));

    assertThat(rows)
        .singleElement()
        .returns(-0.25, PositionCost::shock)
        .returns(100L * (1010 - 750), PositionCost::cost);
  }

  @Test
  void anAccountsPositionsAddUpToItsCostToThePeso() {
    TestBook.Planned planned = RandomBooks.of(7, false).plan("rulebook", "historical");
    for (SegmentStress segment : planned.segments()) {
      for (Scenarios set : segment.sets()) {
        Scenarios last = ScaledScenarios.only(set, set.scenario(set.size() - 1));
        PositionCost.Valuer valuer = new PositionCost.Valuer(segment.model(), last);
        PlainScenarioLoop plain = new PlainScenarioLoop(last, segment.model(), segment.members());

        assertThat(segment.margined(planned.accounts()))
            .isNotEmpty()
            .allSatisfy(
                account ->
                    assertThat(valuer.of(account).stream().mapToLong(PositionCost::cost).sum())
                        .isEqualTo(plain.closeOutCosts(account.portfolio())[0]));
      }
    }
  }
}
