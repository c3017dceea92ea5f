package co.baluarte.internal.method.scenario;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.StressParameters;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Each family held goes down or up by its published stress, and volatility too, in every
 * combination.
 */
public final class RulebookScenarios implements Scenarios {
  private record Driver(Family family, double stress) {}

  private final List<Family> families;
  private final int switches;
  private final List<String> names;

  public RulebookScenarios(List<PricedContract> held) {
    families =
        held.stream().map(contract -> contract.product().family()).distinct().sorted().toList();
    switches =
        families.size() + (held.stream().anyMatch(contract -> contract.option() != null) ? 1 : 0);
    names =
        IntStream.range(0, 1 << switches)
            .mapToObj(
                scenario ->
                    IntStream.range(0, switches)
                        .mapToObj(
                            place ->
                                (place < families.size() ? families.get(place).code() : "vol")
                                    + (isUp(scenario, place) ? "=up" : "=down"))
                        .collect(Collectors.joining(",")))
            .toList();
  }

  @Override
  public String name() {
    return RULEBOOK;
  }

  @Override
  public int size() {
    return names.size();
  }

  @Override
  public String scenario(int number) {
    return names.get(number);
  }

  @Override
  public Object driver(PricedContract contract) {
    return new Driver(contract.product().family(), stressOf(contract));
  }

  /** Only collateral can be of a family that nobody holds, and it then falls in every scenario. */
  @Override
  public double[] priceShocks(PricedContract contract) {
    int place = families.indexOf(contract.product().family());
    return IntStream.range(0, size())
        .mapToDouble(
            scenario ->
                place >= 0 && isUp(scenario, place) ? stressOf(contract) : -stressOf(contract))
        .toArray();
  }

  @Override
  public double[] volatilityShocks(PricedContract option) {
    StressParameters stress = requireNonNull(option.stress());
    return IntStream.range(0, size())
        .mapToDouble(
            scenario ->
                isUp(scenario, switches - 1) ? stress.volatilityUp() : stress.volatilityDown())
        .toArray();
  }

  private boolean isUp(int scenario, int place) {
    return ((scenario >> (switches - 1 - place)) & 1) == 1;
  }

  private static double stressOf(PricedContract contract) {
    StressParameters stress = contract.stress();
    return stress == null ? contract.parameters().fluctuation() : stress.stress();
  }
}
