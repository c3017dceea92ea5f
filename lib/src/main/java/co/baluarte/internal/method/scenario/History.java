package co.baluarte.internal.method.scenario;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.HistorySettings;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.pricing.SeriesMoves;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The historical moves that all the days of a run share, worked out once. There is one for each day
 * on which bonds traded, and days are numbered by that calendar. Move n starts on the day {@code
 * firstDay + n}.
 *
 * <p>Each series counts the days of its own market. On a day when only shares were closed, a share
 * repeats the move that ended the day before.
 *
 * @param days the days of its market that a move lasts
 * @param endDates the last day of each move, as an epoch day
 * @param bySeries the moves of the index and of each underlying
 * @param market holds only the curves and the TRM, since it is sent to every task
 * @param onRates the instruments whose underlying is quoted as a rate, and so gives no price move
 */
record History(
    int firstDay,
    int days,
    int[] endDates,
    Map<String, Series> bySeries,
    ContractMoves market,
    Set<String> onRates)
    implements Serializable {

  /**
   * The moves of one series of closes.
   *
   * @param firstMove the first that starts once the series has begun
   * @param moves fractions of the price; 0 before the series begins
   * @param quoted the moves that end on a new close, and not on a carried one
   * @param repeated the moves that end on a day when its market was closed
   */
  record Series(String name, int firstMove, double[] moves, BitSet quoted, BitSet repeated)
      implements Serializable {}

  /** The name of a series with no closes. */
  private static final String NO_SERIES = "";

  static History of(ScenarioSet.Run run) {
    Prices prices = run.book().prices().onBondDays();
    BusinessCalendar calendar = prices.calendar();
    HistorySettings settings = run.book().settings().history();
    int first =
        Math.max(
            prices.firstDay(),
            settings.from() == null ? 0 : calendar.dayOnOrAfter(settings.from()));
    int[] ends = new int[count(first, calendar.dayOnOrBefore(run.last()), settings.days())];
    Arrays.setAll(ends, move -> (int) calendar.date(first + settings.days() + move).toEpochDay());

    ContractMoves all = ContractMoves.of(run.book());
    Set<String> onRates =
        run.contracts().stream()
            .filter(contract -> all.seriesOf(contract).isEmpty())
            .map(PricedContract::instrument)
            .collect(Collectors.toSet());
    ContractMoves kept = new ContractMoves(prices.only(Product.DOLLAR), settings.trmLag());
    History history = new History(first, settings.days(), ends, new HashMap<>(), kept, onRates);

    history.bySeries.put(Product.INDEX, history.series(Product.INDEX, all, run.last()));
    for (PricedContract contract : run.contracts()) {
      history.bySeries.computeIfAbsent(
          history.seriesName(contract),
          name -> history.series(name, all.ofMarket(contract.product()), run.last()));
    }
    return history;
  }

  /** The number of moves that end on or before a date. */
  int countUpTo(LocalDate date) {
    return count(firstDay, market.calendar().dayOnOrBefore(date), days);
  }

  int start(int move) {
    return firstDay + move;
  }

  int end(int move) {
    return start(move) + days;
  }

  Series underlyingOf(PricedContract contract) {
    return requireNonNull(bySeries.get(seriesName(contract)));
  }

  Series index() {
    return requireNonNull(bySeries.get(Product.INDEX));
  }

  /** The moves of a series or a curve that end between two dates, and the repeats of the last. */
  IntStream ending(Exclusion moves) {
    int first = firstEndingOnOrAfter(moves.from());
    int after = firstEndingOnOrAfter(moves.to().plusDays(1));
    Series series = bySeries.get(moves.series());
    return IntStream.range(
        first, series == null || first == after ? after : series.repeated().nextClearBit(after));
  }

  private int firstEndingOnOrAfter(LocalDate date) {
    int found = Arrays.binarySearch(endDates, (int) date.toEpochDay());
    return found >= 0 ? found : -found - 1;
  }

  private String seriesName(PricedContract contract) {
    return onRates.contains(contract.instrument()) ? NO_SERIES : contract.underlying();
  }

  private static int count(int first, int last, int days) {
    return first > last ? 0 : Math.max(0, last - first - days + 1);
  }

  /** {@code own} has the series on the days of its own market. */
  private Series series(String name, ContractMoves own, LocalDate last) {
    BusinessCalendar calendar = own.calendar();
    SeriesMoves closes = own.series(name, calendar.dayOnOrBefore(last));
    int first = Math.max(closes.firstDay(), calendar.renumber(firstDay, market.calendar()));
    double[] ownMoves = closes.moves(first, count(first, closes.known(), days), days);

    double[] moves = new double[endDates.length];
    BitSet quoted = new BitSet();
    BitSet repeated = new BitSet();
    int firstMove = moves.length;
    for (int move = 0; move < moves.length; move++) {
      int start = calendar.renumber(end(move), market.calendar()) - days;
      repeated.set(move, calendar.dayOf(endDates[move]) < 0);
      if (start >= first) {
        firstMove = Math.min(firstMove, move);
        moves[move] = Double.isNaN(ownMoves[start - first]) ? 0 : ownMoves[start - first];
        quoted.set(move, closes.isQuoted(start, start + days));
      }
    }
    return new Series(name, firstMove, moves, quoted, repeated);
  }
}
