package co.baluarte.internal.method.fund;

import java.time.LocalDate;
import java.util.List;

/**
 * How often a fund fell short, in a period that ends on a date.
 *
 * @param tested the days of the period that have a verdict
 */
public record ShortDays(int count, int tested) {
  private static final int MONTHS_OF_A_QUARTER = 3;

  /** From the first of the date's month. {@code tests} are of one segment. */
  public static ShortDays ofMonth(List<FundTest> tests, LocalDate date) {
    return between(tests, date.withDayOfMonth(1), date);
  }

  /**
   * In the three months that end on the date: from 30 April for 29 July, and 1 April for 30 June.
   */
  public static ShortDays ofQuarter(List<FundTest> tests, LocalDate date) {
    return between(tests, date.plusDays(1).minusMonths(MONTHS_OF_A_QUARTER), date);
  }

  private static ShortDays between(List<FundTest> tests, LocalDate from, LocalDate to) {
    List<FundTest> within =
        tests.stream()
            .filter(test -> !test.date().isBefore(from) && !test.date().isAfter(to))
            .toList();
    return new ShortDays((int) within.stream().filter(FundTest::isShort).count(), within.size());
  }
}
