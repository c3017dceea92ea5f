package co.baluarte.internal.job;

import co.baluarte.internal.check.basis.Basis;
import co.baluarte.internal.check.basis.Difference;
import co.baluarte.internal.check.basis.FigureSettings;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.method.model.FundSets;
import co.baluarte.internal.method.rulebook.EditionId;
import co.baluarte.internal.method.rulebook.Rulebook;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.store.record.Run;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Compares the settings and editions that a stored day was run under with those of a later run. */
public final class DayRules {

  private DayRules() {}

  /** A run that computed nothing has none. */
  public static FigureSettings settings(Run run) {
    return StoredRequest.rulesOf(run)
        .map(rules -> FigureSettings.of(run.settings(), rules.deltas()))
        .orElseGet(() -> new FigureSettings(Map.of()));
  }

  static FigureSettings settings(Rules rules) {
    return FigureSettings.of(rules.settings().assignments(), rules.deltas());
  }

  static List<Difference> differences(Run then, LocalDate day, Rules now) {
    List<Difference> found = new ArrayList<>(settings(then).changesTo(settings(now)));
    // A day serves any fund whose sets it had, so only a set that is added can outdate it.
    Set<String> sets = now.settings().fundSets().names();
    if (!then.settings().isEmpty() && !then.fundSets().names().containsAll(sets)) {
      found.add(
          new Difference(
              Basis.Kind.SETTING, FundSets.SETTING, listed(then.fundSets().names()), listed(sets)));
    }
    for (EditionId edition : inForce(now.rulebook(), now.editionDate(day))) {
      String part = edition.part().code();
      Optional<LocalDate> date = then.editionOn(edition.part(), day);
      for (Run.EditionUsed used : then.editions()) {
        if (!used.isOf(edition.part()) || !date.equals(Optional.of(used.inForce()))) {
          continue;
        }
        String name = edition.toString();
        if (!used.edition().equals(name)) {
          found.add(new Difference(Basis.Kind.EDITION, part, used.edition(), name));
        } else if (!used.sha256().equals(edition.sha256())) {
          found.add(
              new Difference(Basis.Kind.EDITION_TABLES, name, used.sha256(), edition.sha256()));
        }
      }
    }
    return found;
  }

  /** Those that bear on margin or cover 2, which the haircuts do not. */
  private static List<EditionId> inForce(Rulebook rulebook, LocalDate date) {
    List<EditionId> editions = new ArrayList<>(List.of(rulebook.terms(date).id()));
    rulebook.inForce(date).forEach(edition -> editions.add(edition.id()));
    rulebook.largePositions(date).ifPresent(rules -> editions.add(rules.id()));
    return editions;
  }

  private static String listed(Set<String> sets) {
    return ScenarioChoice.names().stream().filter(sets::contains).collect(Collectors.joining(","));
  }
}
