package co.baluarte.internal.cli.print;

import co.baluarte.internal.input.edition.EditionFolder;
import co.baluarte.internal.method.calibration.Calibration;
import co.baluarte.internal.method.calibration.MoveHistory;
import co.baluarte.internal.method.calibration.ProposedFigure;
import co.baluarte.internal.method.market.PriceHistory;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Shows each calibrated figure beside the printed one, with the move that set it. */
public record CalibrationAccount(Terminal terminal) {
  public void print(Calibration calibration, EditionFolder draft) {
    String edition = calibration.edition().id().toString();
    print(terminal.say("calibrated_margin", edition), calibration.margin());
    print(terminal.say("calibrated_stress", edition), calibration.stress());
    long changed =
        Stream.concat(calibration.margin().stream(), calibration.stress().stream())
            .filter(ProposedFigure::changes)
            .count();
    terminal.print(
        "calibration_drafted", draft.name(), changed, calibration.withoutHistory().size());
    terminal.out().println();
  }

  public void printNextStep(List<Path> rulebooks, LocalDate inForce) {
    terminal.print("to_price");
    terminal.out().println(ImportAccount.impactCommand(rulebooks, inForce));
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
                    figure.changes()
                        ? Grid.percent(figure.proposed(), 2)
                        : new Grid.Figure(terminal.say("same")),
                    figure.setBy() == null ? terminal.say("by_margin") : said(figure.setBy()),
                    figure.setAside() == null
                        ? ""
                        : terminal.say("not_used", said(figure.setAside()))));
    grid.print(terminal, title);
  }

  private String said(MoveHistory.Move move) {
    String kind =
        move.cause() != null
            ? "move_" + move.cause().name().toLowerCase(Locale.ROOT)
            : move.days() > PriceHistory.FRESH_DAYS ? "move_slow" : "move";
    return terminal.say(
        kind,
        new Grid.Figure(String.format(Locale.ROOT, "%+.2f%%", 100 * move.size())),
        move.end(),
        move.days());
  }
}
