package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.MemberRow;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** One member's margin and losses on one day. The losses are null for a non-clearing member. */
public record MemberRisk(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column("Member with accounts, or that clears for one") String member,
    @Column("Its name; null if none was given") @Nullable String name,
    @Column("The member that clears for it; itself if it clears") String clearingMember,
    @Column("The group on which its losses fall") String memberGroup,
    @Column("Its own accounts") long accounts,
    @Column("Margin of its own accounts") long margin,
    @Column("A clearing member's loss in its worst rulebook scenario") @Nullable Long stressRisk,
    @Column("A clearing member's loss in its worst scenario of the run's fund.sets")
        @Nullable Long worstLoss,
    @Column("That scenario's set") @Nullable String worstScenarioSet,
    @Column("That scenario") @Nullable String worstScenario,
    @Column("A clearing member's loss if every hedge fails") @Nullable Long hedgeFailureLoss)
    implements Serializable {
  public boolean clears() {
    return member.equals(clearingMember);
  }

  /** Its row of the members input, as far as the default chain needs it. */
  public MemberRow asInput() {
    return new MemberRow(member, "", clearingMember, memberGroup, Origin.NOWHERE);
  }

  /** A copy with another worst scenario, or with none. */
  public MemberRisk withWorst(@Nullable MemberStress worst) {
    return new MemberRisk(
        date,
        segment,
        member,
        name,
        clearingMember,
        memberGroup,
        accounts,
        margin,
        stressRisk,
        worst == null ? null : worst.uncoveredLoss(),
        worst == null ? null : worst.scenarioSet(),
        worst == null ? null : worst.scenario(),
        hedgeFailureLoss);
  }
}
