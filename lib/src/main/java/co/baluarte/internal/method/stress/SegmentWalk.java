package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.margin.Portfolio;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.RulebookSet;
import co.baluarte.internal.method.scenario.Scenarios;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes one task's margined accounts through every scenario set of a segment, and totals them. */
final class SegmentWalk {
  private final SegmentStress stress;
  private final List<ScenarioLoop> loops;

  /** The place of the set that gives an account its own worst scenario, or -1. */
  private final int rulebook;

  private final @Nullable HedgeFailureCost hedgeFailure;
  private final MemberLosses failures;
  private final double[] unitExposure;
  private final long[] exposure;

  /** Thousandths of a share that one contract moves like; 0 for one on anything else. */
  private final double[] unitShares;

  /** By member and contract. */
  private final long[][] netShares;

  private final long[] accounts;
  private final long[] margins;

  SegmentWalk(SegmentStress stress) {
    this.stress = stress;
    MarginModel model = stress.model();
    int members = stress.members().size();
    loops =
        stress.sets().stream().map(set -> new ScenarioLoop(set, model, stress.members())).toList();
    rulebook = stress.sets().stream().map(Scenarios::name).toList().indexOf(RulebookSet.NAME);
    hedgeFailure = stress.hasStressTable() ? new HedgeFailureCost(model) : null;
    failures = MemberLosses.ofOneScenario(members);
    unitExposure = model.held().all().stream().mapToDouble(PricedContract::exposure).toArray();
    exposure = new long[unitExposure.length];
    unitShares =
        model.held().all().stream()
            .mapToDouble(
                contract ->
                    contract.product().isOnShare() ? NetShares.PARTS * contract.delta(0, 0) : 0)
            .toArray();
    netShares = new long[members][0];
    accounts = new long[members];
    margins = new long[members];
  }

  AccountRisk add(MarginedAccount account) {
    int member = stress.members().number(account.id().member());
    Portfolio portfolio = account.portfolio();
    long margin = account.margin();
    for (ScenarioLoop loop : loops) {
      loop.add(member, account.type(), portfolio, margin);
    }
    addPositions(member, portfolio);
    accounts[member]++;
    margins[member] += margin;
    long failure =
        hedgeFailure == null ? 0 : DefaultChain.uncovered(hedgeFailure.of(portfolio), margin);
    failures.addAccount(member, account.type(), failure);
    ScenarioLoop.Outcome worst = rulebook < 0 ? null : loops.get(rulebook).worst();
    return new AccountRisk(
        stress.model().date(),
        stress.segment(),
        account.id().member(),
        account.id().account(),
        account.type(),
        margin,
        account.credit(),
        worst == null ? null : DefaultChain.uncovered(worst.cost(), margin),
        worst == null ? null : stress.sets().get(rulebook).scenario(worst.scenario()),
        hedgeFailure == null ? null : failure);
  }

  private void addPositions(int member, Portfolio portfolio) {
    if (netShares[member].length == 0) {
      netShares[member] = new long[unitShares.length];
    }
    for (int position = 0; position < portfolio.size(); position++) {
      int contract = portfolio.contracts()[position];
      double quantity = portfolio.quantities()[position];
      exposure[contract] += (long) Math.abs(quantity * unitExposure[contract]);
      netShares[member][contract] += (long) Math.rint(quantity * unitShares[contract]);
    }
  }

  SegmentTotals totals() {
    return new SegmentTotals(
        accounts,
        margins,
        exposure,
        NetShares.of(netShares, stress.model().held(), stress.members()),
        failures,
        loops.stream().map(ScenarioLoop::losses).toList());
  }
}
