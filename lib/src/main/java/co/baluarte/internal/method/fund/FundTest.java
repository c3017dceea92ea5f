package co.baluarte.internal.method.fund;

import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.model.Settings;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The verdict of one day and segment: whether the day's fund covers what individual guarantees
 * leave of its cover 2.
 */
public record FundTest(
    @Column(Column.MONTH) LocalDate month,
    @Column("Stored day in that month") LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column("The fund: the sum of all contributions") long fund,
    @Column("Largest loss of one group above margin and individual guarantees, over fund.sets")
        long cover1,
    @Column("Largest loss of two groups above margin, over fund.sets") long cover2,
    @Column("The same above individual guarantees too, with the groups ranked again")
        long cover2AfterGuarantees,
    @Column("The fund less that; negative if the fund is short") long headroom,
    @Column("enough, one_group_alert, two_groups_alert or short") Result verdict,
    @Column("The share of the fund that an alert is above; null with no alert")
        @Nullable Double alertThreshold,
    @Column("Cover 1 above the fund and the house's capital, floored at zero") long cover1Excess,
    @Column("Cover 2 above the fund and the house's capital, floored at zero") long cover2Excess,
    @Column("Whether the fund is the one paid in, and not the computed one") boolean paidIn,
    @Column("The house's capital in this segment") long houseCapital)
    implements Serializable {

  /** With either alert the fund is still enough. A day that raises both has that of two groups. */
  public enum Result implements Coded {
    ENOUGH,
    ONE_GROUP_ALERT,
    TWO_GROUPS_ALERT,
    SHORT
  }

  /** The house's capital counts in the disclosure's excesses, and not in the verdict. */
  public static FundTest of(DayRisk risk, Layers layers, Settings settings) {
    DayCover day = risk.guaranteed();
    long fund = layers.fund();
    long houseCapital = layers.houseCapital();
    LocalDate date = day.worst().date();
    LocalDate month = date.withDayOfMonth(1);
    Optional<FundAlert> alert =
        FundAlert.raised(month, day, fund, settings).stream()
            .max(Comparator.comparingInt(FundAlert::defaults));
    Result verdict =
        day.isAbove(fund)
            ? Result.SHORT
            : alert
                .map(
                    raised ->
                        raised.defaults() == 2 ? Result.TWO_GROUPS_ALERT : Result.ONE_GROUP_ALERT)
                .orElse(Result.ENOUGH);
    return new FundTest(
        month,
        date,
        day.worst().segment(),
        fund,
        day.cover1(),
        risk.cover().cover2(),
        day.cover2(),
        fund - day.cover2(),
        verdict,
        verdict == Result.SHORT ? null : alert.map(FundAlert::threshold).orElse(null),
        Math.max(0, day.cover1() - fund - houseCapital),
        Math.max(0, day.cover2() - fund - houseCapital),
        layers.paidIn(),
        houseCapital);
  }

  public boolean isShort() {
    return verdict == Result.SHORT;
  }
}
