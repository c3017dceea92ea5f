package co.baluarte.internal.cli.print;

import co.baluarte.internal.input.edition.EditionFolder;
import co.baluarte.internal.method.calibration.Calibration;
import co.baluarte.internal.method.calibration.MoveHistory;
import co.baluarte.internal.method.calibration.ProposedFigure;
import co.baluarte.internal.method.market.PriceHistory;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Shows each calibrated figure beside the printed one, with the move that set it. */
public record CalibrationAccount(PrintWriter out) {
  public void print(Calibration calibration, EditionFolder draft) {
    String edition = calibration.edition().id().toString();
    print(edition + ": margin fluctuations, to cover 99% of two-day moves", calibration.margin());
    print(edition + ": stress fluctuations, from the largest two-day move", calibration.stress());
    long changed =
        Stream.concat(calibration.margin().stream(), calibration.stress().stream())
            .filter(ProposedFigure::changes)
            .count();
    out.printf(
        Locale.ROOT,
        "Drafted %s. Figures changed: %d. Rows with too few moves, which keep theirs: %d.%n%n",
        Grid.printable(draft.name()),
        changed,
        calibration.withoutHistory().size());
  }

  public void printNextStep(List<Path> rulebooks, LocalDate inForce) {
    out.println("To price it on your book:");
    out.println(ImportAccount.impactCommand(rulebooks, inForce));
  }

  /** The largest rise comes first. */
  private void print(String title, List<ProposedFigure> figures) {
    Grid grid = new Grid("row", "printed", "asked", "proposed", "set by", "");
    figures.stream()
        .sorted(Comparator.comparingDouble(figure -> figure.printed() - figure.asked()))
        .forEach(
            figure ->
                grid.add(
                    figure.scope().toString(),
                    Grid.percent(figure.printed(), 2),
                    Grid.percent(figure.asked(), 2),
                    figure.changes() ? Grid.percent(figure.proposed(), 2) : new Grid.Figure("same"),
                    figure.setBy() == null ? "the margin fluctuation" : said(figure.setBy()),
                    figure.setAside() == null ? "" : "not used: " + said(figure.setAside())));
    grid.print(out, title);
  }

  private static String said(MoveHistory.Move move) {
    String text = String.format(Locale.ROOT, "%+.2f%% to %s", 100 * move.size(), move.end());
    if (move.cause() == null) {
      return move.days() > PriceHistory.FRESH_DAYS
          ? text + ", on closes " + move.days() + " days apart"
          : text;
    }
    return text
        + switch (move.cause()) {
          case HALT -> ", across a halt";
          case SPLIT -> ", a suspected split";
          case MISPRINT -> ", a suspected misprint";
        };
  }
}
