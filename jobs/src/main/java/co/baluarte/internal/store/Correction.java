package co.baluarte.internal.store;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * A correction to Baluarte that changes figures. A run records how many it had, so that {@code
 * replay} can name those that came after it.
 *
 * @param name as under "Upgrading" in the manual
 * @param tables those whose figures it changes
 */
public record Correction(String name, Set<StoreTable<?>> tables) {
  /** Oldest first. Only ever add at the end. */
  public static final List<Correction> ALL =
      List.of(
          new Correction("Corrected editions", Set.copyOf(Tables.ALL)),
          new Correction("Collateral", Set.of(Tables.ACCOUNT_COLLATERAL, Tables.COLLATERAL_COVER)));

  /** Those of a list that came after a run, and change any of some tables. */
  public static List<Correction> since(
      Run run, List<Correction> all, Collection<StoreTable<?>> changed) {
    return all.stream()
        .skip(Objects.requireNonNullElse(run.corrections(), 0))
        .filter(correction -> !Collections.disjoint(correction.tables(), changed))
        .toList();
  }
}
