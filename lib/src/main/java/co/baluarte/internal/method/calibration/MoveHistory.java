package co.baluarte.internal.method.calibration;

import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.PriceBreak;
import co.baluarte.internal.method.market.PriceBreaks;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.method.pricing.CurveMoves;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The two-day moves of one series up to a date, each a fraction of the price at its start. */
public final class MoveHistory {
  /**
   * One move, dated by its last day.
   *
   * @param days the business days between the two closes, which may be many for a thin share
   * @param cause why it may not be a market move, or null
   */
  public record Move(LocalDate end, double size, int days, PriceBreak.@Nullable Cause cause) {}

  /** The percentage of moves that a margin must cover (EMIR). */
  private static final int PERCENT_COVERED = 99;

  /** The fewest moves for which a 99th percentile has meaning. */
  private static final int LEAST_MOVES = 100;

  /** The look-back windows: one year, and ten years as EMIR's floor against procyclicality. */
  private static final List<Integer> YEARS_BACK = List.of(1, 10);

  private static final Comparator<Move> LARGEST_FIRST =
      Comparator.comparingDouble((Move move) -> -Math.abs(move.size())).thenComparing(Move::end);

  private final List<Move> moves;
  private final LocalDate date;

  private MoveHistory(List<Move> moves, LocalDate date) {
    this.moves = moves.stream().sorted(LARGEST_FIRST).toList();
    this.date = date;
  }

  /**
   * The moves of a series of closes. They end at its last close, so that a delisted share does not
   * seem calm.
   */
  public static MoveHistory of(PriceHistory history, LocalDate date, BusinessCalendar calendar) {
    int last = history.closeDay(calendar.dayOnOrBefore(date));
    List<PriceBreak> breaks = new PriceBreaks(history, last).all();
    List<Move> moves = new ArrayList<>();
    for (int day = history.firstDay(); day <= last - ContractMoves.CLOSE_OUT_DAYS; day++) {
      int start = day;
      int end = day + ContractMoves.CLOSE_OUT_DAYS;
      PriceBreak.Cause cause =
          breaks.stream()
              .filter(gap -> start < gap.to() && gap.to() <= end)
              .map(PriceBreak::cause)
              .findFirst()
              .orElse(null);
      moves.add(
          new Move(
              calendar.date(end),
              history.move(start, end),
              history.closeDay(end) - history.closeDay(start),
              cause));
    }
    return new MoveHistory(moves, date);
  }

  /** The moves of a bond or a swap on its curve. */
  public static MoveHistory of(CurveMoves curve, LocalDate date, BusinessCalendar calendar) {
    int days = ContractMoves.CLOSE_OUT_DAYS;
    int last = Math.min(curve.lastDay(), calendar.dayOnOrBefore(date));
    return new MoveHistory(
        IntStream.rangeClosed(curve.firstDay(), last - days)
            .mapToObj(
                day -> new Move(calendar.date(day + days), curve.move(day, day + days), days, null))
            .toList(),
        date);
  }

  public boolean isLongEnough() {
    return used().count() >= LEAST_MOVES;
  }

  public Move largest() {
    return used().findFirst().orElseThrow();
  }

  /** The largest move, if it was left out as a halt, a split or a misprint. */
  public Optional<Move> largestSetAside() {
    return moves.stream().findFirst().filter(move -> move.cause() != null);
  }

  /**
   * The 99th percentile of the moves' sizes, in whichever look-back window gives the larger one.
   */
  public Optional<Move> covering() {
    return YEARS_BACK.stream()
        .map(years -> used().filter(move -> move.end().isAfter(date.minusYears(years))).toList())
        .filter(window -> !window.isEmpty())
        .map(window -> window.get(window.size() * (100 - PERCENT_COVERED) / 100))
        .min(LARGEST_FIRST);
  }

  /**
   * The same percentile in the twelve months, ending on any month's last move, where it is largest.
   */
  OptionalDouble coveringWorstYear() {
    NavigableMap<LocalDate, Double> sizes = new TreeMap<>();
    used().forEach(move -> sizes.put(move.end(), Math.abs(move.size())));
    return sizes.keySet().stream()
        .map(YearMonth::from)
        .distinct()
        .map(last -> sizes.subMap(last.minusMonths(11).atDay(1), true, last.atEndOfMonth(), true))
        .map(year -> year.values().stream().mapToDouble(Double::doubleValue).sorted().toArray())
        .filter(year -> year.length >= LEAST_MOVES)
        .mapToDouble(year -> year[year.length - 1 - year.length * (100 - PERCENT_COVERED) / 100])
        .max();
  }

  private Stream<Move> used() {
    return moves.stream().filter(move -> move.cause() == null);
  }
}
