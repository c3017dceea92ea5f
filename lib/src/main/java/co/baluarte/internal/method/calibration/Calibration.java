package co.baluarte.internal.method.calibration;

import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.CurveMoves;
import co.baluarte.internal.method.pricing.CurvePlace;
import co.baluarte.internal.method.pricing.StandardContract;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.MarginParameters;
import co.baluarte.internal.method.rulebook.Scope;
import co.baluarte.internal.method.rulebook.StressParameters;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The fluctuations that the price history asks of an edition. This is a fit, and not CRCC's stated
 * rule.
 *
 * @param withoutHistory the rows that keep their figures for want of moves
 */
public record Calibration(
    Edition edition,
    List<ProposedFigure> margin,
    List<ProposedFigure> stress,
    List<Scope> withoutHistory) {
  /** With {@code mayLower}, a figure may fall below the printed one. */
  public static Calibration of(Edition edition, Prices prices, LocalDate date, boolean mayLower) {
    Calibration found =
        new Calibration(edition, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    Map<String, MoveHistory> bySeries = new HashMap<>();
    for (MarginParameters row : edition.parameters()) {
      Scope scope = row.scope();
      StandardContract contract = StandardContract.of(edition, row);
      CurvePlace place = contract.curve();
      MoveHistory moves =
          place == null
              ? bySeries.computeIfAbsent(
                  contract.series(),
                  name -> MoveHistory.of(prices.history(name), date, prices.calendar()))
              : MoveHistory.of(
                  new CurveMoves(prices.curves().get(place.curve()), place),
                  date,
                  prices.calendar());
      if (moves.isLongEnough()
          && moves.covering().isPresent()
          && !Double.isNaN(row.fluctuation())) {
        found.add(row, moves, mayLower);
      } else {
        found.withoutHistory.add(scope);
      }
    }
    return found;
  }

  /**
   * F = the move that covers 99%, up to a tenth of a percent. Stress = max(largest move, ratio x
   * F), up to a whole percent. Neither passes 100%. A swap's are far below 1%, so both go up to a
   * hundredth of a percent.
   */
  private void add(MarginParameters row, MoveHistory moves, boolean mayLower) {
    Scope scope = row.scope();
    MoveHistory.Move covering = moves.covering().orElseThrow();
    boolean swap = scope.product().movesOnNominal();
    double asked = roundedUp(covering.size(), swap ? 10_000 : 1000);
    double fluctuation = mayLower ? asked : Math.max(asked, row.fluctuation());
    margin.add(new ProposedFigure(scope, row.fluctuation(), asked, fluctuation, covering, null));
    StressParameters printed =
        edition.stress(scope.product(), scope.underlying(), scope.from()).orElse(null);
    // A stock option's shock is its future's.
    if (printed == null || scope.product() == Product.STOCK_OPTION) {
      return;
    }
    MoveHistory.Move largest = moves.largest();
    double floor = edition.terms().leastStressRatio() * fluctuation;
    double shock = roundedUp(Math.max(Math.abs(largest.size()), floor), swap ? 10_000 : 100);
    stress.add(
        new ProposedFigure(
            scope,
            printed.stress(),
            shock,
            mayLower ? shock : Math.max(shock, printed.stress()),
            Math.abs(largest.size()) >= floor ? largest : null,
            moves.largestSetAside().orElse(null)));
  }

  /** The slack keeps 1.2 x 30% at 36%, which in binary is a hair above. */
  private static double roundedUp(double move, int steps) {
    return Math.min(steps, Math.max(1, Math.ceil(Math.abs(move) * steps - 1e-9))) / steps;
  }
}
