package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.time.LocalDate;

/** One clearing member's loss in one scenario. */
public record MemberStress(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column(Column.SET) String scenarioSet,
    @Column(Column.SCENARIO) String scenario,
    @Column(Column.CLEARING_MEMBER) String member,
    @Column("Loss above margin, floored at zero") long uncoveredLoss)
    implements NamedScenario {}
