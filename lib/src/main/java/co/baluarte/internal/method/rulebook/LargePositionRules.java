package co.baluarte.internal.method.rulebook;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The bands and published volumes of the large-position charge. Bands ascend. */
public record LargePositionRules(EditionId id, List<Band> bands, List<Volume> volumes)
    implements Serializable {
  /** The name under which the volume of every TES margin group is published. */
  public static final String TES = "TES";

  /** A position of more than {@code over} times the daily volume has its shocks raised. */
  public record Band(double over, int daysToClose, double uplift, Citation citation)
      implements Serializable {}

  /** A daily volume in shares, or for TES in contracts. {@code until} is null if it has no end. */
  public record Volume(
      String underlying, double volume, @Nullable LocalDate until, Citation citation)
      implements Serializable {}

  public Optional<Volume> published(String underlying, LocalDate date) {
    return volumes.stream()
        .filter(row -> row.underlying().equals(underlying))
        .filter(row -> row.until() == null || !date.isAfter(row.until()))
        .findFirst();
  }
}
