package co.baluarte.internal.method.scenario;

import co.baluarte.internal.method.pricing.PricedContract;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Some scenarios of a set, each with its price and volatility shocks times a multiple. */
public record ScaledScenarios(Scenarios base, int[] picks, double[] multiples)
    implements Scenarios {
  /** One scenario, as it is. */
  public static ScaledScenarios only(Scenarios base, String scenario) {
    int[] named = base.numberOf(scenario).stream().toArray();
    return new ScaledScenarios(base, named, new double[] {1});
  }

  /** Those from one number, included, to another, as they are. */
  public static ScaledScenarios between(Scenarios base, int from, int to) {
    return new ScaledScenarios(
        base,
        IntStream.range(from, to).toArray(),
        DoubleStream.generate(() -> 1).limit(to - from).toArray());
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
  public Object shockKey(PricedContract contract) {
    return base.shockKey(contract);
  }

  @Override
  public double[] priceShocks(PricedContract contract) {
    return scaled(base.priceShocks(contract));
  }

  @Override
  public double[] volatilityShocks(PricedContract contract) {
    return scaled(base.volatilityShocks(contract));
  }

  private double[] scaled(double[] shocks) {
    double[] scaled = new double[picks.length];
    Arrays.setAll(scaled, number -> shocks[picks[number]] * multiples[number]);
    return scaled;
  }
}
