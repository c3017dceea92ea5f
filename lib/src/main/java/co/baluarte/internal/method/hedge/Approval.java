package co.baluarte.internal.method.hedge;

import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A committee's decision on one pair's delta or credit. Rows are only ever added. */
public record Approval(
    @Column("First day of the month whose pack was decided on") LocalDate month,
    @Column("The same for all the rows of one approval") String id,
    @Column("The name that the approver gave; nothing proves it") String approvedBy,
    @Column("When it was recorded") Instant approvedAt,
    @Column("The minutes in which it was decided") String minutes,
    @Column("First day of the approved edition") LocalDate inForceFrom,
    @Column(Column.SEGMENT) Segment segment,
    @Column("The share or fund that is hedged") String leg,
    @Column("The index, fund or share that hedges it") String hedge,
    @Column("delta or credit") Figure figure,
    @Column("False for a change that was rejected") boolean approved,
    @Column(
            "The figure in force before: a credit as a fraction, or units of the hedge for one of"
                + " the leg")
        double valueBefore,
    @Column("The figure that was approved or rejected, in the same unit") double valueAfter,
    @Column("The segment's margin before all the approved changes; null with no positions")
        @Nullable Long marginBefore,
    @Column("The same after them") @Nullable Long marginAfter,
    @Column("The segment's cover 2 before them; null with no positions")
        @Nullable Long cover2Before,
    @Column("The same after them") @Nullable Long cover2After)
    implements Serializable {

  public enum Figure implements Coded {
    DELTA,
    CREDIT
  }

  /** The latest of some decisions on one figure of a pair. */
  public static Optional<Approval> latest(
      List<Approval> decisions, HedgeRatio pair, Figure figure) {
    return decisions.stream()
        .filter(
            row ->
                row.figure == figure
                    && row.segment == pair.segment()
                    && row.leg.equals(pair.leg())
                    && row.hedge.equals(pair.hedge()))
        .max(Comparator.comparing(Approval::month).thenComparing(Approval::approvedAt));
  }

  /**
   * The rejection that stands against a pair's new delta. It stands for as long as the same change
   * comes up again, so that a committee is not asked the same thing every month.
   */
  public static Optional<Approval> standingRejection(List<Approval> decisions, HedgeRatio ratio) {
    return latest(decisions, ratio, Figure.DELTA)
        .filter(
            row ->
                !row.approved
                    && ratio.drifted()
                    && row.valueBefore == ratio.publishedUnits()
                    && row.valueAfter == ratio.recalibratedUnits());
  }
}
