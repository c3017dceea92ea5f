package co.baluarte.internal.method.pricing;

import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Quotes;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The move that a contract actually made, for backtests and calls. It comes from the contract's own
 * closes if it has one on both days, and otherwise from its curve or underlying.
 */
public record ActualMoves(ContractMoves market) {
  /**
   * Relative moves, positive for a rise.
   *
   * @param dayLate whether the TRM stood in for closes, so that the move is the day before's
   */
  public record Move(double price, double volatility, boolean dayLate) {
    public static final Move NONE = new Move(0, 0, false);
  }

  /**
   * The move from a business day's close over some days of the contract's own market, or to its
   * expiry if that is sooner. Empty if no history reaches it.
   */
  public Optional<Move> ahead(PricedContract contract, int from, int later) {
    ContractMoves own = market.ofMarket(contract.product());
    int start = own.calendar().renumber(from, market.calendar());
    return new ActualMoves(own).between(contract, start, start + later - from);
  }

  private Optional<Move> between(PricedContract contract, int from, int later) {
    int to = Math.min(later, lastDay(contract));
    if (to <= from) {
      return Optional.of(Move.NONE);
    }
    Optional<Double> price =
        ownMove(contract, from, to)
            .or(
                () ->
                    sources(contract, contract.curve(), UnaryOperator.identity())
                        .filter(source -> source.firstDay() <= from && source.lastDay() >= to)
                        .findFirst()
                        .map(source -> source.move(from, to)));
    return price.map(move -> new Move(move, volatilityMove(contract, move, from, to), false));
  }

  /**
   * The move from the previous business day's close to this day's, using no later data. Empty if
   * the day has no new quote.
   */
  public Optional<Move> sincePreviousClose(PricedContract contract, int day) {
    Optional<Double> own = ownMove(contract, day - 1, day);
    boolean dayLate = own.isEmpty() && market.series(contract.underlying(), day).lag() > 0;
    // A swap's time to expiry is counted from the run's date.
    CurvePlace place =
        contract.product().movesOnNominal()
            ? CurvePlace.of(
                contract.product(),
                Double.NaN,
                contract.expiry(),
                market.prices().calendar().date(day))
            : contract.curve();
    Optional<Double> price =
        own.or(
            () ->
                sources(contract, place, SeriesMoves::asDated)
                    .filter(source -> source.isQuoted(day - 1, day))
                    .findFirst()
                    .map(source -> source.move(day - 1, day)));
    return price.map(move -> new Move(move, volatilityMove(contract, move, day - 1, day), dayLate));
  }

  /** The last business day on which a contract can move. */
  public int lastDay(PricedContract contract) {
    return contract.product().isDerivative()
        ? market.prices().calendar().dayOnOrBefore(contract.expiry())
        : Integer.MAX_VALUE;
  }

  /**
   * The sources of a move, best first: the curve, the underlying, and the contract's own closes
   * carried over days without trades.
   */
  private Stream<MoveSource> sources(
      PricedContract contract, @Nullable CurvePlace place, UnaryOperator<SeriesMoves> dating) {
    Stream<MoveSource> series =
        Stream.concat(market.seriesOf(contract).stream(), ownSeries(contract).stream())
            .map(name -> dating.apply(market.series(name, Integer.MAX_VALUE)));
    return Stream.concat(Stream.ofNullable(place).map(market::curve), series);
  }

  private Optional<String> ownSeries(PricedContract contract) {
    return Optional.of(contract.instrument())
        .filter(name -> contract.option() == null && market.holdsPrices(name, contract.product()));
  }

  /**
   * The move of a contract's own closes, if it has one on both days. A future with no corporate
   * event of its own is adjusted for its share's.
   */
  private Optional<Double> ownMove(PricedContract contract, int from, int to) {
    double split = market.prices().history(contract.underlying()).splitFactor(from, to);
    return ownSeries(contract)
        .map(market.prices()::history)
        .filter(own -> own.closeDay(from) == from && own.closeDay(to) == to)
        .map(
            own ->
                own.lastSplitDay(to) > from || split == 1
                    ? own.move(from, to)
                    : (1 + own.move(from, to)) / split - 1);
  }

  /**
   * The relative change in an option's volatility, to its last quoted volatility in the period or
   * else to the one that its closing price implies. It is 0 if there is neither.
   */
  private double volatilityMove(PricedContract contract, double priceMove, int from, int to) {
    EuropeanOption option = contract.option();
    if (option == null || option.volatility() == 0) {
      return 0;
    }
    PriceHistory own = market.prices().history(contract.instrument());
    Optional<Double> quoted =
        own.quotes().optionTerms().subMap(from, false, to, true).descendingMap().values().stream()
            .map(Quotes.OptionTerms::volatility)
            .filter(volatility -> !volatility.isNaN())
            .findFirst();
    if (quoted.isEmpty() && (own.closeDay(to) != to || to >= lastDay(contract))) {
      return 0;
    }
    double later =
        quoted.orElseGet(
            () -> option.impliedVolatility(contract.price() * (1 + priceMove), own.close(to)));
    return Double.isNaN(later) ? 0 : later / option.volatility() - 1;
  }
}
