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

/** The verdict of one day and segment: whether the fund of its month covers its cover 2. */
public record FundTest(
    @Column(Column.MONTH) LocalDate month,
    @Column("Stored day in that month") LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column("The fund: the sum of all contributions") long fund,
    @Column("Largest loss of one group above margin, over fund.sets") long cover1,
    @Column("Largest loss of two groups above margin, over fund.sets") long cover2,
    @Column("The fund less cover 2; negative if the fund is short") long headroom,
    @Column("enough, one_group_alert, two_groups_alert or short") Result verdict,
    @Column("The share of the fund that an alert is above; null with no alert")
        @Nullable Double alertThreshold,
    @Column("Cover 1 above the fund and the house's capital, floored at zero") long cover1Excess,
    @Column("Cover 2 above the fund and the house's capital, floored at zero") long cover2Excess)
    implements Serializable {

  /** With either alert the fund is still enough. A day that raises both has that of two groups. */
  public enum Result implements Coded {
    ENOUGH,
    ONE_GROUP_ALERT,
    TWO_GROUPS_ALERT,
    SHORT
  }

  /** The house's capital counts in the disclosure's excesses, and not in the verdict. */
  public static FundTest of(DayCover day, long fund, long houseCapital, Settings settings) {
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
        day.cover2(),
        fund - day.cover2(),
        verdict,
        verdict == Result.SHORT ? null : alert.map(FundAlert::threshold).orElse(null),
        Math.max(0, day.cover1() - fund - houseCapital),
        Math.max(0, day.cover2() - fund - houseCapital));
  }

  public boolean isShort() {
    return verdict == Result.SHORT;
  }
}
