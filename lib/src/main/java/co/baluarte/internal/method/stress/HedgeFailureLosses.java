package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.margin.MarginedAccount;
import org.jspecify.annotations.Nullable;

/** The members' losses above margin if every hedge fails. They are 0 with no stress table. */
record HedgeFailureLosses(MemberLosses losses) implements Total<HedgeFailureLosses> {
  @Override
  public HedgeFailureLosses plus(HedgeFailureLosses other) {
    return new HedgeFailureLosses(losses.plus(other.losses));
  }

  static final class Sum implements Accumulator {
    private final @Nullable HedgeFailureCost cost;
    private final MemberLosses losses;
    private long lastLoss;

    Sum(SegmentStress stress) {
      cost = stress.hasStressTable() ? new HedgeFailureCost(stress.model()) : null;
      losses = MemberLosses.ofOneScenario(stress.members().size());
    }

    @Override
    public void add(int member, MarginedAccount account) {
      lastLoss =
          cost == null ? 0 : DefaultChain.uncovered(cost.of(account.portfolio()), account.cover());
      losses.addAccount(member, account.type(), lastLoss);
    }

    /** The loss of the last account added; null with no stress table. */
    @Nullable Long lastLoss() {
      return cost == null ? null : lastLoss;
    }

    @Override
    public HedgeFailureLosses total() {
      return new HedgeFailureLosses(losses);
    }
  }
}
