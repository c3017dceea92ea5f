package co.baluarte.internal.method.fund;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.model.Settings;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/** A day on which one or two groups would use more of the fund than the settings allow. */
public record FundAlert(
    @Column(Column.MONTH) LocalDate month,
    @Column(Column.SEGMENT) Segment segment,
    @Column("Stored day, in the month or the 90 days before it") LocalDate date,
    @Column("1 or 2: how many groups default") int defaults,
    @Column("Their largest loss above margin in any scenario") long loss,
    @Column("The fund: the sum of all contributions") long fund,
    @Column("The share of the fund above which the alert is raised") double threshold)
    implements Serializable {
  /** Raised where cover 1 or cover 2 > its threshold x the pesos paid in (assumption). */
  static List<FundAlert> raised(LocalDate month, DayCover day, long fund, Settings settings) {
    Segment segment = day.worst().segment();
    LocalDate date = day.worst().date();
    return Stream.of(
            new FundAlert(month, segment, date, 1, day.cover1(), fund, settings.oneGroupAlert()),
            new FundAlert(month, segment, date, 2, day.cover2(), fund, settings.twoGroupsAlert()))
        .filter(alert -> alert.loss() > alert.threshold() * fund)
        .toList();
  }
}
