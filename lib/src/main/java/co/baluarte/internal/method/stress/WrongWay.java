package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A day's cover 2 in one set, if each defaulting group's own shares also become worthless. */
public record WrongWay(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column(Column.SET) String scenarioSet,
    @Column("Scenario with the largest such cover 2; the first by name on a tie") String scenario,
    @Column(Cover.FIRST_GROUP) String firstGroup,
    @Column(Cover.ITS_LOSS) long firstLoss,
    @Column(Cover.SECOND_GROUP) @Nullable String secondGroup,
    @Column(Cover.ITS_LOSS) long secondLoss,
    @Column(Cover.BOTH) long cover2)
    implements Serializable {}
