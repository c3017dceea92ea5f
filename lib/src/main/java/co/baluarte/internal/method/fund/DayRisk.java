package co.baluarte.internal.method.fund;

import co.baluarte.internal.method.book.Resources;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.GroupRisk;
import java.time.LocalDate;
import java.util.List;

/**
 * All that a segment's stored day gives to the test of a fund, over the sets that size it.
 *
 * @param guaranteed the same as {@code cover}, with the groups ranked again after their individual
 *     guarantees
 * @param groups empty for a day that an earlier release stored
 */
public record DayRisk(
    DayCover cover, DayCover guaranteed, List<GroupRisk> groups, Resources resources) {

  public LocalDate date() {
    return cover.worst().date();
  }

  public Segment segment() {
    return cover.worst().segment();
  }
}
