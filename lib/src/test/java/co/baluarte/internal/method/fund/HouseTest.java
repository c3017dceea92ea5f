package co.baluarte.internal.method.fund;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.internal.check.doubt.Materiality;
import co.baluarte.internal.check.doubt.Reconciliation;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.liquidity.Liquidity;
import co.baluarte.internal.method.model.ChargedRow;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.MemberRow;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.ResourceKind;
import co.baluarte.internal.method.model.ResourceRow;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.HouseScenario;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.internal.method.stress.WrongWay;
import co.baluarte.testing.RandomBooks;
import co.baluarte.testing.TestBook;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The house's own figures, on books in ISA at 1,000. One share has a margin of 151 and a stress of
 * 310, so 159 is uncovered.
 */
class HouseTest {

  private static final double NONE = Double.NaN;

  private static TestBook longs() {
    return new TestBook()
        .close("ISA", 1000)
        .hold("A", "house", "ISA", 1000)
        .hold("B", "house", "ISA", 800)
        .hold("C", "house", "ISA", 500);
  }

  private static TestBook paidIn(TestBook book, long each) {
    Stream.of("A", "B", "C")
        .forEach(
            member -> book.resource(ResourceKind.CONTRIBUTION, Segment.EQUITIES, member, each));
    return book;
  }

  @Test
  void guaranteesRankTheGroupsAgainAndComeFirstInTheWaterfall() {
    // A, B and C lose 159,000, 127,200 and 79,500. After its guarantee B has 27,200 left, and A
    // 149,000.
    FundDays days =
        paidIn(longs(), 70_000)
            .resource(ResourceKind.INDIVIDUAL_GUARANTEE, Segment.EQUITIES, "B", 100_000)
            .resource(ResourceKind.INDIVIDUAL_GUARANTEE, Segment.EQUITIES, "A", 10_000)
            .resource(ResourceKind.HOUSE_CAPITAL, Segment.EQUITIES, "", 8000)
            .fundDays();

    assertThat(days.tests())
        .extracting(
            FundTest::fund,
            FundTest::cover2,
            FundTest::cover2AfterGuarantees,
            FundTest::headroom,
            FundTest::cover2Excess)
        .containsExactly(tuple(210_000L, 286_200L, 228_500L, -18_500L, 10_500L));
    assertThat(days.waterfalls())
        .extracting(
            Waterfall::secondGroup,
            Waterfall::guarantees,
            Waterfall::defaultersContributions,
            Waterfall::houseCapital,
            Waterfall::survivorsContributions,
            Waterfall::uncovered)
        .containsExactly(tuple("C", 10_000L, 140_000L, 8000L, 70_000L, 10_500L));
    // 45% of the fund is 94,500.
    assertThat(days.calls())
        .extracting(StressCall::memberGroup, StressCall::required, StressCall::call)
        .containsExactly(tuple("A", 64_500L, 54_500L), tuple("B", 32_700L, 0L));
  }

  @Test
  void nobodyIsCalledWhileCover2IsWithinItsShareOfTheFund() {
    // 286,200 is 90% of 318,000.
    assertThat(paidIn(longs(), 106_000).fundDays().calls()).isEmpty();
    assertThat(paidIn(longs(), 105_999).fundDays().calls()).isNotEmpty();
  }

  @Test
  void aTopUpCountsFromItsDateAndTwoAmountsOnOneDateAreRefused() {
    TestBook book = paidIn(longs(), 100);
    book.resources.add(
        new ResourceRow(
            book.day(1), ResourceKind.CONTRIBUTION, Segment.EQUITIES, "A", 500, Origin.NOWHERE));
    BookOutline outline = book.load().outline();

    assertThat(
            Stream.of(-1, 0, 1)
                .map(
                    day ->
                        outline
                            .resourcesOn(book.day(day))
                            .total(ResourceKind.CONTRIBUTION, Segment.EQUITIES)))
        .containsExactly(0L, 300L, 700L);
    assertThat(book.resource(ResourceKind.CONTRIBUTION, Segment.EQUITIES, "A", 7).refusal())
        .contains("resources.csv, line 2", "another amount");
  }

  @Property(tries = 15, seed = "24")
  void onceTheCallsAreMetAnyTwoGroupsFitInTheFundAndEachWaterfallAddsUp(@ForAll int seed) {
    TestBook book = RandomBooks.of(seed, false);
    Random random = new Random(seed);
    long cover2 = book.stress("rulebook").worstCover().get(0).cover2();
    List<MemberRow> clearers =
        book.members.stream().filter(row -> row.clearingMember().isEmpty()).toList();
    for (MemberRow member : clearers) {
      book.resource(
          ResourceKind.CONTRIBUTION,
          Segment.DERIVATIVES,
          member.member(),
          random.nextLong(1, cover2 / clearers.size()));
    }
    assertAddsUp(book.fundDays());

    List<StressCall> calls = book.fundDays().calls();
    for (StressCall call : calls) {
      MemberRow payer =
          clearers.stream()
              .filter(
                  row ->
                      row.group().equals(call.memberGroup())
                          || row.member().equals(call.memberGroup()))
              .findFirst()
              .orElseThrow();
      book.resource(
          ResourceKind.INDIVIDUAL_GUARANTEE, Segment.DERIVATIVES, payer.member(), call.call());
    }

    FundDays met = book.fundDays();
    assertThat(calls).isNotEmpty();
    assertThat(met.tests())
        .singleElement()
        .extracting(FundTest::verdict)
        .isEqualTo(FundTest.Result.ENOUGH);
    assertThat(met.calls()).allMatch(call -> call.call() == 0);
    assertAddsUp(met);
  }

  private static void assertAddsUp(FundDays days) {
    Waterfall row = days.waterfalls().get(0);
    assertThat(
            row.defaultersContributions()
                + row.houseCapital()
                + row.survivorsContributions()
                + row.uncovered())
        .isEqualTo(row.cover2())
        .isEqualTo(days.tests().get(0).cover2AfterGuarantees());
    assertThat(days.survivorCosts().stream().mapToLong(SurvivorCost::cost).sum())
        .isEqualTo(row.survivorsContributions());
  }

  @Test
  void lossesMayBeSetAgainstTheMarginChargedWhichIsZeroWithNoRow() {
    TestBook book = longs().set("margin.source=charged");

    book.charged.add(new ChargedRow(book.date, "A", "house", null, 300_000, Origin.NOWHERE));

    assertThat(book.accounts())
        .extracting(AccountRisk::margin, AccountRisk::uncoveredLoss)
        .containsExactly(
            tuple(151_000L, 10_000L), tuple(120_800L, 248_000L), tuple(75_500L, 155_000L));
  }

  @Test
  void aGroupsOwnSharesFallToNothingInItsOwnAccountsAlone() {
    TestBook book =
        longs().hold("D", "house", "ISA", -2000).member("A", "", "").member("B", "", "");
    book.members.add(new MemberRow("C", "", "", "", List.of("ISA"), Origin.NOWHERE));
    book.members.add(new MemberRow("D", "", "", "", List.of("ISA"), Origin.NOWHERE));

    // C loses 500 x (1,000 - 151) in any scenario. D, which is short, keeps its usual 2,000 x 159
    // when shares rise.
    assertThat(book.stress("rulebook").wrongWay())
        .extracting(
            WrongWay::scenario, WrongWay::firstGroup, WrongWay::secondGroup, WrongWay::cover2)
        .containsExactly(tuple("equity=up", "C", "D", 424_500L + 318_000L));
  }

  @Test
  void aNetPurchaseTiesUpCashForTwoDays() {
    TestBook book = new TestBook().close("ISA", 1000);
    book.row(0, "A", "1", new Holding("ISA", Market.CASH, null), 100, NONE)
        .row(0, "A", "2", new Holding("ISA", Market.CASH, book.day(1)), -40, NONE)
        .row(0, "A", "1", new Holding("ISA", Market.CASH, book.day(3)), 10, NONE);

    // At 690, 70 shares cost 21,700 to close. 60 are bought on day 1, and 10 on day 3. A pledged
    // 700.
    assertThat(book.cashNeeds("rulebook", Map.of("A", 700L)).of(List.of("A"), "equity=down"))
        .containsExactly(62_400L, 62_400L, 27_900L, 27_900L, 21_000L);
  }

  @Test
  void aLineIsLostWithItsProviderWhoNeedNotBeAMember() {
    TestBook book =
        new TestBook().close("ISA", 1000).hold("A", "1", "ISA", -100).hold("B", "1", "ISA", -10);
    assertThat(book.cashNeeds("rulebook", Map.of()).worst().get(0).headroom()).isNull();
    book.resource(ResourceKind.CASH, null, "", 50_000)
        .resource(ResourceKind.CREDIT_LINE, null, "Bank", 20_000)
        .resource(ResourceKind.CREDIT_LINE, null, "A", 5000);

    assertThat(book.cashNeeds("rulebook", Map.of()).worst().get(0))
        .extracting(
            Liquidity::firstGroup,
            Liquidity::secondGroup,
            Liquidity::need,
            Liquidity::linesLost,
            Liquidity::headroom)
        .containsExactly("A", "Bank", 31_000L, 25_000L, 19_000L);
  }

  @Test
  void theRulebooksScenariosAreTakenOverTheFamiliesOfEitherSegment() {
    assertThat(
            HouseScenario.of(
                "rulebook",
                Map.of(
                    Segment.DERIVATIVES,
                    List.of("fx=down,vol=up", "fx=up,vol=up"),
                    Segment.EQUITIES,
                    List.of("equity=down", "equity=up"))))
        .extracting(HouseScenario::name)
        .containsExactly(
            "equity=down,fx=down,vol=up",
            "equity=down,fx=up,vol=up",
            "equity=up,fx=down,vol=up",
            "equity=up,fx=up,vol=up");
    assertThat(
            HouseScenario.of(
                "rulebook",
                Map.of(
                    Segment.DERIVATIVES,
                    List.of("equity=down,fx=up"),
                    Segment.EQUITIES,
                    List.of("equity=down", "equity=up"))))
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"158550,", "143810,", "143809,were charged", "0,has positions and was not charged"})
  void aMemberFivePerCentOffTheMarginChargedOrAnAccountOnOneSideIsADoubt(
      long charged, String said) {
    TestBook book = new TestBook().close("ISA", 1000).hold("A", "1", "ISA", 1000);
    book.charged.add(
        new ChargedRow(
            book.date, "A", "1", null, charged == 0 ? 151_000 : charged, Origin.NOWHERE));
    List<AccountRisk> accounts = (charged == 0 ? book.hold("A", "2", "ISA", 10) : book).accounts();
    Diagnosis diagnosis = new Diagnosis();
    Reconciliation reconciliation = new Reconciliation(book.date, book.load().outline(), diagnosis);

    accounts.forEach(reconciliation::add);
    assertThat(reconciliation.finish(Map.of(Segment.EQUITIES, new Materiality(0))))
        .hasSameSizeAs(accounts);
    assertThat(diagnosis.findings())
        .hasSize(said == null ? 0 : 1)
        .allMatch(doubt -> doubt.isDoubt() && doubt.english().contains(said));
  }

  @Test
  void theLargestFiveOfTenMembersAndTheDaysAboveTheCashAreDisclosed() {
    List<Layers.Stake> stakes =
        IntStream.rangeClosed(1, 10)
            .mapToObj(member -> new Layers.Stake("M" + member, "M" + member, member))
            .toList();
    Liquidity strained =
        new Liquidity(TestBook.DAY, "rulebook", 1, "s", "A", null, 70, 0, 50L, -20L, 70);

    // 6 + 7 + 8 + 9 + 10 = 40, of 55.
    assertThat(
            new HouseDisclosure(TestBook.DAY)
                .with(
                    Map.of(Segment.EQUITIES, new Layers(Map.of(), stakes, 3, true)),
                    List.of(),
                    List.of(strained)))
        .extracting(DisclosedItem::item, DisclosedItem::value)
        .containsExactly(
            tuple("4.1.1", 3.0),
            tuple("4.1.4", 55.0),
            tuple("18.4.1", 40.0 / 55),
            tuple("7.3.1", 70.0),
            tuple("7.3.1", 70.0),
            tuple("7.3.2", 1.0),
            tuple("7.3.3", 20.0));
  }
}
