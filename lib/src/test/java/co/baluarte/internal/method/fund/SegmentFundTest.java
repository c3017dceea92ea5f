package co.baluarte.internal.method.fund;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.internal.input.conf.SettingsReader;
import co.baluarte.internal.method.book.Resources;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.FundRule;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.testing.TestBook;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SegmentFundTest {
  private static final YearMonth MONTH = YearMonth.of(2022, 9);

  private final List<WorstCover> covers = new ArrayList<>();
  private final List<MemberRisk> members = new ArrayList<>();

  /**
   * A stored day on which G (members A and B) and C default, having 500 of margin that the loss
   * uses.
   */
  private void day(String date, long first, long second, long... stressRisks) {
    LocalDate day = LocalDate.parse(date);
    covers.add(
        new WorstCover(
            day,
            Segment.EQUITIES,
            "rulebook",
            "equity=down",
            "G",
            first,
            "C",
            second,
            first + second,
            0,
            first,
            2,
            first + second + 500));
    covers.add(
        new WorstCover(
            day, Segment.EQUITIES, "historical", "2020-03-16", "D", 1, "C", 0, 1, 0, 1, 900, 2));
    for (int member = 0; member < stressRisks.length; member++) {
      String code = Character.toString('A' + member);
      members.add(
          new MemberRisk(
              day,
              Segment.EQUITIES,
              code,
              null,
              code,
              member < 2 ? "G" : code,
              1,
              1,
              stressRisks[member],
              stressRisks[member],
              "rulebook",
              "equity=down",
              0L));
    }
  }

  private Settings lastSettings;

  private SegmentFund fund(String... settings) {
    lastSettings = SettingsReader.load(List.of(), List.of(settings));
    return new SegmentFund(
        MONTH, Segment.EQUITIES, covers, members, lastSettings, TestBook.CALENDAR);
  }

  /** The stored days against the fund that was sized last, with no resources given. */
  private FundDays days(SegmentFund fund) {
    List<DayRisk> risks =
        DayCover.byDate(covers).values().stream()
            .map(day -> new DayRisk(day, day, List.of(), new Resources(List.of())))
            .toList();
    return new FundDays(MONTH, risks, fund.contributions(), lastSettings);
  }

  /** Mean stress risks are A 300, B 100, C 350, D 200 and E 50. */
  private void twoDaysAndOneInTheMonth() {
    day("2022-08-30", 600, 400, 400, 200, 400, 300, 100);
    day("2022-08-31", 300, 200, 200, 0, 300, 100, 0);
    day("2022-09-01", 800, 150, 9999, 0, 0, 0, 0);
  }

  @Test
  void sizesByBothRulesAndCountsTheMissingDays() {
    twoDaysAndOneInTheMonth();
    // Average: G 400 + C 350. From 3 June to 31 August are 64 weekdays, less 5 holidays.
    assertThat(fund().sizes())
        .extracting(
            DefaultFund::rule,
            DefaultFund::size,
            DefaultFund::days,
            DefaultFund::daysMissing,
            DefaultFund::daysAbove,
            DefaultFund::daysAboveInMonth)
        .containsExactly(
            tuple(FundRule.PEAK, 1000L, 2, 57, 0, 0), tuple(FundRule.AVERAGE, 750L, 2, 57, 1, 1));
    assertThat(fund("fund.buffer=10%", "fund.floor=900").sizes())
        .extracting(DefaultFund::size)
        .containsExactly(1100L, 900L);
    assertThat(fund().findings()).extracting(Finding::code).contains("days_missing");
  }

  @Test
  void contributionsAreProRataAboveAMinimum() {
    twoDaysAndOneInTheMonth();
    assertThat(fund().contributions())
        .extracting(Contribution::contribution)
        .containsExactly(300L, 100L, 350L, 200L, 50L);
    // E is raised to 100, which takes B to 900 x 100 / 950 = 95, so B is raised too. A, C and D
    // share 800.
    assertThat(fund("fund.minimum_contribution=100").contributions())
        .extracting(Contribution::contribution)
        .containsExactly(282L, 100L, 330L, 188L, 100L);
    assertThat(fund("fund.minimum_contribution=300").paidIn()).isEqualTo(1500);
  }

  @Test
  void theWaterfallRunsFromMarginToSurvivors() {
    twoDaysAndOneInTheMonth();
    SegmentFund fund = fund("fund.house_capital=50");
    assertThat(days(fund).waterfalls())
        .extracting(
            Waterfall::loss,
            Waterfall::defaultersMargin,
            Waterfall::defaultersContributions,
            Waterfall::houseCapital,
            Waterfall::survivorsContributions,
            Waterfall::uncovered)
        .containsExactly(
            tuple(1500L, 500L, 750L, 50L, 200L, 0L),
            tuple(1000L, 500L, 500L, 0L, 0L, 0L),
            tuple(1450L, 500L, 750L, 50L, 150L, 0L));
    assertThat(days(fund).survivorCosts().subList(0, 2))
        .extracting(SurvivorCost::member, SurvivorCost::cost)
        .containsExactly(tuple("D", 160L), tuple("E", 40L));
    assertThat(days(fund("fund.rule=average")).waterfalls().get(0).uncovered())
        .isEqualTo(1000 - 750);
  }

  @Test
  void alertsAreRaisedAboveTheirThresholds() {
    twoDaysAndOneInTheMonth();
    assertThat(days(fund()).alerts())
        .extracting(FundAlert::defaults, FundAlert::loss)
        .containsExactly(tuple(1, 600L), tuple(2, 1000L), tuple(1, 800L), tuple(2, 950L));
    assertThat(days(fund("alert.one_group=60%", "alert.two_groups=100%")).alerts())
        .extracting(FundAlert::loss)
        .containsExactly(800L);
  }

  @Property(tries = 200, seed = "6")
  void contributionsAddUpToTheSizeAndLayersToTheLoss(@ForAll int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    covers.clear();
    members.clear();
    int count = random.nextInt(3, 20);
    for (int day = 22; day <= 26; day++) {
      day(
          "2022-08-" + day,
          random.nextLong(1L << 44, 1L << 45),
          random.nextLong(1L << 44),
          random.longs(count, 0, 1L << random.nextInt(44)).toArray());
    }
    long minimum = random.nextLong(1L << random.nextInt(44));
    SegmentFund fund =
        fund(
            "fund.rule=" + (random.nextBoolean() ? "peak" : "average"),
            "fund.minimum_contribution=" + minimum,
            "fund.house_capital=" + random.nextLong(1L << 42));
    assertThat(fund.paidIn())
        .isEqualTo(
            Math.max(
                count * minimum,
                fund.sizes().stream()
                    .filter(DefaultFund::inForce)
                    .findFirst()
                    .orElseThrow()
                    .size()));
    assertThat(fund.contributions()).allMatch(row -> row.contribution() >= minimum);
    assertThat(days(fund).waterfalls())
        .hasSize(5)
        .allSatisfy(
            fall -> {
              long[] layers = {
                fall.defaultersMargin(),
                fall.defaultersContributions(),
                fall.houseCapital(),
                fall.survivorsContributions(),
                fall.uncovered()
              };
              assertThat(Arrays.stream(layers).min().orElseThrow()).isNotNegative();
              assertThat(Arrays.stream(layers).sum()).isEqualTo(fall.loss());
              assertThat(
                      days(fund).survivorCosts().stream()
                          .filter(row -> row.date().equals(fall.date()))
                          .mapToLong(SurvivorCost::cost)
                          .sum())
                  .isEqualTo(fall.survivorsContributions());
            });
    assertThat(days(fund).survivorCosts()).allMatch(row -> row.cost() <= row.contribution());
  }

  @Test
  void theWindowIsTheNinetyCalendarDaysBeforeTheMonth() {
    // 28 days of June, 31 of July and 31 of August.
    assertThat(SegmentFund.windowStart(MONTH)).isEqualTo("2022-06-03");
  }

  @Test
  void thePeakIsTakenOverEveryStoredSet() {
    twoDaysAndOneInTheMonth();
    covers.add(
        new WorstCover(
            TestBook.DAY,
            Segment.EQUITIES,
            "custom",
            "s",
            "D",
            900,
            "E",
            300,
            1200,
            0,
            900,
            1,
            1700));
    assertThat(fund().paidIn()).isEqualTo(900 + 300);
  }

  /**
   * Twenty members with a stress risk of 100, but for X and Y with 1, whose historical losses of
   * 600 and 400 set the fund.
   */
  private void aHistoricalMoveSetsTheFund() {
    LocalDate day = LocalDate.of(2022, 8, 31);
    covers.add(
        new WorstCover(
            day,
            Segment.EQUITIES,
            "historical",
            "2020-03-16",
            "X",
            600,
            "Y",
            400,
            1000,
            0,
            600,
            900,
            1000));
    for (char code = 'F'; code <= 'Y'; code++) {
      String member = String.valueOf(code);
      long worst = code == 'X' ? 600 : code == 'Y' ? 400 : 100;
      members.add(
          new MemberRisk(
              day,
              Segment.EQUITIES,
              member,
              null,
              member,
              member,
              1,
              1,
              code < 'X' ? 100L : 1L,
              worst,
              "historical",
              "2020-03-16",
              0L));
    }
  }

  @Test
  void itIsAFindingThatTheGroupsWhoSetTheSizePayAlmostNoneOfIt() {
    aHistoricalMoveSetsTheFund();

    assertThat(fund().findings())
        .filteredOn(finding -> finding.code().equals("setters_pay_little"))
        .singleElement()
        .extracting(Finding::english)
        .asString()
        .contains("X, Y on 2022-08-31", "fund.allocation=worst_loss");
    assertThat(fund("fund.floor=2000").findings())
        .extracting(Finding::code)
        .doesNotContain("setters_pay_little");
  }

  @Test
  void contributionsMayFollowTheWorstLoss() {
    aHistoricalMoveSetsTheFund();
    SegmentFund fund = fund("fund.allocation=worst_loss");

    // 1,000 x 600 / (18 x 100 + 600 + 400) = 214.3, and 1,000 x 400 / 2,800 = 142.9.
    assertThat(fund.contributions().subList(18, 20))
        .extracting(Contribution::meanWorstLoss, Contribution::contribution)
        .containsExactly(tuple(600L, 214L), tuple(400L, 143L));
    assertThat(fund.findings()).extracting(Finding::code).doesNotContain("setters_pay_little");
  }

  @Test
  void aGroupIsADefaulterOrASurvivorAndNeverBoth() {
    day("2022-08-31", 600, 0, 100, 100, 100, 100);

    // G pays 300 of the fund of 600. C loses nothing, so it survives and shares the other 300 with
    // D.
    assertThat(days(fund()).waterfalls())
        .extracting(Waterfall::firstGroup, Waterfall::secondGroup)
        .containsExactly(tuple("G", null));
    assertThat(days(fund()).survivorCosts())
        .extracting(SurvivorCost::member, SurvivorCost::cost)
        .containsExactly(tuple("C", 150L), tuple("D", 150L));
  }

  @Test
  void daysThatLackASetAddedToTheFundsAreAFinding() {
    twoDaysAndOneInTheMonth();

    assertThat(fund("fund.sets=rulebook,single_name").findings())
        .extracting(Finding::english)
        .anyMatch(text -> text.contains("single_name set sizes the fund, but 2 of the 2"));
    assertThat(fund().findings()).extracting(Finding::code).doesNotContain("fund_set_missing");
  }
}
