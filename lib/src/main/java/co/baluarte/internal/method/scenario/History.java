package co.baluarte.internal.method.scenario;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.HistorySettings;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.method.pricing.MoveSource;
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
 * The moves that all the days of a run share. Move n starts on the business day {@code firstDay +
 * n}.
 *
 * @param days the business days of a move
 * @param endDates the last day of each move, as an epoch day
 * @param market with the curves and the TRM alone, since the other series' moves are worked out
 *     already
 * @param ofRates the instruments whose underlying's closes are rates, and so give no move
 */
record History(
    int firstDay,
    int days,
    int[] endDates,
    Map<Series, Moves> bySeries,
    ContractMoves market,
    Set<String> ofRates)
    implements Serializable {
  /** A series of prices; with no name, none. */
  record Series(String name, boolean share) implements Serializable {}

  /**
   * One series' moves.
   *
   * @param proxied how many of the first are not its own
   * @param quoted those that rest on a new close
   */
  record Moves(double[] shocks, int proxied, BitSet quoted) implements Serializable {}

  private static final Series INDEX = new Series(Product.INDEX, false);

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
    Set<String> ofRates =
        run.contracts().stream()
            .filter(contract -> all.seriesOf(contract).isEmpty())
            .map(PricedContract::instrument)
            .collect(Collectors.toSet());
    ContractMoves kept = new ContractMoves(prices.only(Product.DOLLAR), settings.trmLag());
    History history = new History(first, settings.days(), ends, new HashMap<>(), kept, ofRates);
    Moves index = history.ownMoves(all.series(Product.INDEX, last));
    history.bySeries.put(INDEX, index);
    for (Series series : run.contracts().stream().map(history::seriesOf).distinct().toList()) {
      Moves own = history.ownMoves(all.series(series.name(), last));
      // With no moves of its own yet, a share takes the index's and the rest none (assumption).
      if (series.share()) {
        System.arraycopy(index.shocks(), 0, own.shocks(), 0, own.proxied());
        own.quoted().or(index.quoted().get(0, own.proxied()));
      }
      history.bySeries.put(series, own);
    }
    return history;
  }

  /** The number of moves that end by a day. */
  int countUpTo(int day) {
    return count(firstDay, day, days);
  }

  /** The number of moves that start before a source has any. */
  int countBefore(MoveSource source) {
    return (int) Math.max(0, Math.min(endDates.length, (long) source.firstDay() - firstDay));
  }

  Series seriesOf(PricedContract contract) {
    return new Series(
        ofRates.contains(contract.instrument()) ? "" : contract.underlying(),
        contract.product().isOnShare());
  }

  Moves indexMoves() {
    return requireNonNull(bySeries.get(INDEX));
  }

  /** The moves that end from one date to another. */
  IntStream ending(LocalDate from, LocalDate to) {
    return IntStream.range(placeOf(from), placeOf(to.plusDays(1)));
  }

  private int placeOf(LocalDate end) {
    int found = Arrays.binarySearch(endDates, (int) end.toEpochDay());
    return found >= 0 ? found : -found - 1;
  }

  Moves movesOf(PricedContract contract) {
    return requireNonNull(bySeries.get(seriesOf(contract)));
  }

  private static int count(int first, int last, int days) {
    return first > last ? 0 : Math.max(0, last - first - days + 1);
  }

  private Moves ownMoves(SeriesMoves series) {
    double[] shocks = series.moves(firstDay, endDates.length, days);
    int proxied = countBefore(series);
    BitSet quoted = new BitSet();
    for (int move = 0; move < shocks.length; move++) {
      shocks[move] = Double.isNaN(shocks[move]) ? 0 : shocks[move];
      quoted.set(move, series.isQuoted(firstDay + move, firstDay + move + days));
    }
    return new Moves(shocks, proxied, quoted);
  }
}
