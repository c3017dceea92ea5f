package co.baluarte.internal.method.fund;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;

/** A day on which one or two groups would use more of the fund than the settings allow. */
public record FundAlert(
    @Column(Column.MONTH) LocalDate month,
    @Column(Column.SEGMENT) Segment segment,
    @Column("Stored day, in the month or the 90 days before it") LocalDate date,
    @Column("1 or 2: how many groups default") int defaults,
    @Column("Their largest loss above margin in any scenario") long loss,
    @Column("The fund: the sum of all contributions") long fund,
    @Column("The share of the fund above which the alert is raised") double threshold)
    implements Serializable {}
