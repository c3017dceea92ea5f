package co.baluarte.internal.method.compare;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;

/** What one pair's proposed credit does to a segment's margin, with all else as in force. */
public record CreditImpact(
    @Column(Column.MONTH) LocalDate month,
    @Column(Column.SEGMENT) Segment segment,
    @Column("The share or fund that is hedged") String leg,
    @Column("The index, fund or share that hedges it") String hedge,
    @Column("Margin under this proposed credit alone, less that under the credits in force")
        long difference)
    implements Serializable {}
