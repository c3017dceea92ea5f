package co.baluarte.internal.method.compare;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;

/** What one pair's new delta does to a segment's margin, with every other delta as printed. */
public record DeltaImpact(
    @Column(Column.MONTH) LocalDate month,
    @Column(Column.SEGMENT) Segment segment,
    @Column("The share or fund that is hedged") String leg,
    @Column("The index, fund or share that hedges it") String hedge,
    @Column("Day whose positions and prices were used") LocalDate date,
    @Column("Margin under this new delta alone, less that under the printed ones") long difference,
    @Column("Sum of the members' changes, each without its sign") long grossDifference)
    implements Serializable {}
