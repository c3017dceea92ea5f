package co.baluarte.internal.method.market;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the halts, unrecorded splits and misprints in one instrument's closes. Calibration leaves
 * out the moves that span them. Every threshold is an assumption.
 */
public final class PriceBreaks {
  /** A halt is this many business days with no close, in a series that trades nearly every day. */
  private static final int HALT_DAYS = PriceHistory.FRESH_DAYS + 1;

  /** The number of earlier closes that show whether a series trades nearly every day. */
  private static final int REGULAR_RUN = 20;

  /**
   * A jump is a close above 5/3 or below 3/5 of the previous one. Since 2008, only Colombian shares
   * near bankruptcy have moved so much in a day.
   */
  private static final double JUMP = Math.log(5.0 / 3);

  /**
   * A jump must also be this many times the median of the last ten moves, because a split comes out
   * of a calm series and a collapse does not.
   */
  private static final double TIMES_USUAL_MOVE = 10;

  private final PriceHistory history;

  /** The days that have a close, and those closes. The private methods take an index into both. */
  private final int[] days;

  private final double[] closes;
  private final List<PriceBreak> halts;
  private final List<PriceBreak> splits = new ArrayList<>();
  private final List<PriceBreak> needlessEvents = new ArrayList<>();
  private final List<PriceBreak> misprints = new ArrayList<>();
  private final List<PriceBreak> returnsFromMisprints = new ArrayList<>();

  /** Searches the closes up to a business day. */
  public PriceBreaks(PriceHistory history, int lastDay) {
    this.history = history;
    days = history.closeDaysUpTo(lastDay);
    closes = history.closesUpTo(lastDay);
    halts = haltsIn(days);
    findJumps();
  }

  public List<PriceBreak> all() {
    return Stream.of(halts, splits, needlessEvents, misprints, returnsFromMisprints)
        .flatMap(List::stream)
        .toList();
  }

  public List<PriceBreak> halts() {
    return halts;
  }

  /** Jumps that last, and that no corporate event explains. */
  public List<PriceBreak> splits() {
    return splits;
  }

  /** Corporate events on which the close barely moved, as if it had been adjusted already. */
  public List<PriceBreak> needlessEvents() {
    return needlessEvents;
  }

  /** Jumps that one of the next three closes undoes. */
  public List<PriceBreak> misprints() {
    return misprints;
  }

  /**
   * The halts of a series that is quoted on some days. A share that seldom trades has gaps by
   * nature, so a gap counts only after daily quotes.
   */
  public static List<PriceBreak> haltsIn(int[] days) {
    return IntStream.range(1, days.length)
        .filter(at -> missingBefore(days, at) >= HALT_DAYS && wasRegularBefore(days, at))
        .mapToObj(at -> new PriceBreak(PriceBreak.Cause.HALT, days[at - 1], days[at]))
        .toList();
  }

  private void findJumps() {
    int at = 1;
    while (at < days.length) {
      double event = history.eventFactor(days[at - 1], days[at]);
      double ratio = closes[at] / closes[at - 1];
      if (event != 1
          && Math.abs(Math.log(event)) > 0.1
          && Math.abs(Math.log(ratio)) < Math.abs(Math.log(event)) / 3) {
        needlessEvents.add(breakAt(at, PriceBreak.Cause.SPLIT));
      } else if ((ratio / event > 1.3 || ratio / event < 0.77) && isJump(at)) {
        int back = returnAfter(at);
        if (back > 0) {
          misprints.add(breakAt(at, PriceBreak.Cause.MISPRINT));
          returnsFromMisprints.add(breakAt(back, PriceBreak.Cause.MISPRINT));
          at = back;
        } else {
          splits.add(breakAt(at, PriceBreak.Cause.SPLIT));
        }
      }
      at++;
    }
  }

  private PriceBreak breakAt(int at, PriceBreak.Cause cause) {
    return new PriceBreak(cause, days[at - 1], days[at]);
  }

  private static int missingBefore(int[] days, int at) {
    return days[at] - days[at - 1] - 1;
  }

  /**
   * Whether the series traded nearly every day before a close. It counts gaps and not missing days,
   * so that one earlier halt does not make a share look thin.
   */
  private static boolean wasRegularBefore(int[] days, int at) {
    int run = Math.min(REGULAR_RUN, at - 1);
    return run >= 4
        && IntStream.range(at - run, at).filter(close -> missingBefore(days, close) > 0).count()
            <= run / 10;
  }

  /**
   * Whether the change into a close is a jump. The threshold rises with each missing day, up to
   * nearly a halving, because a price drifts while nobody trades.
   */
  private boolean isJump(int at) {
    double size = size(at);
    int missing = missingBefore(days, at);
    double[] earlier =
        IntStream.range(Math.max(1, at - 10), at).mapToDouble(this::size).sorted().toArray();
    double bar = TIMES_USUAL_MOVE * (earlier.length < 3 ? 0 : earlier[earlier.length / 2]);
    if (size > JUMP + Math.min(0.15, 0.01 * missing)) {
      return size > bar;
    }
    // A smaller fall could be a crash. It counts only if it matches a 3-for-2 split, or follows a
    // short halt, as a spin-off does.
    boolean threeForTwo = missing == 0 && Math.abs(size - Math.log(1.5)) < 0.015;
    boolean afterHalt = missing >= 3 && missing <= 10 && wasRegularBefore(days, at);
    return closes[at] < closes[at - 1] && size > 2 * bar && (threeForTwo || afterHalt);
  }

  /** The index of the first of the next three closes that undoes most of a jump; otherwise -1. */
  private int returnAfter(int at) {
    for (int later = at + 1; later <= at + 3 && later < days.length; later++) {
      if (Math.abs(Math.log1p(history.move(days[at - 1], days[later])))
          < Math.min(0.2, size(at) / 4)) {
        return later;
      }
    }
    return -1;
  }

  /** |ln(close / previous close / the factors of the events between)|. */
  private double size(int at) {
    return Math.abs(
        Math.log(closes[at] / closes[at - 1] / history.eventFactor(days[at - 1], days[at])));
  }
}
