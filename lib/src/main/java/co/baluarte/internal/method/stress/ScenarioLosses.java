package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.margin.MarginedAccount;
import java.util.List;

/** The members' losses above margin in each scenario set, in the order of the segment's sets. */
public record ScenarioLosses(List<MemberLosses> bySet) implements Total<ScenarioLosses> {
  @Override
  public ScenarioLosses plus(ScenarioLosses other) {
    return new ScenarioLosses(MemberLosses.plus(bySet, other.bySet));
  }

  static final class Sum implements Accumulator {
    private final List<ScenarioLoop> loops;

    Sum(SegmentStress stress) {
      loops =
          stress.sets().stream()
              .map(set -> new ScenarioLoop(set, stress.model(), stress.members()))
              .toList();
    }

    @Override
    public void add(int member, MarginedAccount account) {
      for (ScenarioLoop loop : loops) {
        loop.add(member, account.type(), account.portfolio(), account.cover());
      }
    }

    /** The worst scenario, in one set, of the last account added. */
    ScenarioLoop.Outcome lastWorst(int set) {
      return loops.get(set).worst();
    }

    @Override
    public ScenarioLosses total() {
      return new ScenarioLosses(loops.stream().map(ScenarioLoop::losses).toList());
    }
  }
}
