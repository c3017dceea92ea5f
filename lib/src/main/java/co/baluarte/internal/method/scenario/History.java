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
import java.util.stream.Stream;

/**
 * The historical moves that all the days of a run share, worked out once. Move n starts on the
 * business day {@code firstDay + n}.
 *
 * @param days the business days that a move lasts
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
   * @param firstDay the first business day on which a move can start
   * @param moves fractions of the price; 0 before the series begins
   * @param quoted the moves that end on a new close, and not on a carried one
   */
  record Series(String name, int firstDay, double[] moves, BitSet quoted) implements Serializable {}

  /** The name of a series with no closes. */
  private static final String NO_SERIES = "";

  static History of(ScenarioSet.Run run) {
    Prices prices = run.book().prices();
    BusinessCalendar calendar = prices.calendar();
    HistorySettings settings = run.book().settings().history();
    int first =
        Math.max(
            prices.firstDay(),
            settings.from() == null ? 0 : calendar.dayOnOrAfter(settings.from()));
    int last = calendar.dayOnOrBefore(run.last());
    int[] ends = new int[count(first, last, settings.days())];
    Arrays.setAll(ends, move -> (int) calendar.date(first + settings.days() + move).toEpochDay());

    ContractMoves all = ContractMoves.of(run.book());
    Set<String> onRates =
        run.contracts().stream()
            .filter(contract -> all.seriesOf(contract).isEmpty())
            .map(PricedContract::instrument)
            .collect(Collectors.toSet());
    ContractMoves kept = new ContractMoves(prices.only(Product.DOLLAR), settings.trmLag());
    History history = new History(first, settings.days(), ends, new HashMap<>(), kept, onRates);
    Stream.concat(Stream.of(Product.INDEX), run.contracts().stream().map(history::seriesName))
        .distinct()
        .forEach(name -> history.bySeries.put(name, history.series(name, all.series(name, last))));
    return history;
  }

  /** The number of moves that end on or before a business day. */
  int countUpTo(int day) {
    return count(firstDay, day, days);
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

  /** The moves that end from one date to another, both included. */
  IntStream ending(LocalDate from, LocalDate to) {
    return IntStream.range(firstEndingOnOrAfter(from), firstEndingOnOrAfter(to.plusDays(1)));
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

  private Series series(String name, SeriesMoves closes) {
    double[] moves = closes.moves(firstDay, endDates.length, days);
    BitSet quoted = new BitSet();
    for (int move = 0; move < moves.length; move++) {
      moves[move] = Double.isNaN(moves[move]) ? 0 : moves[move];
      quoted.set(move, closes.isQuoted(start(move), end(move)));
    }
    return new Series(name, closes.firstDay(), moves, quoted);
  }
}
