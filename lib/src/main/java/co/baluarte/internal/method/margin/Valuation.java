package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.hedge.HedgePair;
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
 * @param changedPair a pair that takes its recalibrated delta, whatever {@code deltas} says
 */
public record Valuation(
    LocalDate positionsDate,
    LocalDate date,
    LocalDate editionDate,
    YearMonth deltaMonth,
    DeltaSource deltas,
    @Nullable String changedPair)
    implements Serializable {

  public Valuation(
      LocalDate positionsDate,
      LocalDate date,
      LocalDate editionDate,
      YearMonth deltaMonth,
      DeltaSource deltas) {
    this(positionsDate, date, editionDate, deltaMonth, deltas, null);
  }

  public Valuation changing(String pair) {
    return new Valuation(positionsDate, date, editionDate, deltaMonth, deltas, pair);
  }

  public DeltaSource deltasOf(HedgePair pair) {
    return pair.name().equals(changedPair) ? DeltaSource.RECALIBRATED : deltas;
  }

  public static Valuation on(
      LocalDate date, @Nullable LocalDate pinnedEdition, DeltaSource deltas) {
    return new Valuation(
        date, date, Objects.requireNonNullElse(pinnedEdition, date), YearMonth.from(date), deltas);
  }

  /** The same rules, on the positions and prices of other days. */
  public Valuation applied(LocalDate positions, LocalDate prices) {
    return new Valuation(positions, prices, editionDate, deltaMonth, deltas, changedPair);
  }
}
