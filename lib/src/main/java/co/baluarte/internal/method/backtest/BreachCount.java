package co.baluarte.internal.method.backtest;

import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.method.stress.DefaultChain;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * Counts the observations in which a loss exceeded margin. Counts from different tasks can be
 * added.
 */
public final class BreachCount implements Serializable {
  static final double BREACH_RATE = 0.01;

  private long observations;
  private long breaches;
  private long missing;
  private long peakExcess;
  private long totalExcess;
  private long tested;
  private long testedBreaches;

  /**
   * Whether a day counts in the statistical tests. They need two-day periods that do not overlap,
   * so they take every second business day from the start of the range.
   */
  public static boolean isTested(LocalDate date, LocalDate from, BusinessCalendar calendar) {
    return (calendar.dayOnOrBefore(date) - calendar.dayOnOrAfter(from))
            % ContractMoves.CLOSE_OUT_DAYS
        == 0;
  }

  /** Adds one observation. Its excess is cost - margin, in pesos, and a breach if positive. */
  public void add(double cost, double margin, boolean isTested) {
    double excess = DefaultChain.uncovered(cost, margin);
    int breach = excess > 0 ? 1 : 0;
    long pesos = (long) Math.rint(Math.max(0, excess));
    observations++;
    breaches += breach;
    peakExcess = Math.max(peakExcess, pesos);
    totalExcess += pesos;
    tested += isTested ? 1 : 0;
    testedBreaches += isTested ? breach : 0;
  }

  /** Counts observations that could not be made for want of prices. */
  void addMissing(long count) {
    missing += count;
  }

  public BreachCount addAll(BreachCount other) {
    observations += other.observations;
    breaches += other.breaches;
    missing += other.missing;
    peakExcess = Math.max(peakExcess, other.peakExcess);
    totalExcess += other.totalExcess;
    tested += other.tested;
    testedBreaches += other.testedBreaches;
    return this;
  }

  /** Adds the accounts of a day that was tested earlier. */
  public void add(BacktestDay day, boolean isTested) {
    observations += day.observations();
    breaches += day.breaches();
    missing += day.observationsMissing();
    peakExcess = Math.max(peakExcess, day.peakExcess());
    totalExcess += day.totalExcess();
    tested += isTested ? day.observations() : 0;
    testedBreaches += isTested ? day.breaches() : 0;
  }

  public long observations() {
    return observations;
  }

  public long missing() {
    return missing;
  }

  public BacktestResult result(
      LocalDate from,
      LocalDate to,
      Segment segment,
      BacktestScope scope,
      String subject,
      @Nullable Double fluctuation,
      @Nullable Double needed) {
    return new BacktestResult(
        from,
        to,
        segment,
        scope,
        subject,
        observations,
        breaches,
        observations == 0 ? null : 1 - (double) breaches / observations,
        peakExcess,
        breaches == 0 ? null : (long) Math.rint((double) totalExcess / breaches),
        tested == 0 ? null : Kupiec.of(tested, testedBreaches, BREACH_RATE).pValue(),
        tested == 0 ? null : Zone.of(tested, testedBreaches, BREACH_RATE),
        tested,
        testedBreaches,
        missing,
        fluctuation,
        needed);
  }

  public BacktestDay day(LocalDate date, Segment segment, long cover1, long cover2) {
    return new BacktestDay(
        date, segment, observations, breaches, peakExcess, totalExcess, missing, cover1, cover2);
  }
}
