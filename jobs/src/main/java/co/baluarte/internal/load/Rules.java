package co.baluarte.internal.load;

import co.baluarte.RefusedException;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The rules that a run works under.
 *
 * @param pinnedEdition if given, the editions in force on this date are used whatever the run's
 *     date
 */
public record Rules(
    Rulebook rulebook,
    @Nullable LocalDate pinnedEdition,
    DeltaSource deltas,
    Settings settings,
    BusinessCalendar calendar) {
  public Valuation valuation(LocalDate date) {
    return Valuation.on(date, pinnedEdition, deltas);
  }

  /** The editions for a date, refused if no segment has one. */
  public List<Edition> editions(LocalDate date) {
    LocalDate inForce = Objects.requireNonNullElse(pinnedEdition, date);
    List<Edition> editions = rulebook.inForce(inForce);
    if (editions.isEmpty()) {
      throw new RefusedException(
          "No edition of the rulebook is in force on " + inForce + ".",
          "Add one with --rulebook, or pin a later one with --edition.");
    }
    return editions;
  }
}
