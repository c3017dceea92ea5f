package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.book.Accounts;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.scenario.RulebookSet;
import co.baluarte.internal.method.scenario.Scenarios;
import java.util.List;
import java.util.stream.Stream;

/** Adds one task's margined accounts to each {@link Total}, and gives each account its own row. */
final class SegmentWalk {
  private final SegmentStress stress;
  private final List<Total.Accumulator> accumulators;

  // These two also fill columns of the account's row.
  private final ScenarioLosses.Sum scenarios;
  private final HedgeFailureLosses.Sum hedgeFailure;

  /** The index of the rulebook set among the segment's sets, or -1 if the run lacks it. */
  private final int rulebook;

  SegmentWalk(SegmentStress stress) {
    this.stress = stress;
    scenarios = new ScenarioLosses.Sum(stress);
    hedgeFailure = new HedgeFailureLosses.Sum(stress);
    accumulators =
        List.of(
            scenarios,
            hedgeFailure,
            new MemberMargins.Sum(stress),
            new GrossExposure.Sum(stress),
            new NetShares.Sum(stress),
            new NetHoldings.Sum(stress),
            new WrongWayLosses.Sum(stress));
    rulebook = stress.sets().stream().map(Scenarios::name).toList().indexOf(RulebookSet.NAME);
  }

  AccountRisk add(MarginedAccount account) {
    int member = stress.members().number(account.id().member());
    for (Total.Accumulator accumulator : accumulators) {
      accumulator.add(member, account);
    }
    ScenarioLoop.Outcome worst = rulebook < 0 ? null : scenarios.lastWorst(rulebook);
    return new AccountRisk(
        stress.model().date(),
        stress.segment(),
        account.id().member(),
        account.id().account(),
        account.type(),
        account.margin(),
        account.credit(),
        worst == null ? null : DefaultChain.uncovered(worst.cost(), account.cover()),
        worst == null ? null : stress.sets().get(rulebook).scenario(worst.scenario()),
        hedgeFailure.lastLoss());
  }

  SegmentTotals totals(Accounts accounts) {
    return new SegmentTotals(
        Stream.concat(
                accumulators.stream().<Total<?>>map(Total.Accumulator::total),
                Stream.of(NetPurchases.of(stress, accounts)))
            .toList());
  }
}
