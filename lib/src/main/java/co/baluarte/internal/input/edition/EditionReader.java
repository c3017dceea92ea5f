package co.baluarte.internal.input.edition;

import co.baluarte.internal.input.conf.Aliases;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import co.baluarte.internal.method.rulebook.LargePositionRules;
import co.baluarte.internal.method.rulebook.MarginParameters;
import co.baluarte.internal.method.rulebook.OffsetRule;
import co.baluarte.internal.method.rulebook.Scope;
import co.baluarte.internal.method.rulebook.StressParameters;
import co.baluarte.internal.method.rulebook.Suspension;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;

/** Turns an edition's tables into checked values, or refuses it with every fault. */
public final class EditionReader {
  record GroupRowsDiffer(long line) implements Refusal {}

  record UnusableScenarioCount() implements Refusal {}

  record ProductOfOtherSegment(Segment segment) implements Refusal {}

  record RowsOverlap(long line, Scope scope) implements Refusal {}

  private static final double ANY = Double.MAX_VALUE;
  private static final double TINY = 1e-9;

  private final EditionFolder folder;
  private final Aliases aliases;
  private final Diagnosis diagnosis = new Diagnosis();

  public EditionReader(EditionFolder folder, Aliases aliases) {
    this.folder = folder;
    this.aliases = aliases;
  }

  public Edition edition(Segment segment, GeneralTerms terms) {
    folder.expect(List.of(RuleTable.PARAMETERS, RuleTable.OFFSETS), diagnosis);
    List<MarginParameters> parameters = scoped(RuleTable.PARAMETERS, segment, this::parameters);
    List<StressParameters> stress = scoped(RuleTable.STRESS, segment, this::stress);
    List<Suspension> suspensions = scoped(RuleTable.SUSPENSIONS, segment, this::suspension);
    checkGroupsAgree(parameters);
    List<OffsetRule> offsets =
        new OffsetReader(parameters, terms, aliases)
            .read(folder.rows(RuleTable.OFFSETS, diagnosis));
    Edition edition =
        new Edition(segment, folder.id(diagnosis), terms, parameters, stress, offsets, suspensions);
    diagnosis.refuseIfProblems();
    return edition;
  }

  public LargePositionRules largePositions() {
    folder.expect(List.of(RuleTable.BANDS, RuleTable.VOLUMES), diagnosis);
    List<LargePositionRules.Band> bands =
        folder.rows(RuleTable.BANDS, diagnosis).stream()
            .map(EditionReader::band)
            .sorted(Comparator.comparingDouble(LargePositionRules.Band::over))
            .toList();
    List<LargePositionRules.Volume> volumes =
        folder.rows(RuleTable.VOLUMES, diagnosis).stream().map(this::volume).toList();
    LargePositionRules rules = new LargePositionRules(folder.id(diagnosis), bands, volumes);
    diagnosis.refuseIfProblems();
    return rules;
  }

  private static LargePositionRules.Band band(RuleRow row) {
    return new LargePositionRules.Band(
        row.required("over", 0, 10),
        row.whole("days_to_close", 1),
        row.required("uplift", 0, 5),
        row.citation());
  }

  private LargePositionRules.Volume volume(RuleRow row) {
    return new LargePositionRules.Volume(
        aliases.ticker(row.require("underlying")),
        row.required("volume", 1, ANY),
        row.date("until"),
        row.citation());
  }

  private <T> List<T> scoped(
      RuleTable table, Segment segment, BiFunction<RuleRow, Scope, T> reader) {
    Map<String, Map<Scope, Origin>> byUnderlying = new HashMap<>();
    List<T> values = new ArrayList<>();
    for (RuleRow row : folder.rows(table, diagnosis)) {
      Product product = row.choice("product", Product.class).orElse(null);
      if (product == null) {
        continue;
      }
      Scope scope = scope(row, product, segment);
      // Rows on a share always name it, so they can only overlap rows on that share.
      String share = product.isOnShare() ? scope.underlying() : "";
      Map<Scope, Origin> seen = byUnderlying.computeIfAbsent(share, key -> new LinkedHashMap<>());
      seen.forEach(
          (earlier, origin) -> {
            if (scope.overlaps(earlier)) {
              row.reject("product", new RowsOverlap(origin.line(), earlier));
            }
          });
      seen.put(scope, row.citation().origin());
      values.add(reader.apply(row, scope));
    }
    return values;
  }

  private Scope scope(RuleRow row, Product product, Segment segment) {
    if (product.segment() != segment) {
      row.reject("product", new ProductOfOtherSegment(product.segment()));
    }
    String underlying =
        aliases.ticker(product.isOnShare() ? row.require("underlying") : row.text("underlying"));
    boolean ranged =
        product.family() == Family.POWER || !(row.text("from") + row.text("to")).isEmpty();
    double from = ranged ? row.required("from", 0, ANY) : Double.NaN;
    return new Scope(
        product,
        underlying,
        from,
        ranged ? row.required("to", Double.isNaN(from) ? 0 : from, ANY) : Double.NaN);
  }

  private MarginParameters parameters(RuleRow row, Scope scope) {
    boolean option = scope.product().isOption();
    int scenarios = row.whole("scenarios", option ? 4 : 2);
    if (scenarios > 1000 || (option && scenarios % 2 != 0)) {
      row.reject("scenarios", new UnusableScenarioCount());
    }
    String group = row.require("group");
    return new MarginParameters(
        scope,
        group,
        row.text("bucket").isEmpty() ? group : row.text("bucket"),
        row.required("multiplier", TINY, ANY),
        option ? scenarios / 2 : scenarios,
        row.optional("fluctuation", TINY, 1),
        option ? row.required("volatility_shift", 0, 1) : 0,
        row.orZero("spread_factor", 0, ANY),
        row.orZero("spread_minimum", 0, ANY),
        row.text("spread_minimum").endsWith("%"),
        row.optional("call_fluctuation", TINY, 1),
        row.citation());
  }

  private StressParameters stress(RuleRow row, Scope scope) {
    boolean option = scope.product().isOption();
    double stress =
        scope.product() == Product.STOCK_OPTION
            ? row.optional("stress", 0, 2)
            : row.required("stress", 0, 2);
    return new StressParameters(
        scope,
        stress,
        option ? row.required("volatility_down", -1, 0) : 0,
        option ? row.required("volatility_up", 0, 10) : 0,
        row.citation());
  }

  private Suspension suspension(RuleRow row, Scope scope) {
    row.require("since");
    return new Suspension(
        scope.product(),
        scope.underlying(),
        Objects.requireNonNullElse(row.date("since"), folder.inForce()),
        row.citation());
  }

  private void checkGroupsAgree(List<MarginParameters> parameters) {
    Map<String, MarginParameters> first = new HashMap<>();
    for (MarginParameters row : parameters) {
      MarginParameters earlier = row.groupsByMonth() ? null : first.putIfAbsent(row.group(), row);
      if (earlier != null && !row.sharesScenariosWith(earlier)) {
        Refusal differs = new GroupRowsDiffer(earlier.citation().origin().line());
        diagnosis.add(differs.at(row.citation().origin(), "group", row.group()));
      }
    }
  }
}
