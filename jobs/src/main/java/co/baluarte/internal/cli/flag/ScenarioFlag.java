package co.baluarte.internal.cli.flag;

import co.baluarte.internal.method.scenario.ScenarioChoice;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Option;

/** The flag that chooses scenario sets. */
public final class ScenarioFlag {
  @Option(
      names = "--scenarios",
      split = ",",
      paramLabel = "SET",
      completionCandidates = Names.class,
      description =
          "Of ${COMPLETION-CANDIDATES}; or all. Default: rulebook and historical, custom if there"
              + " is a scenario file, and any other of fund.sets.")
  private List<String> sets = new ArrayList<>();

  public List<String> sets() {
    return sets.stream().map(set -> set.strip().toLowerCase(Locale.ROOT)).toList();
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return ScenarioChoice.names().iterator();
    }
  }
}
