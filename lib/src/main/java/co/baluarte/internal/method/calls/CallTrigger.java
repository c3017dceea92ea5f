package co.baluarte.internal.method.calls;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;

/** A margin group whose price moved enough to trigger extraordinary calls. */
public record CallTrigger(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column("Margin group held on the previous business day") String marginGroup,
    @Column("Its largest price move since the previous close, as a fraction") double move,
    @Column("The move that triggers a call") double callFluctuation)
    implements Serializable {}
