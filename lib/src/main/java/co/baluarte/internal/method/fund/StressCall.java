package co.baluarte.internal.method.fund;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;

/**
 * The individual guarantee that a group must hold on a day when two groups would use too much of
 * the fund.
 */
public record StressCall(
    @Column(Column.MONTH) LocalDate month,
    @Column("Stored day in that month") LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column("Affiliates that default together, or a clearing member alone") String memberGroup,
    @Column("Its largest loss above margin, over fund.sets") long worstLoss,
    @Column("That loss less alert.one_group of the fund") long required,
    @Column("Its individual guarantees") long held,
    @Column("Required less held, floored at zero") long call)
    implements Serializable {}
