package co.baluarte.internal.method.fund;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;

/** What one surviving member loses in one day's waterfall. */
public record SurvivorCost(
    @Column(Column.MONTH) LocalDate month,
    @Column(Column.SEGMENT) Segment segment,
    @Column("Stored day of the waterfall") LocalDate date,
    @Column("Clearing member outside the defaulting groups") String member,
    @Column("Its contribution") long contribution,
    @Column("The part of it that is used") long cost)
    implements Serializable {}
