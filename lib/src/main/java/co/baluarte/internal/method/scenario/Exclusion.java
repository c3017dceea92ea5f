package co.baluarte.internal.method.scenario;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.DecisionRow;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;

/**
 * A decision to leave out the historical moves of a series or curve that end between two dates,
 * both included.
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
