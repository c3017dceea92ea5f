package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.time.LocalDate;

/** A group's own worst scenario in one set, which need not be the one that sets cover 2. */
public record GroupRisk(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column(Column.SET) String scenarioSet,
    @Column("Affiliates that default together, or a clearing member alone") String memberGroup,
    @Column("Scenario with its largest loss; the first by name on a tie") String scenario,
    @Column("That loss above margin, before individual guarantees") long worstLoss)
    implements NamedScenario {}
