package co.baluarte.internal.cli.print;

import co.baluarte.internal.method.stress.WorstCover;
import java.util.Collection;

/** Prints the worst cover 2 of some scenario sets. */
public final class CoverGrid {
  private CoverGrid() {}

  public static void print(
      Collection<WorstCover> covers, boolean oneDay, Terminal terminal, String title) {
    Grid grid = new Grid("segment", "set", "cover 2", "groups", "scenario");
    for (WorstCover row : covers) {
      String scenario =
          oneDay ? row.scenario() : terminal.say("scenario_on", row.scenario(), row.date());
      if (row.proxiedExposure() > 0) {
        scenario =
            terminal.say("no_history_then", scenario, Grid.percent(row.proxiedExposure(), 1));
      }
      String groups = row.defaulters().isEmpty() ? "-" : String.join(" + ", row.defaulters());
      grid.add(row.segment(), terminal.word(row.scenarioSet()), row.cover2(), groups, scenario);
    }
    grid.print(terminal, title);
  }
}
