package co.baluarte.internal.method.scenario;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.ScenarioRow;
import co.baluarte.internal.method.pricing.PricedContract;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The user's scenarios: shocks by family or by underlying, the underlying winning. */
public final class CustomScenarios implements Scenarios {
  private record Driver(Family family, String underlying) {}

  private final List<String> names;
  private final List<Map<String, ScenarioRow>> byTarget;

  /**
   * Checks the rows against the underlyings that the run knows, so that no shock is lost to a typo.
   */
  public CustomScenarios(List<ScenarioRow> rows, Set<String> underlyings, Diagnosis diagnosis) {
    NavigableMap<String, Map<String, ScenarioRow>> scenarios = new TreeMap<>();
    Set<String> known = new HashSet<>(underlyings);
    known.addAll(Coded.codes(Family.class));
    for (ScenarioRow row : rows) {
      String target =
          Coded.parse(Family.class, row.target()).map(Family::code).orElse(row.target());
      ScenarioRow earlier =
          scenarios
              .computeIfAbsent(row.scenario(), name -> new HashMap<>())
              .putIfAbsent(target, row);
      if (!known.contains(target)) {
        diagnosis.add(
            row.origin()
                .problem(
                    "target",
                    row.target(),
                    "It is neither a family nor an underlying.",
                    Spelling.hint(target, known)
                        + "The families are "
                        + String.join(", ", Coded.codes(Family.class))
                        + "."));
      } else if (earlier != null
          && (earlier.shock() != row.shock()
              || Double.compare(earlier.volatilityShock(), row.volatilityShock()) != 0)) {
        diagnosis.add(
            row.origin()
                .problem(
                    "target",
                    row.target(),
                    earlier.origin() + " gives it another shock in this scenario.",
                    "Keep one row."));
      }
    }
    names = List.copyOf(scenarios.keySet());
    byTarget = List.copyOf(scenarios.values());
  }

  @Override
  public String name() {
    return CUSTOM;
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
    return new Driver(contract.product().family(), contract.underlying());
  }

  @Override
  public double[] priceShocks(PricedContract contract) {
    return shocks(contract, ScenarioRow::shock);
  }

  @Override
  public double[] volatilityShocks(PricedContract contract) {
    return shocks(contract, ScenarioRow::volatilityShock);
  }

  private double[] shocks(PricedContract contract, ToDoubleFunction<ScenarioRow> figure) {
    return byTarget.stream()
        .mapToDouble(
            rows ->
                Stream.of(contract.underlying(), contract.product().family().code())
                    .map(rows::get)
                    .filter(Objects::nonNull)
                    .mapToDouble(figure)
                    .filter(shock -> !Double.isNaN(shock))
                    .findFirst()
                    .orElse(0))
        .toArray();
  }
}
