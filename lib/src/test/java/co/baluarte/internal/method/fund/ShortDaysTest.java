package co.baluarte.internal.method.fund;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.model.Segment;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShortDaysTest {
  private static FundTest day(String date, FundTest.Result verdict) {
    LocalDate day = LocalDate.parse(date);
    return new FundTest(
        day.withDayOfMonth(1), day, Segment.EQUITIES, 0, 0, 0, 0, 0, verdict, null, 0, 0, false, 0);
  }

  private static final List<FundTest> TESTS =
      List.of(
          day("2022-03-31", FundTest.Result.SHORT),
          day("2022-04-29", FundTest.Result.SHORT),
          day("2022-05-02", FundTest.Result.SHORT),
          day("2022-06-30", FundTest.Result.ENOUGH),
          day("2022-07-01", FundTest.Result.SHORT),
          day("2022-07-28", FundTest.Result.TWO_GROUPS_ALERT),
          day("2022-07-29", FundTest.Result.SHORT),
          day("2022-08-01", FundTest.Result.SHORT));

  @Test
  void theMonthCountsUpToTheDateAndAnAlertIsNotShort() {
    assertThat(ShortDays.ofMonth(TESTS, LocalDate.of(2022, 7, 29))).isEqualTo(new ShortDays(2, 3));
    assertThat(ShortDays.ofMonth(TESTS, LocalDate.of(2022, 7, 28))).isEqualTo(new ShortDays(1, 2));
  }

  @Test
  void theQuarterIsTheThreeMonthsThatEndOnTheDate() {
    assertThat(ShortDays.ofQuarter(TESTS, LocalDate.of(2022, 7, 29)))
        .isEqualTo(new ShortDays(3, 5));
    assertThat(ShortDays.ofQuarter(TESTS, LocalDate.of(2022, 7, 28)))
        .isEqualTo(new ShortDays(3, 5));
    assertThat(ShortDays.ofQuarter(TESTS, LocalDate.of(2022, 6, 30)))
        .isEqualTo(new ShortDays(2, 3));
  }
}
