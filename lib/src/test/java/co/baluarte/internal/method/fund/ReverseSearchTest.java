package co.baluarte.internal.method.fund;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.scenario.ScaledScenarios;
import co.baluarte.internal.method.stress.DefaultChain;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.testing.RandomBooks;
import co.baluarte.testing.TestBook;
import java.time.YearMonth;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ReverseSearchTest {
  private static List<ReverseStress> search(
      SegmentStress stress, List<MarginedAccount> accounts, long fund) {
    ReverseSearch search = new ReverseSearch(stress, stress.sets().get(0), fund);
    return search.run(
        YearMonth.of(2022, 9), tried -> stress.losses(tried, accounts, MarginedAccount::margin));
  }

  @Test
  void findsTheMultipleAndTheDefaultsThatExhaustTheFund() {
    TestBook.Planned planned =
        new TestBook()
            .close("ISA", 1000)
            .hold("A", "1", "ISA", 3000)
            .hold("B", "1", "ISA", 1000)
            .hold("C", "1", "ISA", 1000)
            .plan("rulebook");
    SegmentStress stress = planned.segments().get(0);
    // A and B lose 4,000,000 x (31% m - 15.1%), which is 760,000 at m = 1.1. At m = 1, all three
    // lose 795,000.
    assertThat(search(stress, stress.margined(planned.accounts()), 760_000))
        .extracting(ReverseStress::scenario, ReverseStress::multiple, ReverseStress::defaults)
        .containsExactly(tuple("equity=down", 1.1, 3), tuple("equity=up", null, null));
  }

  @Property(tries = 8, seed = "7")
  void theFundIsExhaustedAtTheMultipleAndNotJustBelowIt(@ForAll int seed) {
    TestBook.Planned planned = RandomBooks.of(seed, false).plan("rulebook");
    SegmentStress stress = planned.segments().get(0);
    List<MarginedAccount> accounts = stress.margined(planned.accounts());
    long fund = 20_000_000_000L;
    List<ReverseStress> rows = search(stress, accounts, fund);
    assertThat(rows).anyMatch(row -> row.multiple() != null);
    for (int scenario = 0; scenario < rows.size(); scenario++) {
      Double multiple = rows.get(scenario).multiple();
      double[] tried =
          multiple == null ? new double[] {10, 10} : new double[] {multiple - 1e-6, multiple};
      long[] cover2 =
          new DefaultChain(
                  stress.losses(
                      new ScaledScenarios(
                          stress.sets().get(0), new int[] {scenario, scenario}, tried),
                      accounts,
                      MarginedAccount::margin),
                  stress.members())
              .cover2();
      assertThat(cover2[0]).isLessThan(fund);
      assertThat(cover2[1] >= fund).isEqualTo(multiple != null);
    }
  }
}
