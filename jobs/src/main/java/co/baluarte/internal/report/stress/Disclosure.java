package co.baluarte.internal.report.stress;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.backtest.BacktestDay;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.report.document.Cell;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One segment's CPMI-IOSCO items 4.4 and 6.5 over 12 months. A day that is not stored is left out
 * and counted; a figure with no day to rest on is null.
 *
 * @param businessDays those of the 12 months
 * @param tested the days on which some account could be backtested
 */
record Disclosure(Segment segment, int businessDays, List<Day> stressed, List<BacktestDay> tested) {
  /** The rulebook's fluctuations and the backtest are of two days. */
  static final int DAYS_TO_CLOSE_OUT = ContractMoves.CLOSE_OUT_DAYS;

  /**
   * A stressed day.
   *
   * @param resources the fund of its month and the house's capital; null if no fund is stored
   */
  record Day(LocalDate date, long cover1, long cover2, @Nullable Long resources) {}

  /** By how much a day's loss was above the prefunded resources. */
  record Excess(LocalDate date, long amount) {}

  int daysWithoutFund() {
    return (int) stressed.stream().filter(day -> day.resources() == null).count();
  }

  List<Excess> excesses(ToLongFunction<Day> loss) {
    return stressed.stream()
        .filter(day -> day.resources() != null)
        .map(day -> new Excess(day.date(), loss.applyAsLong(day) - requireNonNull(day.resources())))
        .filter(excess -> excess.amount() > 0)
        .toList();
  }

  @Nullable Integer daysAbove(ToLongFunction<Day> loss) {
    return daysWithoutFund() == stressed.size() ? null : excesses(loss).size();
  }

  @Nullable Long largestExcess(ToLongFunction<Day> loss) {
    if (daysAbove(loss) == null) {
      return null;
    }
    return excesses(loss).stream().mapToLong(Excess::amount).max().orElse(0);
  }

  @Nullable Long observations() {
    return tested.isEmpty() ? null : sum(BacktestDay::observations);
  }

  @Nullable Long breaches() {
    return tested.isEmpty() ? null : sum(BacktestDay::breaches);
  }

  Cell coverage() {
    return Cell.coverage(sum(BacktestDay::breaches), sum(BacktestDay::observations));
  }

  /** Over the breaches, and not over the days. */
  @Nullable Long meanBreach() {
    return divide(sum(BacktestDay::totalExcess), sum(BacktestDay::breaches));
  }

  static <T> @Nullable Long peak(List<T> days, ToLongFunction<T> amount) {
    return days.stream().map(amount::applyAsLong).max(Comparator.naturalOrder()).orElse(null);
  }

  static <T> @Nullable Long mean(List<T> days, ToLongFunction<T> amount) {
    return divide(days.stream().mapToLong(amount).sum(), days.size());
  }

  private long sum(ToLongFunction<BacktestDay> figure) {
    return tested.stream().mapToLong(figure).sum();
  }

  private static @Nullable Long divide(long total, long count) {
    return count == 0
        ? null
        : BigDecimal.valueOf(total)
            .divide(BigDecimal.valueOf(count), 0, RoundingMode.HALF_EVEN)
            .longValueExact();
  }
}
