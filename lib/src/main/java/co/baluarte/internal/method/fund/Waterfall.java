package co.baluarte.internal.method.fund;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.Cover;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Who bears the loss of one day's worst scenario, under one month's fund. The layers add up to it.
 */
public record Waterfall(
    @Column(Column.MONTH) LocalDate month,
    @Column(Column.SEGMENT) Segment segment,
    @Column("Stored day, in the month or the 90 days before it") LocalDate date,
    @Column(Column.SET) String scenarioSet,
    @Column("The day's worst scenario over fund.sets") String scenario,
    @Column(Cover.FIRST_GROUP) String firstGroup,
    @Column("Group with the next largest; null unless it has a loss") @Nullable String secondGroup,
    @Column("The defaulters' loss before margin") long loss,
    @Column("Layer 1: the defaulters' margin that the loss uses") long defaultersMargin,
    @Column("Layer 2: the defaulters' contributions") long defaultersContributions,
    @Column("Layer 3: the house's own capital") long houseCapital,
    @Column("Layer 4: the survivors' contributions") long survivorsContributions,
    @Column("What is left after all four") long uncovered,
    @Column("The fund: the sum of all contributions") long fund,
    @Column("The house's capital that stands ready, used or not") long houseCapitalAvailable,
    @Column(
            value =
                "Between layers 1 and 2: the defaulters' individual guarantees; null in a run of an"
                    + " earlier release",
            since = 3)
        @Nullable Long individualGuarantees)
    implements Serializable {
  public long guarantees() {
    return Objects.requireNonNullElse(individualGuarantees, 0L);
  }

  /** What is left for the fund and the house. */
  public long cover2() {
    return loss - defaultersMargin - guarantees();
  }
}
