package co.baluarte.internal.method.collateral;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;

/** One account's collateral against its margin. */
public record AccountCollateral(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column(Column.MEMBER) String member,
    @Column(Column.ACCOUNT) String account,
    @Column("Position margin") long margin,
    @Column("Market value of what is pledged to this segment") long posted,
    @Column("Value of the eligible part, after the limit on shares and after haircuts")
        long eligible,
    @Column("Margin less eligible value, floored at zero") long shortfall)
    implements Serializable {}
