package co.baluarte.internal.method.compare;

import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;

/** One member's margin on one book under two sets of rules. */
public record MarginImpact(
    @Column("Month of the deltas; for editions, the month of the date") LocalDate month,
    @Column("deltas: printed against recalibrated; editions: one edition against another")
        Kind comparison,
    @Column("Day whose positions and prices were used") LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column(Column.MEMBER) String member,
    @Column("The rules compared against") String rulesBefore,
    @Column("The rules being priced") String rulesAfter,
    @Column("Margin of its accounts under the first") long marginBefore,
    @Column("Margin of its accounts under the second") long marginAfter,
    @Column("After less before") long difference)
    implements Serializable {
  public enum Kind implements Coded {
    DELTAS,
    EDITIONS
  }
}
