package co.baluarte.internal.stress;

import co.baluarte.internal.pricing.Contract;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Some scenarios of a set, each with its shocks multiplied. */
public record ScaledScenarios(ScenarioSet base, int[] picks, double[] multiples)
    implements ScenarioSet {
  /** One scenario, as it is. */
  public static ScaledScenarios only(ScenarioSet base, String scenario) {
    return new ScaledScenarios(
        base,
        IntStream.range(0, base.size())
            .filter(number -> base.scenario(number).equals(scenario))
            .toArray(),
        new double[] {1});
  }

  @Override
  public String name() {
    return base.name();
  }

  @Override
  public int size() {
    return picks.length;
  }

  @Override
  public String scenario(int number) {
    return base.scenario(picks[number]);
  }

  @Override
  public Object driver(Contract contract) {
    return base.driver(contract);
  }

  @Override
  public double[] priceShocks(Contract contract) {
    return scaled(base.priceShocks(contract));
  }

  @Override
  public double[] volatilityShocks(Contract contract) {
    return scaled(base.volatilityShocks(contract));
  }

  private double[] scaled(double[] shocks) {
    double[] scaled = new double[picks.length];
    Arrays.setAll(scaled, number -> shocks[picks[number]] * multiples[number]);
    return scaled;
  }
}
