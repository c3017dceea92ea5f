package co.baluarte.internal.method.rulebook;

import co.baluarte.internal.method.model.Coded;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The published haircuts, and the shares that the house does not accept for a time. */
public record CollateralRules(EditionId id, List<Haircut> haircuts, List<Bar> bars)
    implements Serializable {
  public enum Kind implements Coded {
    SHARE,
    BOND
  }

  /**
   * A haircut, as a fraction of the value. A share printed at 0 counts only against the account's
   * net sale of that share.
   */
  public record Haircut(String asset, Kind kind, double haircut) implements Serializable {}

  /**
   * A period in which a share is not accepted, both days included. {@code until} is null if it has
   * no end.
   */
  public record Bar(String share, LocalDate since, @Nullable LocalDate until)
      implements Serializable {}

  public Optional<Haircut> printed(String asset) {
    return haircuts.stream().filter(row -> row.asset().equals(asset)).findFirst();
  }

  /** The lowest haircut above 0 that is printed for a kind of asset. */
  public double lowest(Kind kind) {
    return haircuts.stream()
        .filter(row -> row.kind() == kind && row.haircut() > 0)
        .mapToDouble(Haircut::haircut)
        .min()
        .orElse(0);
  }

  public boolean isBarred(String share, LocalDate date) {
    return bars.stream()
        .filter(bar -> bar.share().equals(share) && !date.isBefore(bar.since()))
        .anyMatch(bar -> bar.until() == null || !date.isAfter(bar.until()));
  }
}
