package co.baluarte.internal.method.scenario;

import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.model.ScenarioRow;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.Edition;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * One way of making scenarios. To add a set, implement this and list it in {@link
 * ScenarioChoice#ALL}.
 */
public interface ScenarioSet {
  /**
   * What a run's scenarios may be made from.
   *
   * @param contracts all that any day up to {@code last} holds or pledges
   * @param userRows the rows of the user's scenario file
   */
  record Run(
      BookOutline book,
      List<PricedContract> contracts,
      LocalDate last,
      List<ScenarioRow> userRows,
      List<Exclusion> excluded) {}

  /** One segment on one day of a run. */
  record Day(LocalDate date, Edition edition, List<PricedContract> held) {}

  /** Gives the scenarios for each day of one run, or none if the day lacks what they need. */
  interface Source {
    Optional<Scenarios> on(Day day, Diagnosis diagnosis);
  }

  /** The set's name, as {@code --scenarios} and the tables spell it. */
  String name();

  /** Works out once what all of a run's days share. */
  Source prepare(Run run);

  /** Whether a run that names no set has this one. */
  default boolean isDefault() {
    return true;
  }

  /** Whether it is made from the user's scenario file. */
  default boolean needsUserRows() {
    return false;
  }

  /** Reports the faults of the inputs that it reads, whether or not the run has this set. */
  default void check(Run run, Diagnosis diagnosis) {}
}
