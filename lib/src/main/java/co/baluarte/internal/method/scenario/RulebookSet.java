package co.baluarte.internal.method.scenario;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.StressParameters;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Each family held moves by minus or plus its stress, a fraction of the price (bulletin of
 * 2020-11-09, arts. 2.5.1.6 and 4.5.3.3), and so does volatility. Taking every combination is an
 * assumption.
 */
public final class RulebookSet implements ScenarioSet {
  public static final String NAME = "rulebook";

  /** Volatility's name among the families that move. */
  public static final String VOLATILITY = "vol";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Source prepare(Run run) {
    return (day, diagnosis) ->
        day.edition().stress().isEmpty()
            ? Optional.empty()
            : Optional.of(Combinations.of(day.held()));
  }

  /** The moves of a scenario with a name like {@code equity=down,fx=up}. */
  public static List<Direction> moves(String scenario) {
    return Arrays.stream(scenario.split(",", -1)).map(Direction::parse).toList();
  }

  /**
   * Every combination of directions. The bits of a scenario's number give the direction of each
   * family and then of volatility, with 1 for up.
   */
  private record Combinations(List<Family> families, int bits, List<String> names)
      implements Scenarios {
    private record Key(Family family, double stress) {}

    static Combinations of(List<PricedContract> held) {
      List<Family> families =
          held.stream().map(contract -> contract.product().family()).distinct().sorted().toList();
      List<String> moving = families.stream().map(Family::code).collect(Collectors.toList());
      if (held.stream().anyMatch(contract -> contract.option() != null)) {
        moving.add(VOLATILITY);
      }
      List<String> names =
          IntStream.range(0, 1 << moving.size())
              .mapToObj(number -> nameOf(number, moving))
              .toList();
      return new Combinations(families, moving.size(), names);
    }

    @Override
    public String name() {
      return NAME;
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
    public Object shockKey(PricedContract contract) {
      return new Key(contract.product().family(), contract.stressShock());
    }

    /**
     * Only collateral can be of a family that nobody holds, and it then falls in every scenario.
     */
    @Override
    public double[] priceShocks(PricedContract contract) {
      double stress = contract.stressShock();
      int place = families.indexOf(contract.product().family());
      return shocks(place, -stress, place < 0 ? -stress : stress);
    }

    @Override
    public double[] volatilityShocks(PricedContract option) {
      StressParameters stress = requireNonNull(option.stress());
      return shocks(bits - 1, stress.volatilityDown(), stress.volatilityUp());
    }

    private double[] shocks(int place, double down, double up) {
      return IntStream.range(0, size())
          .mapToDouble(number -> isUp(number, place, bits) ? up : down)
          .toArray();
    }

    private static String nameOf(int number, List<String> moving) {
      return IntStream.range(0, moving.size())
          .mapToObj(at -> new Direction(moving.get(at), isUp(number, at, moving.size())).toString())
          .collect(Collectors.joining(","));
    }

    private static boolean isUp(int number, int place, int bits) {
      return ((number >> (bits - 1 - place)) & 1) == 1;
    }
  }
}
