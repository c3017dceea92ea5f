package co.baluarte.internal.method.pricing;

import co.baluarte.internal.method.market.PriceHistory;

/**
 * The moves of a series of closes, net of corporate events.
 *
 * @param lag the business days by which a close is dated after its trading
 * @param known the last day whose close may be used
 */
public record SeriesMoves(PriceHistory history, int lag, int known) implements MoveSource {
  @Override
  public int firstDay() {
    return history.firstDay() - lag;
  }

  @Override
  public int lastDay() {
    return history.lastDay() - lag;
  }

  @Override
  public boolean isQuoted(int from, int to) {
    return from >= firstDay() && history.closeDay(dated(to)) > dated(from);
  }

  @Override
  public double move(int from, int to) {
    return history.move(dated(from), dated(to));
  }

  /**
   * Returns {@code count} moves of {@code days} business days each, starting on consecutive days. A
   * move is NaN if it starts before the history does.
   */
  public double[] moves(int firstStart, int count, int days) {
    double[] moves = new double[count];
    double[] closes =
        count == 0 ? moves : history.closes(firstStart, dated(firstStart + count - 1 + days));
    for (int move = 0; move < count; move++) {
      int from = dated(firstStart + move);
      int to = dated(firstStart + move + days);
      moves[move] =
          closes[to - firstStart] / (closes[from - firstStart] * history.eventFactor(from, to)) - 1;
    }
    return moves;
  }

  /** The same series with no lag. */
  SeriesMoves asDated() {
    return new SeriesMoves(history, 0, known);
  }

  private int dated(int traded) {
    return Math.min(traded + lag, known);
  }
}
