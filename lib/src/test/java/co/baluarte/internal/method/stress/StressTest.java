package co.baluarte.internal.method.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.OptionRight;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.EuropeanOption;
import co.baluarte.testing.TestBook;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class StressTest {
  /**
   * 1,000 pesos of ISA has a margin of 151 and a stress of 310: 159 uncovered, or a gain of 461.
   */
  private static TestBook isa() {
    return new TestBook().close("ISA", 1000);
  }

  private static Members members(TestBook book) {
    return Members.of(book.members, List.of(), new Diagnosis());
  }

  private static Map<String, Long> cover2(SegmentResult result) {
    return result.cover().stream().collect(Collectors.toMap(Cover::scenario, Cover::cover2));
  }

  @Test
  void cover2TakesBothDefaultsFromOneScenario() {
    DefaultChain chain =
        new DefaultChain(
            new MemberLosses(new long[][] {{100, 0}, {10, 60}, {0, 70}}, 2),
            members(new TestBook().member("A", "", "").member("B", "", "").member("C", "", "")));
    assertThat(chain.cover2()).containsExactly(110, 130);
    assertThat(chain.cover1()).isEqualTo(100);
  }

  @Test
  void tiesGoByName() {
    DefaultChain chain =
        new DefaultChain(
            new MemberLosses(new long[][] {{5}, {9}, {5}, {9}}, 1),
            members(
                new TestBook()
                    .member("D", "", "")
                    .member("C", "", "")
                    .member("B", "", "")
                    .member("A", "", "")));
    assertThat(chain.topTwo(0)).isEqualTo(new DefaultChain.TopTwo("B", 9, "D", 9));
  }

  @Test
  void aClientsGainCoversNobodyButTheHousesCoversClients() {
    assertThat(
            cover2(
                isa()
                    .hold("M", "house", "ISA", 1)
                    .hold("M", "client", "ISA", -10)
                    .stress("rulebook")))
        .isEqualTo(Map.of("equity=down", 159L, "equity=up", 1590L - 461));
  }

  @Test
  void aNonClearingMembersGainStaysWithItAndAffiliatesAreFlooredApart() {
    TestBook book =
        isa()
            .member("M", "", "G")
            .member("N", "M", "")
            .member("P", "", "G")
            .member("Q", "", "")
            .hold("M", "house", "ISA", 1)
            .hold("N", "house", "ISA", -10)
            .hold("P", "house", "ISA", 2)
            .hold("Q", "house", "ISA", 1);
    SegmentResult result = book.stress("rulebook");
    assertThat(result.cover())
        .extracting(Cover::scenario, Cover::firstGroup, Cover::firstLoss, Cover::secondLoss)
        .containsExactly(
            tuple("equity=down", "G", 159L + 318, 159L), tuple("equity=up", "G", 1590L - 461, 0L));
    assertThat(result.memberRisk())
        .extracting(MemberRisk::member, MemberRisk::stressRisk)
        .containsExactly(tuple("M", 1129L), tuple("N", null), tuple("P", 318L), tuple("Q", 159L));
  }

  @Test
  void rulebookScenariosNameTheFamiliesHeldInOrderAndVolatilityLast() {
    TestBook book =
        new TestBook()
            .close("TRM", 4400)
            .future("T", Product.TES_LONG, "", "2022-09-22", 100)
            .option("C", Product.USDCOP_OPTION, "TRM", OptionRight.CALL, 4500, 73, 0.16, Double.NaN)
            .hold("T", 1)
            .hold("C", -1);
    assertThat(book.stress("rulebook").cover())
        .extracting(Cover::scenario)
        .hasSize(8)
        .isSorted()
        .startsWith(
            "fx=down,tes=down,vol=down", "fx=down,tes=down,vol=up", "fx=down,tes=up,vol=down");
    EuropeanOption call = new EuropeanOption(OptionRight.CALL, 4500, 0.2, 0, 0, 0.16);
    AccountRisk account = book.accounts().get(0);
    assertThat(account.worstScenario()).isEqualTo("fx=up,tes=down,vol=up");
    assertThat(account.uncoveredLoss() + account.margin())
        .isEqualTo(Math.round(250e6 * 0.12 + 50_000 * call.value(4400 * 1.096, 0.16 * 1.6)));
  }

  @Test
  void noPriceFallsBelowZero() {
    // PFAVH's stress of 100%, raised by 58%, still loses only the whole price.
    AccountRisk account =
        new TestBook()
            .flat("PFAVH", -70, 100, 1)
            .future("F", Product.STOCK_FUTURE_DELIVERY, "PFAVH", "2022-09-27", 100)
            .hold("F", 1)
            .accounts()
            .get(0);
    assertThat(account.uncoveredLoss() + account.margin()).isEqualTo(100_000);
  }

  @Test
  void historicalScenariosAreTwoDayMovesNetOfSplitsUpToTheRunDate() {
    TestBook book =
        new TestBook()
            .closes("ISA", -4, 4000, 4000, 2000, 1500, 1000, 1)
            .event("ISA", -2, 0.5)
            .hold("ISA", 1);
    assertThat(cover2(book.stress("historical")))
        .isEqualTo(Map.of("2022-08-29", 0L, "2022-08-30", 250L - 151, "2022-08-31", 500L - 151));
  }

  @Test
  void aShareWithNoCloseYetFollowsTheIndexAndItsShareOfExposureIsShown() {
    TestBook book =
        new TestBook()
            .closes("COLCAP", -3, 100, 100, 60, 60)
            .closes("ISA", -2, 1000, 1000, 1000)
            .flat("GEB", -3, 3000, 1)
            .hold("ISA", 1)
            .hold("M", "B", "GEB", 1);
    assertThat(book.stress("historical").cover())
        .extracting(Cover::cover2, Cover::proxiedExposure)
        .containsExactly(tuple(400L - 151, 0.25), tuple(0L, 0.0));
  }

  @Test
  void aCloseOfZeroIsNoCloseAndNeverAScenario() {
    assertThat(
            cover2(
                    new TestBook()
                        .closes("ISA", -4, 1000, 1000, 0, 1000, 1000)
                        .hold("ISA", 1)
                        .stress("historical"))
                .values())
        .hasSize(3)
        .containsOnly(0L);
  }

  @Test
  void inACustomScenarioTheUnderlyingWinsOverItsFamily() {
    TestBook book =
        isa()
            .close("GEB", 1000)
            .hold("ISA", 1)
            .hold("GEB", 1)
            .scenario("s", "equity", -0.3)
            .scenario("s", "ISA", -0.9);
    assertThat(cover2(book.stress("custom"))).isEqualTo(Map.of("s", 900L + 300 - 151 - 129));
  }

  @Test
  void aMistypedTargetIsRefusedRatherThanLeftUnshocked() {
    assertThat(isa().hold("ISA", 1).scenario("s", "EQUITYY", -0.3).refusal())
        .contains("scenarios.csv, line 2", "Did you mean equity?");
  }

  @Test
  void sumsStayExactPastWhatADoubleHolds() {
    LossSums sums = new LossSums(1);
    for (int account = 0; account < 9; account++) {
      sums.reserve(0x1p51 + 1);
      sums.add(AccountType.HOUSE, new double[] {0x1p51 + 1}, 0, 0, 1);
    }
    assertThat(
            sums.inSetOrder(
                new ScenarioTable(
                    isa()
                        .hold("ISA", 1)
                        .scenario("s", "ISA", 0)
                        .plan("custom")
                        .segments()
                        .get(0)
                        .sets()
                        .get(0),
                    List.of(),
                    new double[1])))
        .containsExactly(9 * ((1L << 51) + 1));
  }

  @Test
  void aStockOptionTakesItsFuturesStress() {
    // On its expiry day a call written at the money costs the whole rise: 38%, against 22.7%.
    TestBook book =
        new TestBook()
            .close("ECOPETROL", 2000)
            .option(
                "C", Product.STOCK_OPTION, "ECOPETROL", OptionRight.CALL, 2000, 0, 0.3, Double.NaN)
            .hold("C", -1);
    assertThat(book.accounts().get(0).uncoveredLoss())
        .isEqualTo(Math.round(1000 * 2000 * (0.38 - 0.227)));
  }

  @Test
  void aSpecificBondTakesTheAssumedStressAndSaysSo() {
    TestBook book = new TestBook().bondFuture("T", "BOND", 4, null).hold("T", 1);
    assertThat(book.accounts().get(0).uncoveredLoss())
        .isCloseTo(Math.round(250e6 * (0.027 * 12 / 5.7 - 0.027)), within(1L));
    assertThat(book.findingCodes()).contains("assumed_stress");
  }

  @Test
  void withNoHistoryAContractThatIsNotOnAShareStandsStill() {
    TestBook book =
        new TestBook()
            .closes("COLCAP", -2, 100, 100, 50)
            .future("T", Product.TES_LONG, "", "2022-09-22", 100)
            .hold("T", 1);
    assertThat(book.stress("historical").cover())
        .extracting(Cover::cover2, Cover::proxiedExposure)
        .containsExactly(tuple(0L, 1.0));
  }

  @Test
  void stressRiskIsTheWorstRulebookScenarioThoughAnotherSetIsWorse() {
    assertThat(
            isa()
                .hold("ISA", 1)
                .scenario("s", "ISA", -0.9)
                .stress("rulebook", "custom")
                .memberRisk())
        .extracting(MemberRisk::stressRisk, MemberRisk::worstLoss)
        .containsExactly(tuple(310L - 151, 900L - 151));
  }

  @Test
  void ifHedgesFailEveryGroupMovesAgainstItsAccountAndTheTwoLargestDefault() {
    // GEB has F = 12.9% and a stress of 21%. M loses on both of its legs, and N on two of ISA.
    TestBook book =
        isa()
            .close("GEB", 1000)
            .hold("ISA", 1)
            .hold("GEB", -1)
            .hold("N", "B", "ISA", -2)
            .hold("P", "C", "ISA", 1);
    assertThat(book.stress("rulebook").hedgeFailure())
        .extracting(HedgeFailure::firstGroup, HedgeFailure::secondGroup, HedgeFailure::cover2)
        .containsExactly(tuple("N", "M", 2 * 159L + 159 + (210 - 129)));
  }
}
