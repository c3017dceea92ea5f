package co.baluarte.internal.method.scenario;

import co.baluarte.RefusedException;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.model.ScenarioRow;
import java.util.List;

/** The scenario sets that a run asks for, by name, and the rows of its custom set. */
public record ScenarioChoice(List<String> sets, List<ScenarioRow> custom) {
  /** For margin alone. */
  public static final ScenarioChoice NONE = new ScenarioChoice(List.of(), List.of());

  private static final List<String> ALL =
      List.of(Scenarios.RULEBOOK, Scenarios.HISTORICAL, Scenarios.CUSTOM);

  /** With none asked for: rulebook and historical, and custom if there are rows for it. */
  public static ScenarioChoice of(List<String> asked, List<ScenarioRow> custom) {
    for (String set : asked) {
      if (!ALL.contains(set)) {
        throw new RefusedException(
            "There is no scenario set \"" + set + "\".",
            Spelling.hint(set, ALL) + "The sets are " + String.join(", ", ALL) + ".");
      }
    }
    if (asked.contains(Scenarios.CUSTOM) && custom.isEmpty()) {
      throw new RefusedException(
          "The custom set was asked for, but there are no custom scenarios.",
          "Give them with --scenario-file.");
    }
    return new ScenarioChoice(
        ALL.stream()
            .filter(
                set ->
                    asked.isEmpty()
                        ? !(set.equals(Scenarios.CUSTOM) && custom.isEmpty())
                        : asked.contains(set))
            .toList(),
        custom);
  }
}
