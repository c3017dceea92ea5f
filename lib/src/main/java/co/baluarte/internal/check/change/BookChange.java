package co.baluarte.internal.check.change;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** One measure of a segment's day, and how it differs from the stored day before. */
public record BookChange(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column(
            "exposure, new_trades, house_part, priced_part, reversed, turnover, unchanged,"
                + " accounts, margin, cover2, collateral or shortfall")
        Measure measure,
    @Column("The product or scenario set; else the segment again") String subject,
    @Column("Pesos, a count or a fraction") double value,
    @Column(
            "The change that is not explained, for one day: the logarithm of a ratio, or a"
                + " fraction. Null with nothing to compare.")
        @Nullable Double change,
    @Column("Whether that was beyond its limit") boolean unusual)
    implements Serializable {

  /** What the days of one series of changes have in common. */
  record Topic(Segment segment, Measure measure, String subject) {}

  Topic topic() {
    return new Topic(segment, measure, subject);
  }
}
