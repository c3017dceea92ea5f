package co.baluarte.internal.method.compare;

import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.WorstCover;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Why cover 2 moved between two days. The three effects add up to the change, to the peso. */
public record CoverChange(
    @Column("The earlier day") LocalDate fromDate,
    @Column("The later day") LocalDate toDate,
    @Column(Column.SEGMENT) Segment segment,
    @Column("A scenario set, or all for the worst of them") String scenarioSet,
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
        new Valuation(
            before.positionsDate(),
            after.date(),
            before.editionDate(),
            before.deltaMonth(),
            before.deltas()),
        new Valuation(
            before.positionsDate(),
            after.date(),
            after.editionDate(),
            after.deltaMonth(),
            after.deltas()),
        after);
  }

  /** The rows, from the worst covers of each of the four steps. */
  public static List<CoverChange> of(LocalDate from, LocalDate to, List<List<WorstCover>> steps) {
    List<CoverChange> changes = new ArrayList<>();
    for (Segment segment : Segment.values()) {
      List<String> sets =
          steps.stream()
              .flatMap(List::stream)
              .filter(row -> row.segment() == segment)
              .map(WorstCover::scenarioSet)
              .distinct()
              .toList();
      for (String set :
          sets.isEmpty() ? sets : Stream.concat(sets.stream(), Stream.of(ALL_SETS)).toList()) {
        long[] cover2 =
            steps.stream()
                .mapToLong(
                    step ->
                        step.stream()
                            .filter(
                                row ->
                                    row.segment() == segment
                                        && (set.equals(ALL_SETS) || row.scenarioSet().equals(set)))
                            .mapToLong(WorstCover::cover2)
                            .max()
                            .orElse(0))
                .toArray();
        changes.add(
            new CoverChange(
                from,
                to,
                segment,
                set,
                cover2[0],
                cover2[1] - cover2[0],
                cover2[2] - cover2[1],
                cover2[3] - cover2[2],
                cover2[3]));
      }
    }
    return changes;
  }
}
