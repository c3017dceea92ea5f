package co.baluarte.internal.method.scenario;

import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.model.FundSets;
import co.baluarte.internal.method.model.ScenarioRow;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * The scenario sets that a run has, the rows of the user's scenario file, and the moves that
 * someone has excluded.
 */
public record ScenarioChoice(
    List<ScenarioSet> sets, List<ScenarioRow> userRows, List<Exclusion> excluded) {
  public ScenarioChoice(List<ScenarioSet> sets, List<ScenarioRow> userRows) {
    this(sets, userRows, List.of());
  }

  public ScenarioChoice without(List<Exclusion> moves) {
    return new ScenarioChoice(sets, userRows, moves);
  }

  record NoScenarioFile(String set) implements Refusal {}

  record UnknownScenarioSet(String name, List<Message> hint, List<String> sets)
      implements Refusal {}

  /** Every set, in the order in which results list them. */
  public static final List<ScenarioSet> ALL =
      List.of(new RulebookSet(), new HistoricalSet(), new SingleNameSet(), new CustomSet());

  /** The word that asks for every set that the run's inputs allow. */
  public static final String EVERY_SET = "all";

  /** No scenarios, for a run that needs only margin. */
  public static final ScenarioChoice NONE = new ScenarioChoice(List.of(), List.of());

  public static List<String> names() {
    return ALL.stream().map(ScenarioSet::name).toList();
  }

  /** The sets with the given names. With no names, the default sets that the inputs allow. */
  public static ScenarioChoice of(List<String> asked, List<ScenarioRow> userRows) {
    for (String name : asked) {
      if (!names().contains(name)) {
        throw new UnknownScenarioSet(name, Spelling.hint(name, names()), names()).exception();
      }
    }
    List<ScenarioSet> sets = new ArrayList<>();
    for (ScenarioSet set : ALL) {
      boolean possible = !set.needsUserRows() || !userRows.isEmpty();
      if (asked.contains(set.name()) && !possible) {
        throw new NoScenarioFile(set.name()).exception();
      }
      if (asked.isEmpty() ? set.isDefault() && possible : asked.contains(set.name())) {
        sets.add(set);
      }
    }
    return new ScenarioChoice(List.copyOf(sets), userRows);
  }

  /** The named sets, leaving out any whose input is missing. */
  public static ScenarioChoice availableOf(Collection<String> names, List<ScenarioRow> userRows) {
    Stream<ScenarioSet> possible =
        ALL.stream().filter(set -> !set.needsUserRows() || !userRows.isEmpty());
    return of(possible.map(ScenarioSet::name).filter(names::contains).toList(), userRows);
  }

  /**
   * For a run that names no set: the default sets and those that size the fund, leaving out any
   * whose input is missing.
   */
  public static ScenarioChoice usual(FundSets fundSets, List<ScenarioRow> userRows) {
    return availableOf(
        ALL.stream()
            .filter(set -> set.isDefault() || fundSets.has(set.name()))
            .map(ScenarioSet::name)
            .toList(),
        userRows);
  }
}
