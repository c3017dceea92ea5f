package co.baluarte.internal.method.hedge;

import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** How one kind of delta hedged a pair in the twelve months before a recalibration. */
public record HedgeTest(
    @Column(Column.MONTH) LocalDate month,
    @Column(Column.SEGMENT) Segment segment,
    @Column("The share or fund that is hedged (X)") String leg,
    @Column("The index, fund or share that hedges it (H)") String hedge,
    @Column(
            "printed: the edition's; rule: each month's rounded delta; least_squares: its"
                + " empirical_ratio")
        Delta delta,
    @Column("Two-day moves tested") int days,
    @Column("1 less the variance of the hedged move over the unhedged; null if the leg never moved")
        @Nullable Double varianceRemoved,
    @Column("Hedged moves larger than the margin left after the credit") int breaches,
    @Column(
            "For the rule, the further share of variance that its unrounded ratio would have"
                + " removed")
        @Nullable Double roundingCost)
    implements Serializable {

  public enum Delta implements Coded {
    PRINTED,
    RULE,
    LEAST_SQUARES
  }

  public boolean isOf(HedgeRatio ratio) {
    return segment == ratio.segment() && leg.equals(ratio.leg()) && hedge.equals(ratio.hedge());
  }
}
