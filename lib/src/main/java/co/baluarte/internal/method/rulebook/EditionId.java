package co.baluarte.internal.method.rulebook;

import co.baluarte.internal.method.finding.Finding;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Optional;

/**
 * Which edition a run used.
 *
 * @param part derivatives, equities or large-positions
 * @param sha256 of the edition's tables, so that a later change to them shows
 */
public record EditionId(String part, LocalDate inForce, String bulletin, String sha256)
    implements Serializable, Comparable<EditionId> {
  /** A warning if the edition is over a year older than a run's date. */
  public Optional<Finding> ageWarning(LocalDate runDate) {
    if (!inForce.plusYears(1).isBefore(runDate)) {
      return Optional.empty();
    }
    return Optional.of(
        Finding.warning(
            "old_edition",
            toString(),
            "The edition %s is over a year older than the run. CRCC may have replaced it; add newer"
                + " ones with --rulebook.",
            "La edición %s tiene más de un año a la fecha del cálculo. La CRCC puede haberla"
                + " reemplazado; agregue las más recientes con --rulebook.",
            this));
  }

  @Override
  public int compareTo(EditionId other) {
    return toString().compareTo(other.toString());
  }

  @Override
  public String toString() {
    return part + "/" + inForce;
  }
}
