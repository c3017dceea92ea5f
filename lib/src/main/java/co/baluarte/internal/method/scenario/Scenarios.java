package co.baluarte.internal.method.scenario;

import co.baluarte.internal.method.pricing.CurveSteps;
import co.baluarte.internal.method.pricing.PricedContract;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Named scenarios, in order of name, and the relative shocks that each gives a contract. */
public interface Scenarios extends Serializable {
  /** The name of their set. */
  String name();

  int size();

  String scenario(int number);

  /** Contracts with equal keys have equal price shocks, and so share one array. */
  Object shockKey(PricedContract contract);

  /** At least {@link #size} shocks, which the caller must not change. */
  double[] priceShocks(PricedContract contract);

  default double[] volatilityShocks(PricedContract contract) {
    return new double[size()];
  }

  /**
   * The scenarios in which a contract has no move of its own, and so follows the index or stands
   * still. They are the same for contracts with equal keys.
   */
  default IntStream proxiedScenarios(PricedContract contract) {
    return IntStream.empty();
  }

  /**
   * Whether a scenario gives a contract a move, even one of 0. A pledged asset with no move falls
   * by its haircut.
   */
  default boolean hasMove(PricedContract contract, int scenario) {
    return true;
  }

  /** Whether a set made for this contract alone would have a scenario like this one. */
  default boolean concerns(PricedContract contract, int scenario) {
    return true;
  }

  /** The names, in order. */
  default List<String> allNames() {
    return IntStream.range(0, size()).mapToObj(this::scenario).toList();
  }

  /** How a scenario's curve points give a contract's shock; empty if they do not. */
  default Optional<CurveSteps> curveSteps(PricedContract contract, int scenario) {
    return Optional.empty();
  }

  /** The number of the scenario with a name. */
  default OptionalInt numberOf(String scenario) {
    return IntStream.range(0, size())
        .filter(number -> scenario(number).equals(scenario))
        .findFirst();
  }
}
