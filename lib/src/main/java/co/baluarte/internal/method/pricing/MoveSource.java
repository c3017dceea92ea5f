package co.baluarte.internal.method.pricing;

/**
 * A history that gives a price's move between two business days, as a fraction that is positive for
 * a rise.
 */
public interface MoveSource {
  /** The first day on which a move can start; past every day if there is none. */
  int firstDay();

  /**
   * The last day on which one can end. A quote is carried over a gap, but says nothing past the
   * history's end.
   */
  int lastDay();

  /** Whether a move rests on a new quote, and is not that of a carried one. */
  boolean isQuoted(int from, int to);

  double move(int from, int to);
}
