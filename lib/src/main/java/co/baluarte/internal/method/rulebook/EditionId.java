package co.baluarte.internal.method.rulebook;

import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Warning;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Optional;

/**
 * Which edition a run used.
 *
 * @param sha256 of the edition's tables, so that a later change to them shows
 */
public record EditionId(RulebookPart part, LocalDate inForce, String bulletin, String sha256)
    implements Serializable, Comparable<EditionId> {
  public record OldEdition(EditionId edition) implements Warning {}

  /** A warning if the edition is over a year older than a run's date. */
  public Optional<Finding> ageWarning(LocalDate runDate) {
    if (!inForce.plusYears(1).isBefore(runDate)) {
      return Optional.empty();
    }
    return Optional.of(new OldEdition(this).about(toString()));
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
