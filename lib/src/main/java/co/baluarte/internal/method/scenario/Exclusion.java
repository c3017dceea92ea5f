package co.baluarte.internal.method.scenario;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.DecisionRow;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;

/**
 * The moves of a series, or of a curve, that end from one date to another. They count as having no
 * history.
 */
public record Exclusion(String series, LocalDate from, LocalDate to) implements Serializable {
  public static List<Exclusion> of(List<DecisionRow> decisions) {
    return decisions.stream()
        .filter(row -> row.action() == DecisionRow.Action.EXCLUDE)
        .map(
            row ->
                new Exclusion(row.series(), requireNonNull(row.from()), requireNonNull(row.to())))
        .toList();
  }

  public boolean holds(LocalDate end) {
    return !end.isBefore(from) && !end.isAfter(to);
  }
}
