package co.baluarte.internal.stress;

import co.baluarte.internal.input.Segment;
import co.baluarte.internal.table.Column;
import java.io.Serializable;
import java.time.LocalDate;

/** One clearing member's loss in one scenario. */
public record MemberStress(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column(Column.SET) String scenarioSet,
    @Column(Column.SCENARIO) String scenario,
    @Column(Column.CLEARING_MEMBER) String member,
    @Column("Loss above margin, floored at zero") long uncoveredLoss)
    implements Serializable {}
