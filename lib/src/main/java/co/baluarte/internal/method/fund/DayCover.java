package co.baluarte.internal.method.fund;

import co.baluarte.internal.method.stress.WorstCover;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * One segment's largest losses above margin on one day, over the scenario sets that size the fund.
 *
 * @param worst the scenario with the largest cover 2
 * @param worstForOne the set with the largest loss of one group, which may be another
 */
public record DayCover(WorstCover worst, WorstCover worstForOne) {
  /** Takes the worst scenario of each of those sets, for one day and segment. */
  public static DayCover of(List<WorstCover> sets) {
    List<WorstCover> ranked = sets.stream().sorted(WorstCover.BY_SEVERITY.reversed()).toList();
    return new DayCover(
        ranked.get(0), Collections.max(ranked, Comparator.comparingLong(WorstCover::cover1)));
  }

  /** The same for each day of one segment. */
  public static NavigableMap<LocalDate, DayCover> byDate(List<WorstCover> sets) {
    return sets.stream()
        .collect(
            Collectors.groupingBy(
                WorstCover::date,
                TreeMap::new,
                Collectors.collectingAndThen(Collectors.toList(), DayCover::of)));
  }

  public long cover1() {
    return worstForOne.cover1();
  }

  public long cover2() {
    return worst.cover2();
  }

  /** A fund is enough if it is at least cover 2. */
  public boolean isAbove(long fund) {
    return cover2() > fund;
  }
}
