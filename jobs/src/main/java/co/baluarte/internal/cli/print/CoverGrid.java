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
      String proxied =
          row.proxiedExposure() > 0
              ? " ("
                  + Grid.percent(row.proxiedExposure(), 1).text()
                  + " of exposure has no history then)"
              : "";
      grid.add(
          row.segment(),
          row.scenarioSet(),
          row.cover2(),
          row.defaulters().isEmpty() ? "-" : String.join(" + ", row.defaulters()),
          row.scenario() + (oneDay ? "" : " on " + row.date()) + proxied);
    }
    grid.print(out, title);
  }
}
