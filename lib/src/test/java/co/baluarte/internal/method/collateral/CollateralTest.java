package co.baluarte.internal.method.collateral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.CollateralRow;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.DefaultChain;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.testing.TestBook;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class CollateralTest {
  /**
   * GEB trades 10,000,000 pesos a day, so a clearing member may pledge 3,000,000 in derivatives.
   */
  private final TestBook book =
      new TestBook()
          .flat("GEB", -60, 1000, 10_000)
          .close("ISA", 1000)
          .close("CLH", 1000)
          .close("BOND", 90)
          .bondFuture("T", "BOND", 4, null)
          .future("I", Product.COLCAP_FUTURE, "COLCAP", "2022-09-16", 1000)
          .future("D", Product.USDCOP_FUTURE, "TRM", "2022-09-16", 4000);

  private final List<CollateralRow> rows = new ArrayList<>();
  private final List<AccountCollateral> accounts = new ArrayList<>();
  private final Diagnosis diagnosis = new Diagnosis();

  private void pledge(String member, String account, String asset, double quantity) {
    rows.add(
        new CollateralRow(
            book.date,
            member,
            account,
            asset,
            quantity,
            null,
            new Origin("collateral.csv", rows.size() + 2L)));
  }

  /** Returns the last segment's cover 2 against collateral, with equities down and up. */
  private long[] value() {
    CollateralPlan plan =
        new CollateralPlan(
            rows.stream()
                .collect(
                    Collectors.toMap(
                        CollateralRow::asset,
                        CollateralRow::origin,
                        (first, second) -> first,
                        TreeMap::new)),
            book.load().outline(),
            book.valuation(),
            diagnosis);
    diagnosis.refuseIfProblems();
    TestBook.Planned planned = book.plan(book.valuation(), plan.movers(), "rulebook");
    Members members = planned.book().outline().members();
    List<Pledges> pledges = plan.allot(planned.segments(), planned.accounts(), rows, idle -> {});
    Map<CollateralPlan.SharePool, Long> pools = plan.pools(pledges, members);
    plan.reportLimits(pools, members, diagnosis);
    List<MemberLosses> losses =
        planned.segments().stream()
            .map(
                segment ->
                    new CollateralStress(plan, segment, pools).run(pledges, accounts::add).get(0))
            .toList();
    return new DefaultChain(losses.get(losses.size() - 1), members).cover2();
  }

  @Test
  void haircutsDefaultToTheFluctuationAndCollateralMovesInTheScenario() {
    book.hold("ISA", 10_000).set("haircut.BOND=5%");
    pledge("M", "A", "COP", 100_000);
    pledge("M", "A", "GEB", 1000);
    pledge("M", "A", "BOND", 200_000);
    pledge("M", "A", "CLH", 5000);
    // ISA loses 31%; GEB keeps 79%; the bond, of a family that nobody holds, falls by 2.7% x 12 /
    // 5.7; CLH is suspended.
    assertThat(value())
        .containsExactly(
            Math.round(3_100_000 - 100_000 - 790_000 - 180_000 * (1 - 0.027 * 12 / 5.7)), 0);
    long eligible = 100_000 + 871_000 + 171_000;
    assertThat(accounts)
        .containsExactly(
            new AccountCollateral(
                book.date,
                Segment.EQUITIES,
                "M",
                "A",
                1_510_000,
                6_280_000,
                eligible,
                1_510_000 - eligible));
  }

  @Test
  void inDerivativesSharesCountOnlyInDedicatedAccountsAndUpToTheClearingMembersLimit() {
    book.member("M", "", "")
        .member("N", "M", "")
        .hold("M", "A", "I", 1)
        .hold("N", "B", "I", 1)
        .hold("M", "mixed", "I", 1)
        .hold("M", "mixed", "D", 1);
    pledge("M", "A", "GEB", 4000);
    pledge("N", "B", "GEB", 2000);
    pledge("M", "mixed", "GEB", 9000);
    value();
    // 6,000,000 are pledged against a limit of 3,000,000, so half counts, less 12.9%.
    assertThat(accounts)
        .extracting(AccountCollateral::account, AccountCollateral::eligible)
        .containsExactly(tuple("A", 1_742_000L), tuple("B", 871_000L), tuple("mixed", 0L));
    assertThat(diagnosis.findings()).extracting(Finding::code).contains("collateral_over_limit");
  }

  @Test
  void oneAccountsCashCoversItsTwoSegmentsOnceBetweenThem() {
    // Margins are 2,000,000 in derivatives and 1,510,000 in equities, and half of the total is
    // posted.
    book.hold("I", 1).hold("ISA", 10_000);
    pledge("M", "A", "COP", 1_755_000);
    value();
    assertThat(accounts)
        .extracting(AccountCollateral::shortfall)
        .containsExactly(1_000_000L, 755_000L);
  }

  @Test
  void anUnknownAssetIsRefusedWithWhatToSupply() {
    book.hold("ISA", 1);
    pledge("M", "A", "ECOPETRO", 1);
    assertThatThrownBy(this::value)
        .hasMessageContainingAll(
            "collateral.csv, line 2", "Did you mean ECOPETROL?", "For a bond, add");
  }
}
