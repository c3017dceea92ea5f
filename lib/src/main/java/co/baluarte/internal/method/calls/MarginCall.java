package co.baluarte.internal.method.calls;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;

/** An extraordinary call on one account. */
public record MarginCall(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column(Column.MEMBER) String member,
    @Column(Column.ACCOUNT) String account,
    @Column("Its loss from the day's move on the previous day's positions in triggered groups")
        long amount)
    implements Serializable {}
