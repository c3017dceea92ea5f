package co.baluarte.internal.method.rulebook;

import java.io.Serializable;
import java.util.Comparator;

/** A credit between two buckets. {@code deltaA} and {@code deltaB} are NaN if none is printed. */
public record OffsetRule(
    int list,
    int priority,
    String legA,
    String legB,
    double deltaA,
    double deltaB,
    double credit,
    DeltaFormula formula,
    Citation citation)
    implements Serializable {
  static final Comparator<OffsetRule> IN_ORDER =
      Comparator.comparingInt(OffsetRule::list).thenComparingInt(OffsetRule::priority);

  public boolean hasPrintedDelta() {
    return !Double.isNaN(deltaA);
  }

  public OffsetRule between(String bucketA, String bucketB) {
    return new OffsetRule(
        list, priority, bucketA, bucketB, deltaA, deltaB, credit, formula, citation);
  }

  OffsetRule withCredit(double other) {
    return new OffsetRule(list, priority, legA, legB, deltaA, deltaB, other, formula, citation);
  }

  public String pair() {
    return legA + " / " + legB;
  }
}
