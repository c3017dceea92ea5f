package co.baluarte.internal.load;

import co.baluarte.RefusedException;
import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.method.finding.Refusal;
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
    BusinessCalendar calendar,
    Aliases aliases) {
  record NoEditionInForce(LocalDate date) implements Refusal {}

  public Valuation valuation(LocalDate date) {
    return Valuation.on(date, pinnedEdition, deltas);
  }

  public LocalDate editionDate(LocalDate date) {
    return Objects.requireNonNullElse(pinnedEdition, date);
  }

  /** Reads the editions for a date before they are asked for. */
  void readAhead(LocalDate date) {
    try {
      rulebook.inForce(editionDate(date));
    } catch (RefusedException toldIfTheRunNeedsIt) {
      // A faulty edition is not remembered, so it is refused again when it is asked for.
    }
  }

  /** The editions for a date, refused if no segment has one. */
  public List<Edition> editions(LocalDate date) {
    LocalDate inForce = editionDate(date);
    List<Edition> editions = rulebook.inForce(inForce);
    if (editions.isEmpty()) {
      throw new NoEditionInForce(inForce).exception();
    }
    return editions;
  }
}
