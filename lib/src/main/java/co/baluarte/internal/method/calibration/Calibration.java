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
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * An edition's fluctuations as calibrated from the price history. The rule is fitted to the printed
 * figures: CRCC does not state its own.
 *
 * @param withoutHistory the rows that keep their figures because they have too few moves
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
    Function<MarginParameters, MoveHistory> histories = histories(edition, prices, date);
    for (MarginParameters row : edition.parameters()) {
      MoveHistory moves = histories.apply(row);
      if (moves.isLongEnough()
          && moves.covering().isPresent()
          && !Double.isNaN(row.fluctuation())) {
        found.add(row, moves, mayLower);
      } else {
        found.withoutHistory.add(row.scope());
      }
    }
    return found;
  }

  /** The edition with the proposed figures. */
  public Edition proposed() {
    Map<Scope, Double> fluctuations = new HashMap<>();
    margin.forEach(figure -> fluctuations.merge(figure.scope(), figure.proposed(), Math::max));
    return edition
        .withStress(
            stress.stream()
                .flatMap(figure -> edition.stressRow(figure.scope(), figure.proposed()).stream())
                .toList())
        .withMargin(
            row -> row.withFluctuation(fluctuations.getOrDefault(row.scope(), row.fluctuation())));
  }

  /**
   * The edition as a crisis would leave it: each margin fluctuation covers 99% of the moves in its
   * series' worst twelve months, and is never below the printed one (assumption).
   */
  public static Edition inCrisis(Edition edition, Prices prices, LocalDate date) {
    Function<MarginParameters, MoveHistory> histories = histories(edition, prices, date);
    Map<MoveHistory, OptionalDouble> worst = new HashMap<>();
    return edition.withMargin(
        row -> {
          OptionalDouble move =
              worst.computeIfAbsent(histories.apply(row), MoveHistory::coveringWorstYear);
          return move.isEmpty()
              ? row
              : row.withFluctuation(
                  Math.max(row.fluctuation(), marginFor(move.getAsDouble(), row)));
        });
  }

  /** Each row's moves: those of its curve if it has one, and else of its series of closes. */
  private static Function<MarginParameters, MoveHistory> histories(
      Edition edition, Prices prices, LocalDate date) {
    Map<String, MoveHistory> bySeries = new HashMap<>();
    return row -> {
      StandardContract contract = StandardContract.of(edition, row);
      CurvePlace place = contract.curve();
      Prices own = prices.ofMarket(row.scope().product());
      return place == null
          ? bySeries.computeIfAbsent(
              contract.series(), name -> MoveHistory.of(own.history(name), date, own.calendar()))
          : MoveHistory.of(
              new CurveMoves(own.curves().get(place.curve()), place), date, own.calendar());
    };
  }

  private static double marginFor(double move, MarginParameters row) {
    return roundedUp(move, row.scope().product().movesOnNominal() ? 10_000 : 1000);
  }

  /**
   * The margin fluctuation F is the move that covers 99% of moves, rounded up to 0.1%. The stress
   * is max(largest move, least stress ratio x F), rounded up to 1%. Neither may exceed 100%. A
   * swap's figures are far below 1%, so both are rounded up to 0.01%.
   */
  private void add(MarginParameters row, MoveHistory moves, boolean mayLower) {
    Scope scope = row.scope();
    MoveHistory.Move covering = moves.covering().orElseThrow();
    boolean swap = scope.product().movesOnNominal();
    double asked = marginFor(covering.size(), row);
    double fluctuation = mayLower ? asked : Math.max(asked, row.fluctuation());
    margin.add(new ProposedFigure(scope, row.fluctuation(), asked, fluctuation, covering, null));
    StressParameters printed =
        edition.stress(scope.product(), scope.underlying(), scope.from()).orElse(null);
    // A stock option takes its price stress from its future, so it has none to calibrate.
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

  /**
   * Rounds up to a multiple of 1 / steps. The tolerance keeps 1.2 x 30% at 36%, though in binary it
   * is slightly more.
   */
  private static double roundedUp(double move, int steps) {
    return Math.min(steps, Math.max(1, Math.ceil(Math.abs(move) * steps - 1e-9))) / steps;
  }
}
