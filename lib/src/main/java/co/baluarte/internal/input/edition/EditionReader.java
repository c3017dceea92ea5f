package co.baluarte.internal.input.edition;

import co.baluarte.internal.check.edition.TypingSlips;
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
import co.baluarte.internal.method.rulebook.MarginTable;
import co.baluarte.internal.method.rulebook.OffsetRule;
import co.baluarte.internal.method.rulebook.Scope;
import co.baluarte.internal.method.rulebook.StressParameters;
import co.baluarte.internal.method.rulebook.StressTable;
import co.baluarte.internal.method.rulebook.Suspension;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns an edition's tables into checked values, or refuses it with every fault. */
final class EditionReader {
  record GroupRowsDiffer(long line) implements Refusal {}

  record UnusableScenarioCount() implements Refusal {}

  record ProductOfOtherSegment(Segment segment) implements Refusal {}

  record RowsOverlap(long line, Scope scope) implements Refusal {}

  record DraftNotSettled(String place, String problem) implements Refusal {}

  private static final double ANY = Double.MAX_VALUE;
  private static final double TINY = 1e-9;

  private final EditionFolder folder;
  private final Aliases aliases;
  private final Diagnosis diagnosis = new Diagnosis();

  EditionReader(EditionFolder folder, Aliases aliases) {
    this.folder = folder;
    this.aliases = aliases;
  }

  /** {@code previous} is the edition before, already read. */
  Edition edition(Segment segment, GeneralTerms terms, @Nullable Edition previous) {
    refuseIfUnsettled();
    folder.expect(List.of(RuleTable.PARAMETERS, RuleTable.OFFSETS), diagnosis);
    MarginTable margin = margin(segment, previous);
    StressTable stress = stress(segment, previous);
    List<Suspension> suspensions = scoped(RuleTable.SUSPENSIONS, segment, this::suspension);
    List<OffsetRule> offsets =
        new OffsetReader(margin.rows(), terms, aliases, !folder.has(RuleTable.OFFSETS))
            .read(folder.rows(RuleTable.OFFSETS, diagnosis));
    Edition edition =
        new Edition(
            segment, folder.id(diagnosis), terms, margin, stress, offsets, suspensions, List.of());
    diagnosis.refuseIfProblems();
    return edition.withSlips(TypingSlips.of(edition, previous));
  }

  private MarginTable margin(Segment segment, @Nullable Edition previous) {
    if (previous != null && !folder.has(RuleTable.PARAMETERS)) {
      return previous.marginTable();
    }
    List<MarginParameters> rows =
        scoped(RuleTable.PARAMETERS, segment, (row, scope) -> parameters(row, scope, previous));
    checkGroupsAgree(rows);
    return previous == null
        ? new MarginTable(folder.inForce(), rows, List.of())
        : previous.marginTable().replacedBy(folder.inForce(), rows);
  }

  private StressTable stress(Segment segment, @Nullable Edition previous) {
    if (previous != null && !folder.has(RuleTable.STRESS)) {
      return previous.stressTable();
    }
    List<StressParameters> rows = scoped(RuleTable.STRESS, segment, this::stress);
    return previous == null
        ? new StressTable(folder.inForce(), rows, List.of())
        : previous.stressTable().replacedBy(folder.inForce(), rows);
  }

  LargePositionRules largePositions() {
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

  /** Before all else, since a draft's other faults mostly follow from what was not read. */
  private void refuseIfUnsettled() {
    for (RuleRow row : folder.rows(RuleTable.UNREAD, diagnosis)) {
      if (row.text("settled").isEmpty()) {
        row.reject("settled", new DraftNotSettled(row.text("place"), row.text("problem")));
      }
    }
    diagnosis.refuseIfProblems();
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
        row.amount(
            "volume",
            1,
            row.readings("volume").stream().filter(shares -> shares % 1 == 0).toList()),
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

  /** What may settle a multiplier with two readings: the edition before, and a plain nominal. */
  private static List<Double> knownMultipliers(
      RuleRow row, Scope scope, @Nullable Edition previous) {
    if (row.readings("multiplier").size() < 2) {
      return List.of();
    }
    Stream<Double> before =
        Stream.ofNullable(previous)
            .flatMap(
                edition ->
                    edition.parameters(scope.product(), scope.underlying(), scope.from()).stream())
            .map(MarginParameters::multiplier);
    List<Double> nominal = row.readings("nominal");
    return Stream.concat(before, nominal.stream().filter(only -> nominal.size() == 1)).toList();
  }

  private MarginParameters parameters(RuleRow row, Scope scope, @Nullable Edition previous) {
    row.refuseExcelDate("spread_factor");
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
        row.amount("multiplier", TINY, knownMultipliers(row, scope, previous)),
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
    if (stress <= 2) {
      row.requirePercentSignAboveOne("stress");
    }
    return new StressParameters(
        scope,
        stress,
        option ? row.required("volatility_down", -1, 0) : 0,
        option ? row.required("volatility_up", 0, 10) : 0,
        row.citation(),
        StressParameters.Basis.PRINTED);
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
