package co.baluarte.internal.method.collateral;

import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.margin.Portfolio;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.internal.method.stress.DefaultChain;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.internal.method.stress.ScenarioLoop;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.method.stress.WorstCover;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Stresses accounts against their collateral instead of their margin (assumption). For assets worth
 * V pesos each, shortfall = max(0, margin - sum of V (1 - haircut)). In a scenario, uncovered loss
 * = close-out cost - sum of V (1 + s), where s is the asset's shock, or minus its haircut if it has
 * no move.
 */
public record CollateralStress(
    CollateralPlan plan, SegmentStress stress, Map<CollateralPlan.SharePool, Long> pools) {
  /** Members' losses by scenario set. Each account's shortfall goes to {@code results}. */
  public List<MemberLosses> run(List<Pledges> pledges, Consumer<AccountCollateral> results) {
    List<PricedContract> contracts =
        Stream.concat(stress.model().held().all().stream(), plan.contracts().stream()).toList();
    int[] numberOfAsset =
        plan.assets.stream().mapToInt(asset -> contracts.lastIndexOf(asset.contract())).toArray();
    double[] factors = stress.model().limits().factors();
    int members = stress.members().size();
    Map<PricedContract, Double> haircuts = new HashMap<>();
    plan.assets.stream()
        .filter(asset -> asset.contract() != null)
        .forEach(asset -> haircuts.put(asset.contract(), asset.haircut()));
    List<ScenarioLoop> loops =
        stress.sets().stream()
            .map(
                set ->
                    new ScenarioLoop(
                        new PledgedScenarios(set, haircuts), contracts, factors, members))
            .toList();
    for (Pledges pledged : pledges) {
      if (pledged.segment() != stress.segment()) {
        continue;
      }
      MarginedAccount account = pledged.account();
      Portfolio portfolio = account.portfolio();
      double posted = 0;
      double counted = 0;
      double eligible = 0;
      for (Map.Entry<Integer, Double> entry : pledged.values().entrySet()) {
        double value =
            plan.counted(pledged, entry.getKey(), entry.getValue(), pools, stress.members());
        posted += entry.getValue();
        double afterHaircut = value * (1 - plan.assets.get(entry.getKey()).haircut());
        int contract = numberOfAsset[entry.getKey()];
        counted += contract >= 0 ? value : afterHaircut;
        eligible += afterHaircut;
        // An asset worth V (1 + s) in a scenario is treated as V of cover plus a long position of V
        // pesos.
        if (contract >= 0) {
          portfolio = with(portfolio, contract, value / -contracts.get(contract).weight());
        }
      }
      int member = stress.members().number(account.id().member());
      for (ScenarioLoop loop : loops) {
        loop.add(member, account.type(), portfolio, (long) Math.rint(counted));
      }
      results.accept(
          new AccountCollateral(
              stress.model().date(),
              stress.segment(),
              account.id().member(),
              account.id().account(),
              account.cover(),
              (long) Math.rint(posted),
              (long) Math.rint(eligible),
              Math.max(0, account.cover() - (long) Math.rint(eligible))));
    }
    return loops.stream().map(ScenarioLoop::losses).toList();
  }

  /** The worst scenario of a set against collateral, beside the set's figure against margin. */
  public static CollateralCover cover(Scenarios set, DefaultChain chain, WorstCover againstMargin) {
    int worst = DefaultChain.worst(chain.cover2());
    DefaultChain.TopTwo top = chain.topTwo(worst);
    return new CollateralCover(
        againstMargin.date(),
        againstMargin.segment(),
        set.name(),
        set.scenario(worst),
        top.firstGroup(),
        top.firstLoss(),
        top.secondGroup(),
        top.secondLoss(),
        top.cover2(),
        againstMargin.cover2());
  }

  private static Portfolio with(Portfolio portfolio, int contract, double quantity) {
    int size = portfolio.size();
    Portfolio longer =
        new Portfolio(
            Arrays.copyOf(portfolio.contracts(), size + 1),
            Arrays.copyOf(portfolio.quantities(), size + 1),
            Arrays.copyOf(portfolio.tradeCosts(), size + 1),
            Arrays.copyOf(portfolio.bands(), size + 1));
    longer.contracts()[size] = contract;
    longer.quantities()[size] = quantity;
    return longer;
  }
}
