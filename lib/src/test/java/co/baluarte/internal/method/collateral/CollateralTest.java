package co.baluarte.internal.method.collateral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.CollateralRow;
import co.baluarte.internal.method.model.MemberRow;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.DefaultChain;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.testing.TestBook;
import co.baluarte.testing.TestEdition;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CollateralTest {
  /**
   * GEB trades 10,000,000 pesos a day, so a clearing member may pledge 3,000,000 in derivatives.
   */
  private TestBook book =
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
    return value("rulebook");
  }

  private long eligible() {
    value();
    return accounts.stream().mapToLong(AccountCollateral::eligible).sum();
  }

  private long[] value(String set) {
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
    TestBook.Planned planned = book.plan(book.valuation(), plan.contracts(), set);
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
  void haircutsAreAsPrintedOrSetAndCollateralMovesInTheScenario() {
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
    // GEB's printed haircut is 30%.
    long eligible = 100_000 + 700_000 + 171_000;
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
    // 6,000,000 are pledged against a limit of 3,000,000, so half counts, less 30%.
    assertThat(accounts)
        .extracting(AccountCollateral::account, AccountCollateral::eligible)
        .containsExactly(tuple("A", 1_400_000L), tuple("B", 700_000L), tuple("mixed", 0L));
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

  @Test
  void ecopetrolTakesItsPrintedHaircut() {
    book.hold("ISA", 10_000).close("ECOPETROL", 2000);
    pledge("M", "A", "ECOPETROL", 1000);
    assertThat(eligible()).isEqualTo(2_000_000 * (100 - 36) / 100);
  }

  @ParameterizedTest
  @CsvSource({"MINEROS,0", "PFAVH,0", "ICOLCAP,700000", "ISA,750000"})
  void inDerivativesOnlyWhatUnderliesOneCountsAndTheIndexFund(String share, long eligible) {
    book =
        new TestBook()
            .flat(share, -60, 1000, 10_000)
            .future("I", Product.COLCAP_FUTURE, "COLCAP", "2022-09-16", 1000)
            .hold("I", 1);
    pledge("M", "A", share, 1000);
    assertThat(eligible()).isEqualTo(eligible);
  }

  @ParameterizedTest
  @CsvSource({"-1000,1000000", "-400,400000", "1000,0"})
  void aSharePrintedAtZeroCountsOnlyAgainstItsOwnNetSale(int held, long eligible) {
    book.close("MINEROS", 1000).hold("MINEROS", held);
    pledge("M", "A", "MINEROS", 1000);
    assertThat(eligible()).isEqualTo(eligible);
  }

  @ParameterizedTest
  @CsvSource({"2023-02-08,0", "2023-02-09,630000"})
  void clhIsBarredUntilItsSuspensionIsLifted(LocalDate day, long eligible) {
    book = new TestBook(day).close("ISA", 1000).close("CLH", 1000).hold("ISA", 1);
    pledge("M", "A", "CLH", 1000);
    assertThat(eligible()).isEqualTo(eligible);
  }

  @Test
  void aSuspensionThatNoBulletinExtendsToCollateralDoesNotBarIt(@TempDir Path folder)
      throws IOException {
    book.under(
            TestEdition.edited(
                folder,
                "equities/2022-08-22",
                "2022-08-30",
                RuleTable.SUSPENSIONS,
                "COOMEVAEPS",
                "GEB"))
        .hold("ISA", 1);
    pledge("M", "A", "GEB", 1000);
    assertThat(eligible()).isEqualTo(700_000);
  }

  @ParameterizedTest
  @CsvSource({"0.5,882000", "4,875700"})
  void anUnlistedBondTakesItsFluctuationAndAtLeastTwoPercent(double duration, long eligible) {
    // 900,000 less 2%, as F is 0.5%, and less an F of 2.7%.
    book.close("NEW", 90).bondFuture("N", "NEW", duration, null).hold("ISA", 1);
    pledge("M", "A", "NEW", 1_000_000);
    assertThat(eligible()).isEqualTo(eligible);
    assertThat(diagnosis.findings()).extracting(Finding::code).contains("unlisted_haircut");
  }

  @Test
  void aHaircutSetForANameThatNothingKnowsIsAWarning() {
    book.hold("ISA", 1)
        .close("TES50", 90)
        .bondFuture("N", "TES50", 4, null)
        .set("haircut.TES5O=10%");
    pledge("M", "A", "TES50", 1000);
    value();
    assertThat(diagnosis.findings())
        .filteredOn(finding -> finding.code().equals("unused_haircut"))
        .singleElement()
        .extracting(Finding::english)
        .asString()
        .contains("TES5O", "Did you mean TES50?");
  }

  @ParameterizedTest
  @CsvSource({"10%,810000", "100%,0"})
  void aBondWithNoMoveCountsAtItsHaircutInAScenario(String haircut, long counted) {
    book.closes("ISA", -2, 2000, 1500).hold("ISA", 10_000).set("haircut.BOND=" + haircut);
    pledge("M", "A", "BOND", 1_000_000);
    long[] cover = value("historical");
    // ISA halves over the last two days.
    assertThat(cover[cover.length - 1]).isEqualTo(5_000_000 - counted);
  }

  @Test
  void aGroupsOwnSharesCountNeitherForItNorForThoseThatItClearsFor() {
    book.hold("N", "A", "ISA", 10_000)
        .hold("X", "A", "ISA", 10_000)
        .member("N", "M", "")
        .member("M", "", "G")
        .member("X", "", "");
    book.members.add(new MemberRow("Parent", "", "", "G", List.of("GEB"), Origin.NOWHERE));
    pledge("N", "A", "GEB", 1000);
    pledge("X", "A", "GEB", 1000);

    value();

    assertThat(accounts)
        .extracting(AccountCollateral::member, row -> row.eligible() > 0)
        .containsExactly(tuple("N", false), tuple("X", true));
  }
}
