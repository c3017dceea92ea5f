package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.model.Column;
import java.io.Serializable;
import java.time.LocalDate;

/** A position whose margin and stress are raised for its size. */
public record LargePosition(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.MEMBER) String member,
    @Column(Column.ACCOUNT) String account,
    @Column("The share, or the TES margin group") String subject,
    @Column("Net shares or TES contracts, of the previous business day if the input has it")
        double netPosition,
    @Column("Average daily volume, in the same unit") double dailyVolume,
    @Column("Days taken to close it") int daysToClose,
    @Column("Rise in the fluctuation and the price shocks, as a fraction") double uplift)
    implements Serializable {}
