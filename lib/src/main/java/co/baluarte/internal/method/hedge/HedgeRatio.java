package co.baluarte.internal.method.hedge;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.DeltaFormula;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.OffsetRule;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** One pair's recalibration for one month. */
public record HedgeRatio(
    @Column(Column.MONTH) LocalDate month,
    @Column(Column.SEGMENT) Segment segment,
    @Column("The share or fund that is hedged (X)") String leg,
    @Column("The index, fund or share that hedges it (H)") String hedge,
    @Column("ok, no_credit or insufficient_history") HedgeStatus status,
    @Column("The pair's credit, as a fraction") double credit,
    @Column("The bulletin's beta: credit x leg's fluctuation / hedge's fluctuation") double beta,
    @Column("Mean of beta x leg's close / hedge's close; null unless the status is ok")
        @Nullable Double ratio,
    @Column("Units of the leg in one spread, recalibrated") @Nullable Long deltaLeg,
    @Column("Units of the hedge in one spread, recalibrated") @Nullable Long deltaHedge,
    @Column("Units of the leg in one spread, as printed") @Nullable Double publishedLeg,
    @Column("Units of the hedge in one spread, as printed") @Nullable Double publishedHedge,
    @Column("First day that counts; null if none does") @Nullable LocalDate windowStart,
    @Column("Last business day before the month") LocalDate windowEnd,
    @Column("Business days that count, carried closes included") int observations,
    @Column("Least-squares beta of the leg's daily returns on the hedge's")
        @Nullable Double empiricalBeta,
    @Column("Standard error of that beta") @Nullable Double empiricalBetaError,
    @Column("Correlation of the daily returns") @Nullable Double correlation,
    @Column("Minimum-variance ratio: that beta x mean of leg's close / hedge's close")
        @Nullable Double empiricalRatio,
    @Column("Why the empirical figures are null") @Nullable String empiricalNote,
    @Column(value = "Days of the window on which both legs have a close of their own", since = 3)
        @Nullable Integer tradedDays,
    @Column(value = "Correlation of the returns from each of those days to the next", since = 3)
        @Nullable Double matchedCorrelation,
    @Column(value = "Least matched correlation of this window and the twelve before it", since = 3)
        @Nullable Double lowestCorrelation,
    @Column(value = "That figure rounded down to 5%, and at most the credit", since = 3)
        @Nullable Double proposedCredit)
    implements Serializable {

  /** Whether the pair has both a printed and a recalibrated delta, and they differ. */
  public boolean drifted() {
    return deltaLeg != null
        && deltaHedge != null
        && publishedLeg != null
        && publishedHedge != null
        && deltaHedge * publishedLeg != publishedHedge * deltaLeg;
  }

  /** Carried closes understate a thin share's correlation, so the credit must be above both. */
  public boolean isCreditAboveCorrelation() {
    return correlation != null
        && credit > correlation
        && (matchedCorrelation == null || credit > matchedCorrelation);
  }

  /** Units of the hedge for one of the leg, as printed; NaN if no delta is. */
  public double publishedUnits() {
    return publishedLeg == null || publishedHedge == null
        ? Double.NaN
        : publishedHedge / publishedLeg;
  }

  /** The same, recalibrated and rounded. */
  public double recalibratedUnits() {
    return deltaLeg == null || deltaHedge == null ? Double.NaN : (double) deltaHedge / deltaLeg;
  }

  /** Whether it was computed from a pair's credit, fluctuations and printed delta. */
  public boolean restsOn(HedgePair pair) {
    return pair.segment() == segment
        && pair.name().equals(pair())
        && pair.credit() == credit
        && pair.beta() == beta
        && Double.compare(pair.publishedHedge() / pair.publishedLeg(), publishedUnits()) == 0;
  }

  /** Whether the evidence asks for a lower credit. */
  public boolean proposesCredit() {
    return proposedCredit != null && proposedCredit < credit;
  }

  /** Whether a rule of an edition is one of this pair's. */
  public boolean isOf(Edition edition, OffsetRule rule) {
    return edition.segment() == segment
        && rule.formula() != DeltaFormula.NONE
        && HedgePair.of(edition, rule).name().equals(pair());
  }

  /** As {@link HedgePair#name}. */
  public String pair() {
    return leg + "/" + hedge;
  }

  /** Whether the delta has crossed one for one, as from a printed 1/2 to a recalibrated 2/1. */
  public boolean inverted() {
    return deltaLeg != null
        && deltaHedge != null
        && publishedLeg != null
        && publishedHedge != null
        && (deltaHedge - deltaLeg) * (publishedHedge - publishedLeg) < 0;
  }

  /**
   * Whether a spread of these units would have a {@link ThinCredit}. Since ratio = c (F_X P_X) /
   * (F_H P_H), the legs' risks are in the proportion legUnits x ratio / c to hedgeUnits.
   */
  public boolean isThinAt(@Nullable Number legUnits, @Nullable Number hedgeUnits) {
    return ratio != null
        && legUnits != null
        && hedgeUnits != null
        && hedgeUnits.doubleValue() > 0
        && ThinCredit.check(
                pair(), credit, legUnits.doubleValue() * ratio / credit, hedgeUnits.doubleValue())
            .isPresent();
  }
}
