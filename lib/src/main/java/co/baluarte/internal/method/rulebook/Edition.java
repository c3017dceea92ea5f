package co.baluarte.internal.method.rulebook;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One segment's parameters, as in force from one date. */
public final class Edition implements Serializable {
  private final Segment segment;
  private final EditionId id;
  private final GeneralTerms terms;
  private final MarginTable margin;
  private final StressTable stress;
  private final List<OffsetRule> offsets;
  private final List<Suspension> suspensions;
  private final List<Finding> slips;
  private final Map<String, MarginParameters> byBucket = new HashMap<>();
  private final Map<Product, List<MarginParameters>> byProduct;

  /**
   * A cache of {@link #stress(Product, String, double)}, which a range of days calls with the same
   * contracts every day. Each list has at most one element.
   */
  private final Map<Contract, List<StressParameters>> stressFound = new ConcurrentHashMap<>();

  private record Contract(Product product, String underlying, double term)
      implements Serializable {}

  public Edition(
      Segment segment,
      EditionId id,
      GeneralTerms terms,
      MarginTable margin,
      StressTable stress,
      List<OffsetRule> offsets,
      List<Suspension> suspensions,
      List<Finding> slips) {
    this.segment = segment;
    this.id = id;
    this.terms = terms;
    this.margin = margin;
    this.stress = stress;
    this.slips = List.copyOf(slips);
    this.offsets = offsets.stream().sorted(OffsetRule.IN_ORDER).toList();
    this.suspensions = List.copyOf(suspensions);
    byProduct = margin.all().collect(Collectors.groupingBy(row -> row.scope().product()));
    margin
        .rows()
        .forEach(row -> row.buckets().forEach(bucket -> byBucket.putIfAbsent(bucket, row)));
  }

  public Segment segment() {
    return segment;
  }

  public EditionId id() {
    return id;
  }

  /** The general terms in force on the same date. */
  public GeneralTerms terms() {
    return terms;
  }

  public MarginTable marginTable() {
    return margin;
  }

  public StressTable stressTable() {
    return stress;
  }

  /** The margin rows that this edition lists, without those carried over from earlier editions. */
  public List<MarginParameters> parameters() {
    return margin.rows();
  }

  public List<StressParameters> stress() {
    return stress.rows();
  }

  /** The findings on cells that look mistyped. */
  public List<Finding> slips() {
    return slips;
  }

  /** A copy with other margin rows. */
  public Edition withMargin(UnaryOperator<MarginParameters> change) {
    return new Edition(segment, id, terms, margin.map(change), stress, offsets, suspensions, slips);
  }

  /** A copy in which some stress rows come first, and so win over those printed. */
  public Edition withStress(List<StressParameters> first) {
    StressTable table =
        new StressTable(
            stress.since(),
            Stream.concat(first.stream(), stress.rows().stream()).toList(),
            stress.earlier());
    return new Edition(segment, id, terms, margin, table, offsets, suspensions, slips);
  }

  /** The row that would give some contracts another stress; empty with no stress table. */
  public Optional<StressParameters> stressRow(Scope scope, double fluctuation) {
    return stress(scope.product(), scope.underlying(), scope.from())
        .map(row -> row.with(scope, fluctuation).by(StressParameters.Basis.PRINTED));
  }

  /** A copy with other credits. */
  public Edition withCredits(ToDoubleFunction<OffsetRule> credit) {
    List<OffsetRule> rules =
        offsets.stream().map(rule -> rule.withCredit(credit.applyAsDouble(rule))).toList();
    return new Edition(segment, id, terms, margin, stress, rules, suspensions, slips);
  }

  public Edition withSlips(List<Finding> found) {
    return new Edition(segment, id, terms, margin, stress, offsets, suspensions, found);
  }

  /** The warnings for every run that uses this edition: its age, and its likely typing slips. */
  public List<Finding> warnings(LocalDate runDate) {
    return Stream.concat(id.ageWarning(runDate).stream(), slips.stream()).toList();
  }

  /**
   * Whether a row is carried over from an earlier edition, for a product or share that this one no
   * longer lists.
   */
  public boolean hasDropped(MarginParameters row) {
    return margin.dropped().stream().anyMatch(dropped -> dropped.citation().equals(row.citation()));
  }

  /** The credits in the order in which they apply, each between two named buckets. */
  public List<OffsetRule> offsets() {
    return offsets;
  }

  public List<Suspension> suspensions() {
    return suspensions;
  }

  /** The row that margins a contract, listed or dropped. See {@link Scope} for the term. */
  public Optional<MarginParameters> parameters(Product product, String underlying, double term) {
    for (MarginParameters row : byProduct.getOrDefault(product, List.of())) {
      if (row.scope().covers(product, underlying, term)) {
        return Optional.of(row);
      }
    }
    return Optional.empty();
  }

  /** The row that margins a contract, only if this edition lists it. */
  public Optional<MarginParameters> listed(Product product, String underlying, double term) {
    return parameters(product, underlying, term).filter(row -> !hasDropped(row));
  }

  /** The first row of a bucket that an offset rule of this edition names. */
  public MarginParameters bucket(String name) {
    return requireNonNull(byBucket.get(name), name);
  }

  /** A margined contract's stress figures; none under an edition with no stress table. */
  public Optional<StressParameters> stress(Product product, String underlying, double term) {
    List<StressParameters> found =
        stressFound.computeIfAbsent(
            new Contract(product, underlying, term),
            key ->
                parameters(product, underlying, term)
                    .flatMap(row -> stress.of(row, underlying, term, terms.leastStressRatio()))
                    .stream()
                    .toList());
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
  }

  /** The longest term that the edition margins in a product; NaN if it has no terms. */
  public double lastTerm(Product product) {
    return margin
        .all()
        .map(MarginParameters::scope)
        .filter(scope -> scope.product() == product)
        .mapToDouble(Scope::to)
        .max()
        .orElse(Double.NaN);
  }

  /** The shares that the edition lists in a product. */
  public List<String> underlyings(Product product) {
    return margin.rows().stream()
        .filter(row -> row.scope().product() == product && !Double.isNaN(row.fluctuation()))
        .map(row -> row.scope().underlying())
        .toList();
  }
}
