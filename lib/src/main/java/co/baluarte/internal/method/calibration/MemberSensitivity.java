package co.baluarte.internal.method.calibration;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;

/** One member's margin under one change of a {@link Sensitivity}. */
public record MemberSensitivity(
    @Column(Column.MONTH) LocalDate month,
    @Column(Column.SEGMENT) Segment segment,
    @Column(Sensitivity.CHANGE) Sensitivity.Change change,
    @Column(Column.MEMBER) String member,
    @Column("Margin of its accounts") long margin)
    implements Serializable {}
