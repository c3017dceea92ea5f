package co.baluarte.internal.cli.print;

import co.baluarte.internal.method.stress.WorstCover;
import java.io.PrintWriter;
import java.util.Collection;

/** Prints the worst cover 2 of some scenario sets. */
public final class CoverGrid {
  private CoverGrid() {}

  public static void print(
      Collection<WorstCover> covers, boolean oneDay, PrintWriter out, String title) {
    Grid grid = new Grid("segment", "set", "cover 2", "groups", "scenario");
    for (WorstCover row : covers) {
      String scenario = row.scenario() + (oneDay ? "" : " on " + row.date());
      if (row.proxiedExposure() > 0) {
        String share = Grid.percent(row.proxiedExposure(), 1).text();
        scenario += " (" + share + " of exposure has no history then)";
      }
      String groups = row.defaulters().isEmpty() ? "-" : String.join(" + ", row.defaulters());
      grid.add(row.segment(), row.scenarioSet(), row.cover2(), groups, scenario);
    }
    grid.print(out, title);
  }
}
