package co.baluarte.internal.stress;

import co.baluarte.internal.pricing.Contract;
import java.io.Serializable;

/** Named scenarios, in order of name, and the relative shocks that each gives a contract. */
public interface ScenarioSet extends Serializable {
  String RULEBOOK = "rulebook";
  String HISTORICAL = "historical";
  String CUSTOM = "custom";

  String name();

  int size();

  String scenario(int number);

  /** Contracts with equal drivers have equal price shocks, and so share one array. */
  Object driver(Contract contract);

  /** At least {@link #size} shocks, which the caller must not change. */
  double[] priceShocks(Contract contract);

  default double[] volatilityShocks(Contract contract) {
    return new double[size()];
  }

  /** The number of scenarios, from the first, in which a contract has no move of its own. */
  default int proxiedScenarios(Contract contract) {
    return 0;
  }
}
