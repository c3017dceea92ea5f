package co.baluarte.internal.method.scenario;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.CurveMoves;
import co.baluarte.internal.method.pricing.CurvePlace;
import co.baluarte.internal.method.pricing.CurveSteps;
import co.baluarte.internal.method.pricing.PricedContract;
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
 * One day's historical scenarios: every move of the history that has ended by that day. In each
 * scenario a contract takes its move from one source, the first in this table that applies.
 *
 * <table>
 *   <caption>Where a contract's move comes from</caption>
 *   <tr><th>Source<th>Applies to<th>Move
 *   <tr><td>Curve<td>TES and OIS<td>-duration x the change in the TES curve, or years x the change
 *       in the IBR curve
 *   <tr><td>Underlying<td>Any contract<td>The underlying's, net of corporate events. The TRM's is
 *       taken one business day later.
 *   <tr><td>Index<td>Shares, and derivatives on them<td>COLCAP's (assumption)
 *   <tr><td>None<td>Any contract<td>0 (assumption)
 * </table>
 *
 * <p>A curve or an underlying does not apply before its history begins. No source applies to a move
 * that a decision has excluded from it.
 */
public final class HistoricalMoves implements Scenarios {
  private enum Source {
    CURVE,
    UNDERLYING,
    INDEX,
    NONE
  }

  private record Key(String underlying, boolean isOnShare, @Nullable CurvePlace place) {}

  private final History history;
  private final int size;

  /** The excluded scenarios, by the name of a series or a curve. */
  private final Map<String, BitSet> excluded = new HashMap<>();

  HistoricalMoves(History history, int size) {
    this.history = history;
    this.size = size;
  }

  /** The same scenarios, with some more moves excluded. */
  public HistoricalMoves without(List<Exclusion> more) {
    HistoricalMoves fewer = new HistoricalMoves(history, size);
    excluded.forEach((series, moves) -> fewer.excluded.put(series, (BitSet) moves.clone()));
    for (Exclusion one : more) {
      BitSet moves = fewer.excluded.computeIfAbsent(one.series(), series -> new BitSet());
      history.ending(one).forEach(moves::set);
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

  /** A scenario is named by the last day of its move. */
  @Override
  public String scenario(int number) {
    return LocalDate.ofEpochDay(history.endDates()[number]).toString();
  }

  @Override
  public Object shockKey(PricedContract contract) {
    return new Key(
        history.underlyingOf(contract).name(), contract.product().isOnShare(), contract.curve());
  }

  @Override
  public double[] priceShocks(PricedContract contract) {
    double[] shocks = new double[size];
    Arrays.setAll(shocks, new Sources(contract)::move);
    return shocks;
  }

  @Override
  public IntStream proxiedScenarios(PricedContract contract) {
    return IntStream.range(0, size).filter(new Sources(contract)::isProxied);
  }

  /**
   * Whether a scenario starts before both a contract's curve and its underlying have any history.
   */
  public boolean isBeforeHistory(PricedContract contract, int scenario) {
    return withNoExclusions(contract).isProxied(scenario);
  }

  @Override
  public boolean hasMove(PricedContract contract, int scenario) {
    return new Sources(contract).isQuoted(scenario);
  }

  @Override
  public Optional<CurveSteps> curveSteps(PricedContract contract, int scenario) {
    Sources sources = new Sources(contract);
    return sources.of(scenario) == Source.CURVE
        ? Optional.of(sources.curve().steps(history.start(scenario), history.end(scenario)))
        : Optional.empty();
  }

  /**
   * How much history a contract has: the number of scenarios with a new quote of its own curve or
   * underlying, whether or not they are excluded.
   */
  public int quotedScenarios(PricedContract contract) {
    return withNoExclusions(contract).countQuoted();
  }

  private Sources withNoExclusions(PricedContract contract) {
    return new HistoricalMoves(history, size).new Sources(contract);
  }

  /** The sources that one contract may take its moves from. */
  private final class Sources {
    private final @Nullable CurveMoves curve;
    private final History.Series underlying;
    private final History.Series index = history.index();
    private final boolean isOnShare;
    private final BitSet excludedFromCurve;
    private final BitSet excludedFromUnderlying;
    private final BitSet excludedFromIndex = excludedFrom(Product.INDEX);

    Sources(PricedContract contract) {
      CurvePlace place = contract.curve();
      curve = place == null ? null : history.market().curve(place);
      underlying = history.underlyingOf(contract);
      isOnShare = contract.product().isOnShare();
      excludedFromCurve = place == null ? new BitSet() : excludedFrom(place.curve().name());
      excludedFromUnderlying = excludedFrom(underlying.name());
    }

    /** The rule of the table. Everything else in this class follows from it. */
    Source of(int scenario) {
      int start = history.start(scenario);
      if (curve != null && curve.firstDay() <= start && !excludedFromCurve.get(scenario)) {
        return Source.CURVE;
      }
      if (underlying.firstMove() <= scenario && !excludedFromUnderlying.get(scenario)) {
        return Source.UNDERLYING;
      }
      return isOnShare && !excludedFromIndex.get(scenario) ? Source.INDEX : Source.NONE;
    }

    double move(int scenario) {
      return switch (of(scenario)) {
        case CURVE -> curve().move(history.start(scenario), history.end(scenario));
        case UNDERLYING -> underlyingMove(scenario);
        case INDEX -> index.moves()[scenario];
        case NONE -> 0;
      };
    }

    boolean isProxied(int scenario) {
      return switch (of(scenario)) {
        case CURVE, UNDERLYING -> false;
        case INDEX, NONE -> true;
      };
    }

    /** Whether the move rests on a new quote. If not, a pledged asset falls by its haircut. */
    boolean isQuoted(int scenario) {
      return switch (of(scenario)) {
        case CURVE -> curve().isQuoted(history.start(scenario), history.end(scenario));
        case UNDERLYING -> underlying.quoted().get(scenario);
        case INDEX -> index.quoted().get(scenario);
        // A share with no history yet still counts the index's quote when that move is excluded.
        case NONE ->
            isOnShare && !excludedFromUnderlying.get(scenario) && index.quoted().get(scenario);
      };
    }

    /** A curve counts the days on which its most often quoted tenor has a rate. */
    int countQuoted() {
      int onUnderlying = (int) takenFrom(Source.UNDERLYING).filter(this::isQuoted).count();
      int[] onCurve = takenFrom(Source.CURVE).toArray();
      if (onCurve.length == 0) {
        return onUnderlying;
      }
      int days = curve().curve().quotedDays(history.start(onCurve[0]), history.end(size - 1));
      return onUnderlying + Math.min(onCurve.length, days);
    }

    CurveMoves curve() {
      return requireNonNull(curve);
    }

    /**
     * The dollar's trading of the day itself is in tomorrow's TRM, which this day may not use. So
     * the last scenario ends on today's TRM, even if a later day of the run has tomorrow's.
     */
    private double underlyingMove(int scenario) {
      if (scenario < size - 1 || !underlying.name().equals(Product.DOLLAR)) {
        return underlying.moves()[scenario];
      }
      int today = history.end(scenario);
      return history.market().series(Product.DOLLAR, today).move(history.start(scenario), today);
    }

    private IntStream takenFrom(Source source) {
      return IntStream.range(0, size).filter(scenario -> of(scenario) == source);
    }

    private BitSet excludedFrom(String series) {
      return excluded.getOrDefault(series, new BitSet());
    }
  }
}
