package co.baluarte.internal.method.compare;

import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.FundSets;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.WorstCover;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Why cover 2 moved between two days. Each effect is cover 2 after a step less cover 2 before it,
 * in pesos, so the three add up to the change. Their order is an assumption.
 */
public record CoverChange(
    @Column("The earlier day") LocalDate fromDate,
    @Column("The later day") LocalDate toDate,
    @Column(Column.SEGMENT) Segment segment,
    @Column("A scenario set, or all for the worst of fund.sets") String scenarioSet,
    @Column("Cover 2 on the earlier day") long cover2Before,
    @Column("Step 1: the later day's prices, volumes, history and times to expiry")
        long pricesEffect,
    @Column("Step 2: the later day's editions and deltas") long rulebookEffect,
    @Column("Step 3: the later day's positions") long positionsEffect,
    @Column("Cover 2 on the later day") long cover2After)
    implements Serializable {
  public static final String ALL_SETS = "all";

  /** The four valuations between which one thing changes at a time. */
  public static List<Valuation> steps(Valuation before, Valuation after) {
    return List.of(
        before,
        before.applied(before.positionsDate(), after.date()),
        after.applied(before.positionsDate(), after.date()),
        after);
  }

  /**
   * Builds the rows. {@code steps} has each set's worst cover under each of the four valuations.
   */
  public static List<CoverChange> of(
      LocalDate from, LocalDate to, List<List<WorstCover>> steps, FundSets fundSets) {
    List<CoverChange> changes = new ArrayList<>();
    for (Segment segment : Segment.values()) {
      cover2BySet(segment, steps, fundSets)
          .forEach((set, at) -> changes.add(of(from, to, segment, set, at)));
    }
    return changes;
  }

  private static CoverChange of(
      LocalDate from, LocalDate to, Segment segment, String set, long[] at) {
    return new CoverChange(
        from, to, segment, set, at[0], at[1] - at[0], at[2] - at[1], at[3] - at[2], at[3]);
  }

  /**
   * Each set's cover 2 at each step, or 0 where a step lacks the set. The last entry is the worst
   * of the sets that size the fund.
   */
  private static Map<String, long[]> cover2BySet(
      Segment segment, List<List<WorstCover>> steps, FundSets fundSets) {
    Map<String, long[]> bySet = new LinkedHashMap<>();
    long[] worst = new long[steps.size()];
    for (int step = 0; step < worst.length; step++) {
      for (WorstCover row : steps.get(step)) {
        if (row.segment() == segment) {
          long[] own = bySet.computeIfAbsent(row.scenarioSet(), set -> new long[worst.length]);
          own[step] = Math.max(own[step], row.cover2());
          worst[step] = Math.max(worst[step], fundSets.has(row.scenarioSet()) ? row.cover2() : 0);
        }
      }
    }
    if (!bySet.isEmpty()) {
      bySet.put(ALL_SETS, worst);
    }
    return bySet;
  }
}
