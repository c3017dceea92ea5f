package co.baluarte.internal.method.hedge;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.PriceHistory;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.jspecify.annotations.Nullable;

/**
 * Tests a pair's deltas on the months before {@code month} (assumption). Each earlier month's delta
 * is the one known at its start, and is held through it.
 */
record OutOfSample(
    HedgePair pair,
    PriceHistory leg,
    PriceHistory hedge,
    BusinessCalendar calendar,
    YearMonth month) {

  private static final int MOVE_DAYS = 2;

  /**
   * One two-day move, with its month's estimate. The changes are in price units, net of dividends.
   */
  private record Day(
      HedgeRatio known, double legClose, double hedgeClose, double legChange, double hedgeChange) {

    /** dX - h dH, for h units of the hedge against one of the leg. */
    double hedged(double units) {
      return legChange - units * hedgeChange;
    }
  }

  /** Takes the earlier months' estimates. A delta with no day to test it on has no row. */
  List<HedgeTest> of(List<HedgeRatio> estimates) {
    List<Day> days =
        estimates.stream().filter(known -> known.ratio() != null).flatMap(this::daysOf).toList();
    return Arrays.stream(HedgeTest.Delta.values())
        .flatMap(delta -> test(delta, days).stream())
        .toList();
  }

  /**
   * A move may not reach the month being recalibrated, nor follow a split that the delta did not
   * know of.
   */
  private Stream<Day> daysOf(HedgeRatio known) {
    int first = calendar.dayOnOrAfter(known.month());
    int last =
        Math.min(
            PairSeries.windowEnd(YearMonth.from(known.month()).plusMonths(1), calendar),
            PairSeries.windowEnd(month, calendar) - MOVE_DAYS);
    return IntStream.rangeClosed(first, last)
        .filter(
            day ->
                Math.max(leg.lastSplitDay(day + MOVE_DAYS), hedge.lastSplitDay(day + MOVE_DAYS))
                    < first)
        .mapToObj(
            day ->
                new Day(
                    known, leg.close(day), hedge.close(day), change(leg, day), change(hedge, day)));
  }

  private static double change(PriceHistory history, int day) {
    return history.close(day) * history.move(day, day + MOVE_DAYS);
  }

  private Optional<HedgeTest> test(HedgeTest.Delta delta, List<Day> all) {
    ToDoubleFunction<Day> units = day -> units(delta, day.known());
    List<Day> days = all.stream().filter(day -> !Double.isNaN(units.applyAsDouble(day))).toList();
    if (days.isEmpty()) {
      return Optional.empty();
    }
    Double removed = varianceRemoved(days, units);
    Double unrounded =
        delta == HedgeTest.Delta.RULE
            ? varianceRemoved(days, day -> requireNonNull(day.known().ratio()))
            : null;
    return Optional.of(
        new HedgeTest(
            month.atDay(1),
            pair.segment(),
            pair.leg(),
            pair.hedge(),
            delta,
            days.size(),
            removed,
            (int) days.stream().filter(day -> isBreach(day, units.applyAsDouble(day))).count(),
            removed == null || unrounded == null ? null : unrounded - removed));
  }

  /** Units of the hedge for one of the leg; NaN if there is no such delta. */
  private double units(HedgeTest.Delta delta, HedgeRatio known) {
    return switch (delta) {
      case PRINTED -> pair.publishedHedge() / pair.publishedLeg();
      case RULE -> known.recalibratedUnits();
      case LEAST_SQUARES -> Objects.requireNonNullElse(known.empiricalRatio(), Double.NaN);
    };
  }

  /** |dX - h dH| > (1 - c)(F_X X + |h| F_H H), the margin that the spread keeps. */
  private boolean isBreach(Day day, double units) {
    double outright =
        pair.legFluctuation() * day.legClose()
            + Math.abs(units) * pair.hedgeFluctuation() * day.hedgeClose();
    return Math.abs(day.hedged(units)) > (1 - pair.credit()) * outright;
  }

  /** 1 - var((dX - h dH) / X) / var(dX / X); null if the leg never moved. */
  private static @Nullable Double varianceRemoved(List<Day> days, ToDoubleFunction<Day> units) {
    double unhedged = variance(days, day -> 0);
    return unhedged > 0 ? 1 - variance(days, units) / unhedged : null;
  }

  private static double variance(List<Day> days, ToDoubleFunction<Day> units) {
    return new Variance()
        .evaluate(
            days.stream()
                .mapToDouble(day -> day.hedged(units.applyAsDouble(day)) / day.legClose())
                .toArray());
  }
}
