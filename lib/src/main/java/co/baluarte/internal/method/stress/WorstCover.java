package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A day's cover 2 in one scenario set, with the worst scenario that gives it. */
public record WorstCover(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column(Column.SET) String scenarioSet,
    @Column("Scenario with the largest cover 2; the first by name on a tie") String scenario,
    @Column(Cover.FIRST_GROUP) String firstGroup,
    @Column(Cover.ITS_LOSS) long firstLoss,
    @Column(Cover.SECOND_GROUP) @Nullable String secondGroup,
    @Column(Cover.ITS_LOSS) long secondLoss,
    @Column(Cover.BOTH) long cover2,
    @Column(Cover.PROXIED) double proxiedExposure,
    @Column("Largest loss of one group in any scenario of the set") long cover1,
    @Column("Scenarios in the set") int scenarios,
    @Column("What the defaulters, those of the two groups with a loss, would lose with no margin")
        long lossBeforeMargin)
    implements NamedScenario {
  /** The largest cover 2 comes last; on a tie, the earliest date and the first set by name. */
  public static final Comparator<WorstCover> BY_SEVERITY =
      Comparator.comparingLong(WorstCover::cover2)
          .thenComparing(WorstCover::date, Comparator.reverseOrder())
          .thenComparing(WorstCover::scenarioSet, Comparator.reverseOrder());

  /** The groups whose default leaves a loss. */
  public List<String> defaulters() {
    return secondGroup != null && secondLoss > 0
        ? List.of(firstGroup, secondGroup)
        : firstLoss > 0 ? List.of(firstGroup) : List.of();
  }

  public WorstCover withLossBeforeMargin(long loss) {
    return new WorstCover(
        date,
        segment,
        scenarioSet,
        scenario,
        firstGroup,
        firstLoss,
        secondGroup,
        secondLoss,
        cover2,
        proxiedExposure,
        cover1,
        scenarios,
        loss);
  }
}
