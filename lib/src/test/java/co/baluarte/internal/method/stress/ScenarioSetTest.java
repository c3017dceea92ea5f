package co.baluarte.internal.method.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.RulebookSet;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.method.scenario.ScenarioSet;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.testing.TestBook;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** What a new scenario set needs: one class, of any size. */
class ScenarioSetTest {
  /** Seven families and volatility make this many combinations. */
  private static final int LARGE = 256;

  /** Every price takes the same shock in each scenario. */
  private record Ladder(String name, double[] shocks) implements ScenarioSet, Scenarios {
    @Override
    public Source prepare(Run run) {
      return (day, diagnosis) -> Optional.of(this);
    }

    @Override
    public int size() {
      return shocks.length;
    }

    @Override
    public String scenario(int number) {
      return String.format(Locale.ROOT, "step %03d", number);
    }

    @Override
    public Object shockKey(PricedContract contract) {
      return name;
    }

    @Override
    public double[] priceShocks(PricedContract contract) {
      return shocks;
    }
  }

  private static TestBook.Planned plan(TestBook book, Ladder set) {
    return book.plan(book.valuation(), List.of(), new ScenarioChoice(List.of(set), List.of()));
  }

  @Test
  void aSetOfItsOwnReachesCover2UnderItsName() {
    TestBook.Planned planned =
        plan(
            new TestBook().close("ISA", 1000).hold("ISA", 1),
            new Ladder("ladder", new double[] {-0.1, -0.5}));
    SegmentStress segment = planned.segments().get(0);

    SegmentResult result =
        new SegmentResult(segment, segment.run(planned.accounts(), account -> {}, large -> {}));

    // A fall of 50% costs 500, against a margin of 15.1% x 1,000.
    assertThat(result.worstCover())
        .extracting(WorstCover::scenarioSet, WorstCover::scenario, WorstCover::cover2)
        .containsExactly(tuple("ladder", "step 001", 500L - 151));
  }

  @Test
  void eachAccountHasItsWorstOf256ScenariosAndATieGoesToTheFirstByName() {
    double[] shocks = new double[LARGE];
    Arrays.setAll(shocks, number -> (number % 7 - 3) / 100.0);
    // Both round to a cost of 400. The first by name is the wilder, so the loop meets it last.
    shocks[40] = -0.4004;
    shocks[200] = -0.4;
    shocks[90] = 0.1;
    TestBook book =
        new TestBook()
            .close("ISA", 1000)
            .hold("M", "long", "ISA", 1)
            .hold("M", "covered", "ISA", -1)
            .hold("M", "house", "ISA", 1);
    TestBook.Planned planned = plan(book, new Ladder(RulebookSet.NAME, shocks));
    List<AccountRisk> accounts = new ArrayList<>();

    planned.segments().get(0).run(planned.accounts(), accounts::add, large -> {});

    assertThat(accounts)
        .extracting(AccountRisk::account, AccountRisk::worstScenario, AccountRisk::uncoveredLoss)
        .containsExactly(
            tuple("long", "step 040", 400L - 151),
            tuple("covered", "step 090", 100L - 151),
            tuple("house", "step 040", 400L - 151));
  }
}
