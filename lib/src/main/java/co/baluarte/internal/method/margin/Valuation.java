package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.model.DeltaSource;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Which positions are valued, at which prices, under which rules. A plain run has one date for all;
 * comparisons mix them.
 *
 * @param editionDate the editions used are those in force on this date
 * @param deltaMonth the month whose recalibrated deltas are used
 */
public record Valuation(
    LocalDate positionsDate,
    LocalDate date,
    LocalDate editionDate,
    YearMonth deltaMonth,
    DeltaSource deltas)
    implements Serializable {
  public static Valuation on(
      LocalDate date, @Nullable LocalDate pinnedEdition, DeltaSource deltas) {
    return new Valuation(
        date, date, Objects.requireNonNullElse(pinnedEdition, date), YearMonth.from(date), deltas);
  }

  /** The same rules, on the positions and prices of other days. */
  public Valuation applied(LocalDate positions, LocalDate prices) {
    return new Valuation(positions, prices, editionDate, deltaMonth, deltas);
  }
}
