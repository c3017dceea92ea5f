package co.baluarte.internal.method.pricing;

/**
 * A history that gives a price's move between two business days, as a fraction that is positive for
 * a rise.
 */
public interface MoveSource {
  /** The first day on which a move can start; later than any real day if there is no history. */
  int firstDay();

  /**
   * The last day on which a move can end. A quote is carried over a gap, but not past the end of
   * the history.
   */
  int lastDay();

  /** Whether a move ends on a new quote, and not on a carried one. */
  boolean isQuoted(int from, int to);

  double move(int from, int to);
}
