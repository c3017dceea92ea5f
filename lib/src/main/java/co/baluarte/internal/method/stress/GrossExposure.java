package co.baluarte.internal.method.stress;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.margin.HeldContracts;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.margin.Portfolio;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.Scenarios;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** For each contract, the pesos of its underlying that accounts hold, longs plus shorts. */
record GrossExposure(long[] byContract) implements Total<GrossExposure> {
  @Override
  public GrossExposure plus(GrossExposure other) {
    return new GrossExposure(MemberLosses.add(byContract, other.byContract));
  }

  /** For each scenario, the exposure that has no move of its own, as a fraction of all exposure. */
  double[] proxiedShares(Scenarios set, HeldContracts held) {
    // Contracts that move alike are proxied alike, so only one of each kind is looked up.
    Map<Object, PricedContract> examples = new HashMap<>();
    Map<Object, Long> pesos = new HashMap<>();
    for (int contract = 0; contract < byContract.length; contract++) {
      Object key = set.shockKey(held.get(contract));
      examples.putIfAbsent(key, held.get(contract));
      pesos.merge(key, byContract[contract], Long::sum);
    }
    long[] proxied = new long[set.size()];
    pesos.forEach(
        (key, amount) ->
            set.proxiedScenarios(requireNonNull(examples.get(key)))
                .forEach(scenario -> proxied[scenario] += amount));
    double all = (double) Arrays.stream(byContract).sum();
    return Arrays.stream(proxied).mapToDouble(amount -> all == 0 ? 0 : amount / all).toArray();
  }

  static final class Sum implements Accumulator {
    private final double[] unitExposure;
    private final long[] byContract;

    Sum(SegmentStress stress) {
      unitExposure =
          stress.model().held().all().stream().mapToDouble(PricedContract::exposure).toArray();
      byContract = new long[unitExposure.length];
    }

    @Override
    public void add(int member, MarginedAccount account) {
      Portfolio portfolio = account.portfolio();
      for (int position = 0; position < portfolio.size(); position++) {
        int contract = portfolio.contracts()[position];
        byContract[contract] +=
            (long) Math.abs(portfolio.quantities()[position] * unitExposure[contract]);
      }
    }

    @Override
    public GrossExposure total() {
      return new GrossExposure(byContract);
    }
  }
}
