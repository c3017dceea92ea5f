package co.baluarte.internal.method.fund;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.input.conf.SettingsReader;
import co.baluarte.internal.method.backtest.BacktestDay;
import co.baluarte.internal.method.book.Resources;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.stress.WorstCover;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
  private static final LocalDate DAY = LocalDate.of(2018, 6, 28);
  private static final Settings ALERTS =
      SettingsReader.load(List.of(), List.of("alert.one_group=45%", "alert.two_groups=90%"));

  private static WorstCover cover(LocalDate date, String set, long cover1, long cover2) {
    return new WorstCover(
        date,
        Segment.DERIVATIVES,
        set,
        "s",
        "A",
        cover1,
        "B",
        cover2 - cover1,
        cover2,
        0.25,
        cover1,
        1,
        cover2);
  }

  private static DayCover day(LocalDate date, long cover1, long cover2) {
    return DayCover.of(List.of(cover(date, "rulebook", cover1, cover2)));
  }

  private static FundTest onAThousand(DayCover day, long houseCapital) {
    Layers layers =
        new Layers(Map.of(), List.of(new Layers.Stake("A", "A", 1000)), houseCapital, false);
    return FundTest.of(new DayRisk(day, day, List.of(), new Resources(List.of())), layers, ALERTS);
  }

  private static BacktestDay tested(long observations, long breaches, long peak, long total) {
    return new BacktestDay(
        DAY, Segment.DERIVATIVES, observations, breaches, peak, total, 0, peak, total);
  }

  @ParameterizedTest
  @CsvSource({
    "450, 900, ENOUGH, 100,",
    "451, 900, ONE_GROUP_ALERT, 100, 0.45",
    "451, 901, TWO_GROUPS_ALERT, 99, 0.9",
    "500, 1000, TWO_GROUPS_ALERT, 0, 0.9",
    "501, 1001, SHORT, -1,"
  })
  void aFundOfAThousandIsJudgedToThePesoWithoutTheHousesCapital(
      long cover1, long cover2, FundTest.Result verdict, long headroom, Double threshold) {
    FundTest test = onAThousand(day(DAY, cover1, cover2), 500);

    assertThat(test.verdict()).isEqualTo(verdict);
    assertThat(test.headroom()).isEqualTo(headroom);
    assertThat(test.alertThreshold()).isEqualTo(threshold);
    assertThat(test.cover2Excess()).isZero();
  }

  @Test
  void coverOneAndCoverTwoMayComeFromDifferentSets() {
    DayCover day =
        DayCover.of(List.of(cover(DAY, "historical", 700, 710), cover(DAY, "rulebook", 400, 800)));

    assertThat(List.of(day.cover1(), day.cover2())).containsExactly(700L, 800L);
  }

  @Test
  void theDisclosureCountsExcessesOverTheFundAndCapitalAndLeavesOutDaysWithNoFund() {
    List<DayCover> days =
        List.of(
            day(DAY.minusDays(30), 3000, 4000),
            day(DAY.minusDays(1), 1300, 1500),
            day(DAY, 701, 1201));
    List<FundTest> tests = days.stream().skip(1).map(day -> onAThousand(day, 200)).toList();

    Disclosure year = Disclosure.of(DAY, Closures.calendar(), days, tests, List.of());

    assertThat(List.of(year.daysStressed(), year.daysWithoutFund())).containsExactly(3, 1);
    // The means are 5,001 / 3 and 6,701 / 3, and the excesses are over 1,000 + 200.
    assertThat(List.of(year.cover1Peak(), year.cover1Mean(), year.cover2Peak(), year.cover2Mean()))
        .containsExactly(3000L, 1667L, 4000L, 2234L);
    assertThat(List.of(year.cover1DaysAbove(), year.cover2DaysAbove())).containsExactly(1, 2);
    assertThat(List.of(year.cover1LargestExcess(), year.cover2LargestExcess()))
        .containsExactly(100L, 300L);
    assertThat(year.coverage()).isNull();
    assertThat(year.proxiedExposure()).isNull();
  }

  @Test
  void coverageIsThatOfBmeClearingsFilingFor2018Q2() {
    Disclosure year =
        Disclosure.of(
            DAY,
            Closures.calendar(),
            List.of(day(DAY, 1, 2)),
            List.of(),
            List.of(
                tested(700_000, 58, 90, 580), tested(71_109, 100, 40, 1000), tested(0, 0, 0, 0)));

    // It reports 158 breaches in 771,109 observations as 99.98%.
    assertThat(year.coverage()).isCloseTo(0.9998, within(0.00005));
    assertThat(year.daysBacktested()).isEqualTo(2);
    assertThat(List.of(year.peakBreach(), year.meanBreach())).containsExactly(90L, 1580L / 158);
    assertThat(year.cover2DaysAbove()).isNull();
  }
}
