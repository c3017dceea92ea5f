package co.baluarte.internal.method.scenario;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.input.bulletin.Source;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.ScenarioRow;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.Edition;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The user's shocks, as signed fractions. An underlying's wins over its family's (assumption). */
final class CustomSet implements ScenarioSet {
  record ShocksDiffer(Origin other) implements Refusal {}

  record UnknownTarget(List<Message> hint, List<Family> families) implements Refusal {}

  static final String NAME = "custom";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean needsUserRows() {
    return true;
  }

  /**
   * Checks each target against the underlyings that the run knows, so that no shock is lost to a
   * typo.
   */
  @Override
  public void check(Run run, Diagnosis diagnosis) {
    Set<String> known = knownTargets(run);
    Map<String, Map<String, ScenarioRow>> first = byScenarioAndTarget(run.userRows());
    for (ScenarioRow row : run.userRows()) {
      ScenarioRow earlier =
          requireNonNull(requireNonNull(first.get(row.scenario())).get(target(row)));
      if (!known.contains(target(row))) {
        Refusal unknown =
            new UnknownTarget(Spelling.hint(target(row), known), List.of(Family.values()));
        diagnosis.add(unknown.at(row.origin(), "target", row.target()));
      } else if (earlier.shock() != row.shock()
          || Double.compare(earlier.volatilityShock(), row.volatilityShock()) != 0) {
        diagnosis.add(new ShocksDiffer(earlier.origin()).at(row.origin(), "target", row.target()));
      }
    }
  }

  @Override
  public Source prepare(Run run) {
    Map<String, Map<String, ScenarioRow>> rows = byScenarioAndTarget(run.userRows());
    Scenarios shocks = new Shocks(List.copyOf(rows.keySet()), List.copyOf(rows.values()));
    return (day, diagnosis) -> Optional.of(shocks);
  }

  private static Set<String> knownTargets(Run run) {
    BookOutline book = run.book();
    Set<String> known = new HashSet<>(book.prices().instruments());
    known.removeAll(book.contracts().instruments());
    known.addAll(book.contracts().underlyings());
    known.addAll(Coded.codes(Family.class));
    for (Edition edition : book.rulebook().inForce(run.last())) {
      edition.parameters().forEach(row -> known.add(row.scope().underlying()));
    }
    return known;
  }

  private static Map<String, Map<String, ScenarioRow>> byScenarioAndTarget(List<ScenarioRow> rows) {
    Map<String, Map<String, ScenarioRow>> scenarios = new TreeMap<>();
    for (ScenarioRow row : rows) {
      scenarios
          .computeIfAbsent(row.scenario(), name -> new HashMap<>())
          .putIfAbsent(target(row), row);
    }
    return scenarios;
  }

  private static String target(ScenarioRow row) {
    return Coded.parse(Family.class, row.target()).map(Family::code).orElse(row.target());
  }

  private record Shocks(List<String> names, List<Map<String, ScenarioRow>> byTarget)
      implements Scenarios {
    private record Key(Family family, String underlying) {}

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
      return new Key(contract.product().family(), contract.underlying());
    }

    @Override
    public double[] priceShocks(PricedContract contract) {
      return shocks(contract, ScenarioRow::shock);
    }

    @Override
    public double[] volatilityShocks(PricedContract contract) {
      return shocks(contract, ScenarioRow::volatilityShock);
    }

    @Override
    public boolean hasMove(PricedContract contract, int scenario) {
      return Stream.of(contract.underlying(), contract.product().family().code())
          .anyMatch(byTarget.get(scenario)::containsKey);
    }

    private double[] shocks(PricedContract contract, ToDoubleFunction<ScenarioRow> figure) {
      return byTarget.stream().mapToDouble(rows -> shock(rows, contract, figure)).toArray();
    }

    private static double shock(
        Map<String, ScenarioRow> rows,
        PricedContract contract,
        ToDoubleFunction<ScenarioRow> figure) {
      return Stream.of(contract.underlying(), contract.product().family().code())
          .map(rows::get)
          .filter(Objects::nonNull)
          .mapToDouble(figure)
          .filter(shock -> !Double.isNaN(shock))
          .findFirst()
          .orElse(0);
    }
  }
}
