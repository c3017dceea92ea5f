package co.baluarte.internal.method.fund;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.FundRule;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;

/** The fund that one rule gives for one month. */
public record DefaultFund(
    @Column(Column.MONTH) LocalDate month,
    @Column(Column.SEGMENT) Segment segment,
    @Column("peak or average") FundRule rule,
    @Column("Size, with the buffer and the floor") long size,
    @Column("Stored days in the 90 calendar days before the month") int days,
    @Column("Business days in those 90 with no stored result") int daysMissing,
    @Column("Those stored days on which cover 2 was above the size") int daysAbove,
    @Column("Whether this is the rule that members pay by") boolean inForce,
    @Column("Stored days in the month itself") int daysInMonth,
    @Column("Those on which cover 2 was above the size") int daysAboveInMonth)
    implements Serializable {}
