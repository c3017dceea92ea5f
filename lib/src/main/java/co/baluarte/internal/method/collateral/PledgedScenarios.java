package co.baluarte.internal.method.collateral;

import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.Scenarios;
import java.util.Map;
import java.util.stream.IntStream;

/** A set in which a pledged asset that has no move falls by its haircut (assumption). */
record PledgedScenarios(Scenarios set, Map<PricedContract, Double> haircuts) implements Scenarios {
  @Override
  public String name() {
    return set.name();
  }

  @Override
  public int size() {
    return set.size();
  }

  @Override
  public String scenario(int number) {
    return set.scenario(number);
  }

  @Override
  public Object shockKey(PricedContract contract) {
    return haircuts.containsKey(contract) ? contract : set.shockKey(contract);
  }

  @Override
  public double[] priceShocks(PricedContract contract) {
    double[] shocks = set.priceShocks(contract);
    Double haircut = haircuts.get(contract);
    return haircut == null
        ? shocks
        : IntStream.range(0, size())
            .mapToDouble(at -> set.hasMove(contract, at) ? shocks[at] : -haircut)
            .toArray();
  }

  @Override
  public double[] volatilityShocks(PricedContract contract) {
    return set.volatilityShocks(contract);
  }
}
