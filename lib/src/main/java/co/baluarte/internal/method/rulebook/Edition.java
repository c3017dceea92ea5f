package co.baluarte.internal.method.rulebook;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One segment's parameters, as in force from one date. */
public final class Edition implements Serializable {
  private final Segment segment;
  private final EditionId id;
  private final GeneralTerms terms;
  private final List<MarginParameters> parameters;
  private final List<StressParameters> stress;
  private final List<OffsetRule> offsets;
  private final List<Suspension> suspensions;
  private final Map<String, MarginParameters> byBucket = new HashMap<>();

  public Edition(
      Segment segment,
      EditionId id,
      GeneralTerms terms,
      List<MarginParameters> parameters,
      List<StressParameters> stress,
      List<OffsetRule> offsets,
      List<Suspension> suspensions) {
    this.segment = segment;
    this.id = id;
    this.terms = terms;
    this.parameters = List.copyOf(parameters);
    this.stress = List.copyOf(stress);
    this.offsets = offsets.stream().sorted(OffsetRule.IN_ORDER).toList();
    this.suspensions = List.copyOf(suspensions);
    parameters.forEach(row -> row.buckets().forEach(bucket -> byBucket.putIfAbsent(bucket, row)));
  }

  public Segment segment() {
    return segment;
  }

  public EditionId id() {
    return id;
  }

  /** The general terms in force beside it. */
  public GeneralTerms terms() {
    return terms;
  }

  public List<MarginParameters> parameters() {
    return parameters;
  }

  public List<StressParameters> stress() {
    return stress;
  }

  /** The credits in the order in which they apply, each between two named buckets. */
  public List<OffsetRule> offsets() {
    return offsets;
  }

  public List<Suspension> suspensions() {
    return suspensions;
  }

  /** The row that margins a contract. See {@link Scope} for the term. */
  public Optional<MarginParameters> parameters(Product product, String underlying, double term) {
    return parameters.stream()
        .filter(row -> row.scope().covers(product, underlying, term))
        .filter(row -> !Double.isNaN(row.fluctuation()))
        .findFirst();
  }

  /** The first row of a bucket that an offset rule of this edition names. */
  public MarginParameters bucket(String name) {
    return requireNonNull(byBucket.get(name), name);
  }

  /** A contract's stress figures. A stock option with no price shock takes its future's. */
  public Optional<StressParameters> stress(Product product, String underlying, double term) {
    Optional<StressParameters> own =
        stress.stream().filter(row -> row.scope().covers(product, underlying, term)).findFirst();
    if (own.isEmpty() || !Double.isNaN(own.get().stress())) {
      return own;
    }
    return stress(Product.STOCK_FUTURE_DELIVERY, underlying, term)
        .or(() -> stress(Product.STOCK_FUTURE_CASH, underlying, term))
        .map(future -> own.get().with(own.get().scope(), future.stress()));
  }

  /** The longest term that the edition margins in a product; NaN if it has no terms. */
  public double lastTerm(Product product) {
    return parameters.stream()
        .map(MarginParameters::scope)
        .filter(scope -> scope.product() == product)
        .mapToDouble(Scope::to)
        .max()
        .orElse(Double.NaN);
  }

  /** The shares that the edition margins in a product. */
  public List<String> underlyings(Product product) {
    return parameters.stream()
        .filter(row -> row.scope().product() == product && !Double.isNaN(row.fluctuation()))
        .map(row -> row.scope().underlying())
        .toList();
  }
}
