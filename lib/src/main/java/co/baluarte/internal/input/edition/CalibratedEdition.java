package co.baluarte.internal.input.edition;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.cell.CsvText;
import co.baluarte.internal.method.calibration.Calibration;
import co.baluarte.internal.method.calibration.MoveHistory;
import co.baluarte.internal.method.calibration.ProposedFigure;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.model.Decimals;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.EditionId;
import co.baluarte.internal.method.rulebook.Scope;
import co.baluarte.internal.method.rulebook.StressParameters;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Writes a calibration as an edition: its base's two tables, with the proposed cells marked. */
public record CalibratedEdition(Calibration calibration, EditionFolder base, LocalDate date) {
  /** {@code label} opens the edition's title, to mark synthetic prices. */
  public void write(EditionFolder draft, String label) {
    EditionId id = calibration.edition().id();
    Map<RuleTable, byte[]> files = new EnumMap<>(RuleTable.class);
    files.put(
        RuleTable.EDITION,
        EditionFiles.title(
            label + "PROPOSAL, not a CRCC bulletin: " + id + " calibrated on the prices to " + date,
            id,
            "It is based on: " + id.bulletin() + " (SHA-256 " + id.sha256() + ")."));
    files.put(RuleTable.PARAMETERS, EditionFiles.csv(RuleTable.PARAMETERS.columns(), marginRows()));
    if (!calibration.stress().isEmpty()) {
      files.put(RuleTable.STRESS, EditionFiles.csv(RuleTable.STRESS.columns(), stressRows()));
    }
    EditionFiles.write(draft, files);
  }

  private List<List<String>> marginRows() {
    Map<Origin, Scope> scopes = new HashMap<>();
    calibration
        .edition()
        .parameters()
        .forEach(row -> scopes.put(row.citation().origin(), row.scope()));
    return rows(RuleTable.PARAMETERS, "fluctuation", scopes, calibration.margin());
  }

  /** A row that the table lacks is added, since its stand-in would not follow the history. */
  private List<List<String>> stressRows() {
    Edition edition = calibration.edition();
    Map<Origin, Scope> scopes = new HashMap<>();
    edition.stress().forEach(row -> scopes.put(row.citation().origin(), row.scope()));
    List<List<String>> rows =
        new ArrayList<>(rows(RuleTable.STRESS, "stress", scopes, calibration.stress()));
    for (ProposedFigure figure : calibration.stress()) {
      if (figure.changes() && scopes.values().stream().noneMatch(figure.scope()::overlaps)) {
        rows.add(
            cells(
                RuleTable.STRESS,
                "stress",
                column -> newStressCell(figure.scope(), column),
                figure));
      }
    }
    return rows;
  }

  private String newStressCell(Scope scope, String column) {
    StressParameters standIn =
        calibration
            .edition()
            .stress(scope.product(), scope.underlying(), scope.from())
            .orElseThrow();
    return switch (column) {
      case "product" -> scope.product().code();
      case "underlying" -> CsvText.inert(scope.underlying());
      case "from" -> Double.isNaN(scope.from()) ? "" : Decimals.plain(scope.from());
      case "to" -> Double.isNaN(scope.to()) ? "" : Decimals.plain(scope.to());
      case "volatility_down" ->
          scope.product().isOption() ? Decimals.percent(standIn.volatilityDown()) : "";
      case "volatility_up" ->
          scope.product().isOption() ? Decimals.percent(standIn.volatilityUp()) : "";
      default -> "";
    };
  }

  private List<List<String>> rows(
      RuleTable table, String proposed, Map<Origin, Scope> scopes, List<ProposedFigure> figures) {
    List<List<String>> rows = new ArrayList<>();
    for (RuleRow row : base.rows(table, new Diagnosis())) {
      Scope scope = requireNonNull(scopes.get(row.citation().origin()));
      ProposedFigure figure =
          figures.stream()
              .filter(any -> any.scope().overlaps(scope))
              .max(Comparator.comparingDouble(ProposedFigure::proposed))
              .orElse(null);
      rows.add(
          figure != null && figure.changes()
              ? cells(table, proposed, row::plain, figure)
              : table.columns().stream().map(row::plain).toList());
    }
    return rows;
  }

  private List<String> cells(
      RuleTable table, String proposed, UnaryOperator<String> printed, ProposedFigure figure) {
    return table.columns().stream()
        .map(
            column ->
                switch (column) {
                  case "mark" ->
                      (printed.apply(column).replaceAll("\\w+:" + proposed + "\\b ?", "")
                              + " proposed:"
                              + proposed)
                          .strip();
                  case "note" -> (reason(figure) + " " + printed.apply(column)).strip();
                  default ->
                      column.equals(proposed)
                          ? Decimals.percent(figure.proposed())
                          : printed.apply(column);
                })
        .toList();
  }

  private String reason(ProposedFigure figure) {
    MoveHistory.Move move = figure.setBy();
    String cause =
        move == null
            ? "a multiple of the margin fluctuation"
            : String.format(
                Locale.ROOT, "the move of %+.1f%% to %s", 100 * move.size(), move.end());
    return String.format(
        Locale.ROOT, "Proposed on %s, by %s. It was %.2f%%.", date, cause, 100 * figure.printed());
  }
}
