package co.baluarte.internal.method.backtest;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** How often margin fell short of the real two-day loss, over a range of days. */
public record BacktestResult(
    @Column("First day of the range") LocalDate fromDate,
    @Column("Last day of the range") LocalDate toDate,
    @Column(Column.SEGMENT) Segment segment,
    @Column("accounts, share, pair or product") BacktestScope scope,
    @Column("all, a share, a pair as leg/hedge, or a product's margin group") String subject,
    @Column("Account-days; or outside accounts, two a day: long and short") long observations,
    @Column("Observations with a loss above margin") long breaches,
    @Column("1 - breaches / observations") @Nullable Double coverage,
    @Column("Largest loss above margin; per share, spread or contract outside accounts")
        long peakExcess,
    @Column("Mean loss above margin over the breaches; null with none") @Nullable Long meanExcess,
    @Column("p-value of Kupiec's test at 99%, on non-overlapping days") @Nullable Double kupiecP,
    @Column("green, yellow or red at 99%, on non-overlapping days") @Nullable Zone zone,
    @Column("Observations on non-overlapping days") long testedObservations,
    @Column("Breaches on non-overlapping days") long testedBreaches,
    @Column("Observations left out for want of prices") long observationsMissing,
    @Column("A share's or product's printed fluctuation on its last day observed")
        @Nullable Double fluctuation,
    @Column("The smallest fluctuation that would have covered 99% of its observations")
        @Nullable Double coveringFluctuation)
    implements Serializable {}
