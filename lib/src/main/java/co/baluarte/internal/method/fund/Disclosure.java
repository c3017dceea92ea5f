package co.baluarte.internal.method.fund;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.backtest.BacktestDay;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.method.stress.WorstCover;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One segment's items 4.4 and 6.5 of the CPMI-IOSCO quantitative disclosure, over the 12 months to
 * a date. A day that is not stored is left out, and a figure with no day to rest on is null.
 */
public record Disclosure(
    @Column("Last day of the 12 months") LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column("Business days in the 12 months") int businessDays,
    @Column("Those with a stored stress") int daysStressed,
    @Column("Stressed days whose month has no fund") int daysWithoutFund,
    @Column("Days on which some account was backtested") int daysBacktested,
    @Column("4.4.3: peak stress loss of one group above margin") long cover1Peak,
    @Column("4.4.3: its mean over the stressed days") long cover1Mean,
    @Column("4.4.4: days on which it was above the fund and the house's capital")
        @Nullable Integer cover1DaysAbove,
    @Column("4.4.5: the largest such excess") @Nullable Long cover1LargestExcess,
    @Column("4.4.6: peak loss of one group above margin under the actual moves")
        @Nullable Long actualCover1Peak,
    @Column("4.4.6: its mean over the backtested days") @Nullable Long actualCover1Mean,
    @Column("4.4.7: peak stress loss of two groups above margin") long cover2Peak,
    @Column("4.4.7: its mean over the stressed days") long cover2Mean,
    @Column("4.4.8: days on which it was above the fund and the house's capital")
        @Nullable Integer cover2DaysAbove,
    @Column("4.4.9: the largest such excess") @Nullable Long cover2LargestExcess,
    @Column("4.4.10: peak loss of two groups above margin under the actual moves")
        @Nullable Long actualCover2Peak,
    @Column("4.4.10: its mean over the backtested days") @Nullable Long actualCover2Mean,
    @Column("6.5.1.1: account-days with a loss above margin") @Nullable Long breaches,
    @Column("6.5.2: account-days observed") @Nullable Long observations,
    @Column("6.5.3: 1 - breaches / observations") @Nullable Double coverage,
    @Column("6.5.4: largest loss above margin of one account") @Nullable Long peakBreach,
    @Column("6.5.5: mean loss above margin, over the breaches") @Nullable Long meanBreach,
    @Column("Largest share of exposure without history, when a historical move set cover 1 or 2")
        @Nullable Double proxiedExposure)
    implements Serializable {

  /** The first day of the 12 months that end on a date. */
  public static LocalDate yearStart(LocalDate date) {
    return date.minusYears(1).plusDays(1);
  }

  /** Takes one segment's days of the 12 months. At least one must have been stressed. */
  public static Disclosure of(
      LocalDate date,
      BusinessCalendar calendar,
      List<DayCover> stressed,
      List<FundTest> tests,
      List<BacktestDay> backtested) {
    List<BacktestDay> tested = backtested.stream().filter(day -> day.observations() > 0).toList();
    long breaches = sum(tested, BacktestDay::breaches);
    long observations = sum(tested, BacktestDay::observations);
    return new Disclosure(
        date,
        stressed.get(0).worst().segment(),
        calendar.between(yearStart(date), date).size(),
        stressed.size(),
        stressed.size() - tests.size(),
        tested.size(),
        requireNonNull(peak(stressed, DayCover::cover1)),
        requireNonNull(mean(stressed, DayCover::cover1)),
        daysAbove(tests, FundTest::cover1Excess),
        peak(tests, FundTest::cover1Excess),
        peak(tested, BacktestDay::actualCover1),
        mean(tested, BacktestDay::actualCover1),
        requireNonNull(peak(stressed, DayCover::cover2)),
        requireNonNull(mean(stressed, DayCover::cover2)),
        daysAbove(tests, FundTest::cover2Excess),
        peak(tests, FundTest::cover2Excess),
        peak(tested, BacktestDay::actualCover2),
        mean(tested, BacktestDay::actualCover2),
        tested.isEmpty() ? null : breaches,
        tested.isEmpty() ? null : observations,
        tested.isEmpty() ? null : 1 - (double) breaches / observations,
        peak(tested, BacktestDay::peakExcess),
        divide(sum(tested, BacktestDay::totalExcess), breaches),
        stressed.stream()
            .flatMap(day -> Stream.of(day.worst(), day.worstForOne()))
            .filter(worst -> worst.scenarioSet().equals(HistoricalSet.NAME))
            .map(WorstCover::proxiedExposure)
            .max(Comparator.naturalOrder())
            .orElse(null));
  }

  private static @Nullable Integer daysAbove(
      List<FundTest> tests, ToLongFunction<FundTest> excess) {
    return tests.isEmpty()
        ? null
        : (int) tests.stream().filter(day -> excess.applyAsLong(day) > 0).count();
  }

  private static <T> @Nullable Long peak(List<T> days, ToLongFunction<T> pesos) {
    return days.stream().map(pesos::applyAsLong).max(Comparator.naturalOrder()).orElse(null);
  }

  private static <T> @Nullable Long mean(List<T> days, ToLongFunction<T> pesos) {
    return divide(sum(days, pesos), days.size());
  }

  private static <T> long sum(List<T> days, ToLongFunction<T> figure) {
    return days.stream().mapToLong(figure).sum();
  }

  private static @Nullable Long divide(long total, long count) {
    return count == 0
        ? null
        : BigDecimal.valueOf(total)
            .divide(BigDecimal.valueOf(count), 0, RoundingMode.HALF_EVEN)
            .longValueExact();
  }
}
