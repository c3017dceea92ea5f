package co.baluarte.internal.method.backtest;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;

/** One day's accounts under the moves that really followed. */
public record BacktestDay(
    @Column("Day whose positions were frozen") LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column("Accounts observed") long observations,
    @Column("Accounts with a loss above margin") long breaches,
    @Column("Largest loss above margin") long peakExcess,
    @Column("Sum of the losses above margin") long totalExcess,
    @Column("Accounts left out, because nothing they hold has later prices")
        long observationsMissing,
    @Column("Largest group's loss above margin under the actual moves") long actualCover1,
    @Column("Two largest groups' loss above margin under the actual moves") long actualCover2)
    implements Serializable {}
