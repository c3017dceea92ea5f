package co.baluarte.internal.method.scenario;

import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.CurveMoves;
import co.baluarte.internal.method.pricing.CurvePlace;
import co.baluarte.internal.method.pricing.CurveSteps;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.pricing.SeriesMoves;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The moves that one day may know of: the first {@code size} of its run's history, less those that
 * someone has excluded.
 */
public final class HistoricalMoves implements Scenarios {
  private record Key(History.Series series, @Nullable CurvePlace place) {}

  private static final BitSet NONE = new BitSet();

  private final History history;
  private final int size;

  /** By series or curve. */
  private final Map<String, BitSet> excluded = new HashMap<>();

  HistoricalMoves(History history, int size) {
    this.history = history;
    this.size = size;
  }

  /** The same scenarios, in which some more moves have no history. */
  public HistoricalMoves without(List<Exclusion> more) {
    HistoricalMoves fewer = new HistoricalMoves(history, size);
    excluded.forEach((series, moves) -> fewer.excluded.put(series, (BitSet) moves.clone()));
    for (Exclusion one : more) {
      BitSet moves = fewer.excluded.computeIfAbsent(one.series(), series -> new BitSet());
      history.ending(one.from(), one.to()).filter(move -> move < size).forEach(moves::set);
    }
    return fewer;
  }

  @Override
  public String name() {
    return HistoricalSet.NAME;
  }

  @Override
  public int size() {
    return size;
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
    boolean dollar = contract.underlying().equals(Product.DOLLAR);
    if (!dollar && contract.curve() == null && excluded.isEmpty()) {
      return shared;
    }
    double[] shocks = Arrays.copyOf(shared, size);
    if (dollar) {
      shocks[size - 1] = lastKnownDollarMove();
    }
    withoutOwnHistory(contract)
        .forEach(
            move ->
                shocks[move] =
                    followsIndex(contract, move) ? history.indexMoves().shocks()[move] : 0);
    curveOf(contract)
        .ifPresent(
            curve ->
                IntStream.range(history.countBefore(curve), size)
                    .filter(move -> !excluded(curve).get(move))
                    .forEach(move -> shocks[move] = curve.move(start(move), end(move))));
    return shocks;
  }

  @Override
  public int proxiedScenarios(PricedContract contract) {
    int beforeCurve = curveOf(contract).map(history::countBefore).orElse(size);
    return Math.min(size, Math.min(beforeCurve, history.movesOf(contract).proxied()));
  }

  @Override
  public IntStream excludedScenarios(PricedContract contract) {
    BitSet own = excluded(history.seriesOf(contract).name());
    int first = proxiedScenarios(contract);
    int firstClose = history.movesOf(contract).proxied();
    return IntStream.concat(
            own.stream(), curveOf(contract).map(this::excluded).orElse(NONE).stream())
        .distinct()
        .filter(
            move ->
                move >= first
                    && curveIn(contract, move).isEmpty()
                    && (move < firstClose || own.get(move)));
  }

  @Override
  public boolean hasMove(PricedContract contract, int scenario) {
    return curveIn(contract, scenario)
        .map(curve -> curve.isQuoted(start(scenario), end(scenario)))
        .orElseGet(
            () ->
                excluded(history.seriesOf(contract).name()).get(scenario)
                    ? followsIndex(contract, scenario)
                        && history.indexMoves().quoted().get(scenario)
                    : history.movesOf(contract).quoted().get(scenario));
  }

  @Override
  public Optional<CurveSteps> curveSteps(PricedContract contract, int scenario) {
    return curveIn(contract, scenario).map(curve -> curve.steps(start(scenario), end(scenario)));
  }

  /**
   * The scenarios in which a contract's move rests on a new quote of its own curve or underlying.
   */
  public int quotedScenarios(PricedContract contract) {
    History.Moves own = history.movesOf(contract);
    int beforeCurve = Math.min(size, curveOf(contract).map(history::countBefore).orElse(size));
    int onCurve =
        curveOf(contract)
            .map(curve -> curve.curve().quotedDays(start(beforeCurve), end(size - 1)))
            .orElse(0);
    return own.quoted().get(Math.min(own.proxied(), beforeCurve), beforeCurve).cardinality()
        + Math.min(size - beforeCurve, onCurve);
  }

  /** The moves in which a contract's series, or the index that stood in for it, is excluded. */
  private IntStream withoutOwnHistory(PricedContract contract) {
    int proxied = history.movesOf(contract).proxied();
    return IntStream.concat(
        excluded(history.seriesOf(contract).name()).stream(),
        excluded(Product.INDEX).stream().filter(move -> move < proxied));
  }

  private boolean followsIndex(PricedContract contract, int move) {
    return contract.product().isOnShare() && !excluded(Product.INDEX).get(move);
  }

  /**
   * The day's own trading is in tomorrow's TRM, which it may not use, though a later day of its run
   * may.
   */
  private double lastKnownDollarMove() {
    int last = size - 1;
    SeriesMoves known = history.market().series(Product.DOLLAR, end(last));
    return known.firstDay() <= start(last) ? known.move(start(last), end(last)) : 0;
  }

  private BitSet excluded(String series) {
    return excluded.getOrDefault(series, NONE);
  }

  private BitSet excluded(CurveMoves curve) {
    return excluded(curve.curve().name().name());
  }

  private Optional<CurveMoves> curveOf(PricedContract contract) {
    return Optional.ofNullable(contract.curve()).map(history.market()::curve);
  }

  private Optional<CurveMoves> curveIn(PricedContract contract, int scenario) {
    return curveOf(contract)
        .filter(curve -> curve.firstDay() <= start(scenario) && !excluded(curve).get(scenario));
  }

  private int start(int move) {
    return history.firstDay() + move;
  }

  private int end(int move) {
    return start(move) + history.days();
  }
}
