package co.baluarte.internal.method.scenario;

import java.io.Serializable;
import java.time.LocalDate;

/**
 * A decision to leave out the historical moves of a series or curve that end between two dates,
 * both included.
 */
public record Exclusion(String series, LocalDate from, LocalDate to) implements Serializable {
  public boolean holds(LocalDate end) {
    return !end.isBefore(from) && !end.isAfter(to);
  }
}
