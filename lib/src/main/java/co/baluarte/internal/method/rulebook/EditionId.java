package co.baluarte.internal.method.rulebook;

import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Warning;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Optional;

/**
 * Which edition a run used.
 *
 * @param printed the day on which its bulletin took effect: for a proposal, that of the one it is
 *     based on
 * @param sha256 of the edition's tables, so that a later change to them shows
 */
public record EditionId(
    RulebookPart part, LocalDate inForce, LocalDate printed, String bulletin, String sha256)
    implements Serializable, Comparable<EditionId> {
  public record OldEdition(EditionId edition) implements Warning {}

  @Code("old_edition")
  record OldBasis(EditionId edition, LocalDate printed) implements Warning {}

  /** A warning if the edition's bulletin is over a year older than a run's date. */
  public Optional<Finding> ageWarning(LocalDate runDate) {
    if (!printed.plusYears(1).isBefore(runDate)) {
      return Optional.empty();
    }
    Warning old = printed.equals(inForce) ? new OldEdition(this) : new OldBasis(this, printed);
    return Optional.of(old.about(toString()));
  }

  @Override
  public int compareTo(EditionId other) {
    return toString().compareTo(other.toString());
  }

  @Override
  public String toString() {
    return part.code() + "/" + inForce;
  }
}
