package co.baluarte.internal.method.backtest;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;

/** An account whose margin fell short of its real loss. */
public record Breach(
    @Column("Day whose positions were frozen") LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column(Column.MEMBER) String member,
    @Column(Column.ACCOUNT) String account,
    @Column("Position margin") long margin,
    @Column("The worse close-out cost of the next two business days") long loss)
    implements Serializable {}
