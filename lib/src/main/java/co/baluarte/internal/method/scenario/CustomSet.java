package co.baluarte.internal.method.scenario;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.CurvePoint;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.ScenarioRow;
import co.baluarte.internal.method.pricing.CurvePlace;
import co.baluarte.internal.method.pricing.CurveSteps;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.Edition;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The scenarios of the user's file. A shock is a signed fraction: a relative change in a price, or
 * an absolute change in the rate at a point of a curve.
 */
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
    Map<String, CustomScenario> scenarios = byName(run.userRows());
    for (ScenarioRow row : run.userRows()) {
      ScenarioRow earlier = requireNonNull(scenarios.get(row.scenario())).firstLike(row);
      String target = CustomScenario.target(row);
      if (!known.contains(target) && CurvePoint.parse(row.target()).isEmpty()) {
        Refusal unknown = new UnknownTarget(Spelling.hint(target, known), List.of(Family.values()));
        diagnosis.add(unknown.at(row.origin(), "target", row.target()));
      } else if (earlier.shock() != row.shock()
          || Double.compare(earlier.volatilityShock(), row.volatilityShock()) != 0) {
        diagnosis.add(new ShocksDiffer(earlier.origin()).at(row.origin(), "target", row.target()));
      }
    }
  }

  @Override
  public Source prepare(Run run) {
    Map<String, CustomScenario> byName = byName(run.userRows());
    List<String> names = List.copyOf(byName.keySet());
    List<CustomScenario> scenarios = List.copyOf(byName.values());
    return (day, diagnosis) ->
        Optional.of(new Shocks(names, scenarios, day.edition().terms().indexFund()));
  }

  private static Set<String> knownTargets(Run run) {
    BookOutline book = run.book();
    Set<String> known = new HashSet<>(book.prices().instruments());
    known.removeAll(book.contracts().instruments());
    known.addAll(book.contracts().underlyings());
    known.addAll(Coded.codes(Family.class));
    known.add(Product.INDEX);
    for (Edition edition : book.rulebook().inForce(run.last())) {
      edition.parameters().forEach(row -> known.add(row.scope().underlying()));
    }
    return known;
  }

  private static Map<String, CustomScenario> byName(List<ScenarioRow> rows) {
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                ScenarioRow::scenario,
                TreeMap::new,
                Collectors.collectingAndThen(Collectors.toList(), CustomScenario::new)));
  }

  private record Shocks(List<String> names, List<CustomScenario> scenarios, String indexFund)
      implements Scenarios {
    private record Key(Family family, String underlying, @Nullable CurvePlace place) {}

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
      return new Key(contract.product().family(), contract.underlying(), contract.curve());
    }

    @Override
    public double[] priceShocks(PricedContract contract) {
      return scenarios.stream()
          .mapToDouble(one -> one.priceShock(contract, indexFund).orElse(0.0))
          .toArray();
    }

    @Override
    public double[] volatilityShocks(PricedContract contract) {
      return scenarios.stream()
          .mapToDouble(one -> one.volatilityShock(contract, indexFund))
          .toArray();
    }

    @Override
    public boolean hasMove(PricedContract contract, int scenario) {
      return scenarios.get(scenario).priceShock(contract, indexFund).isPresent();
    }

    @Override
    public Optional<CurveSteps> curveSteps(PricedContract contract, int scenario) {
      return scenarios.get(scenario).curveSteps(contract);
    }
  }
}
