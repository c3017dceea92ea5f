package co.baluarte.internal.method.scenario;

import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.CurveMoves;
import co.baluarte.internal.method.pricing.CurvePlace;
import co.baluarte.internal.method.pricing.CurveSteps;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.pricing.SeriesMoves;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The moves that one day may know of: the first {@code size} of its run's history. */
record HistoricalMoves(History history, int size) implements Scenarios {
  private record Key(History.Series series, @Nullable CurvePlace place) {}

  @Override
  public String name() {
    return HistoricalSet.NAME;
  }

  @Override
  public String scenario(int number) {
    return LocalDate.ofEpochDay(history.endDates()[number]).toString();
  }

  @Override
  public Object shockKey(PricedContract contract) {
    return new Key(history.seriesOf(contract), contract.curve());
  }

  /**
   * A curve's moves are worked out when asked for, since every swap and every day has a place of
   * its own.
   */
  @Override
  public double[] priceShocks(PricedContract contract) {
    double[] shared = history.movesOf(contract).shocks();
    if (contract.underlying().equals(Product.DOLLAR)) {
      return withLastKnownMove(shared);
    }
    CurveMoves curve = curveOf(contract).orElse(null);
    if (curve == null) {
      return shared;
    }
    double[] shocks = Arrays.copyOf(shared, size);
    for (int move = history.countBefore(curve); move < size; move++) {
      shocks[move] = curve.move(start(move), end(move));
    }
    return shocks;
  }

  @Override
  public int proxiedScenarios(PricedContract contract) {
    int beforeCurve = curveOf(contract).map(history::countBefore).orElse(size);
    return Math.min(size, Math.min(beforeCurve, history.movesOf(contract).proxied()));
  }

  @Override
  public boolean hasMove(PricedContract contract, int scenario) {
    return curveIn(contract, scenario)
        .map(curve -> curve.isQuoted(start(scenario), end(scenario)))
        .orElseGet(() -> history.movesOf(contract).quoted().get(scenario));
  }

  @Override
  public Optional<CurveSteps> curveSteps(PricedContract contract, int scenario) {
    return curveIn(contract, scenario).map(curve -> curve.steps(start(scenario), end(scenario)));
  }

  /**
   * The day's own trading is in tomorrow's TRM, which it may not use, though a later day of its run
   * may.
   */
  private double[] withLastKnownMove(double[] shared) {
    double[] shocks = Arrays.copyOf(shared, size);
    int last = size - 1;
    SeriesMoves known = history.market().series(Product.DOLLAR, end(last));
    shocks[last] = known.firstDay() <= start(last) ? known.move(start(last), end(last)) : 0;
    return shocks;
  }

  private Optional<CurveMoves> curveOf(PricedContract contract) {
    return Optional.ofNullable(contract.curve()).map(history.market()::curve);
  }

  private Optional<CurveMoves> curveIn(PricedContract contract, int scenario) {
    return curveOf(contract).filter(curve -> curve.firstDay() <= start(scenario));
  }

  private int start(int move) {
    return history.firstDay() + move;
  }

  private int end(int move) {
    return start(move) + history.days();
  }
}
