package co.baluarte.internal.check.basis;

import co.baluarte.internal.check.doubt.Materiality;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import java.util.Collection;
import java.util.List;

/** The figures of one day that a doubt is weighed by. */
public record DayFigures(List<MemberRisk> members, List<WorstCover> covers) {

  /**
   * The largest material move from these figures to others, in pesos, of a segment's margin or of
   * its cover 2 in any one of some sets. It is 0 if no move is material.
   */
  public long materialMoveTo(DayFigures now, Collection<String> sets, Settings settings) {
    long largest = 0;
    for (Segment segment : Segment.values()) {
      long margin = margin(segment);
      long marginMove = Math.abs(now.margin(segment) - margin);
      if (marginMove > settings.doubtMateriality() * margin) {
        largest = Math.max(largest, marginMove);
      }
      for (String set : sets) {
        long cover2 = cover2(segment, set);
        long move = Math.abs(now.cover2(segment, set) - cover2);
        if (Materiality.of(settings, (double) margin, (double) cover2).passes((double) move)) {
          largest = Math.max(largest, move);
        }
      }
    }
    return largest;
  }

  public boolean has(String set) {
    return covers.stream().anyMatch(row -> row.scenarioSet().equals(set));
  }

  private long margin(Segment segment) {
    return members.stream()
        .filter(row -> row.segment() == segment)
        .mapToLong(MemberRisk::margin)
        .sum();
  }

  private long cover2(Segment segment, String set) {
    return covers.stream()
        .filter(row -> row.segment() == segment && row.scenarioSet().equals(set))
        .mapToLong(WorstCover::cover2)
        .sum();
  }
}
