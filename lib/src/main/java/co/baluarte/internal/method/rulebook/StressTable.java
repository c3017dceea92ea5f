package co.baluarte.internal.method.rulebook;

import co.baluarte.internal.method.model.Product;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The stress figures in force, and what stands in for those that they lack.
 *
 * @param since the day on which this table took effect, which is earlier than its edition's if that
 *     left it out
 * @param earlier the rows of the tables before it, newest first
 */
public record StressTable(
    LocalDate since, List<StressParameters> rows, List<StressParameters> earlier)
    implements Serializable {
  /** The table that replaces this one. */
  public StressTable replacedBy(LocalDate date, List<StressParameters> printed) {
    Set<Scope> scopes = new HashSet<>();
    printed.forEach(row -> scopes.add(row.scope()));
    List<StressParameters> kept =
        Stream.concat(rows.stream(), earlier.stream())
            .filter(row -> scopes.add(row.scope()))
            .map(row -> row.by(StressParameters.Basis.EARLIER))
            .toList();
    return new StressTable(date, printed, kept);
  }

  /**
   * A contract's stress figures; empty only if the table is empty. The first of these that exists
   * is used: its row, its row in an earlier table, the same tenor of another OIS product, its
   * product's last band, and {@code ratio} x its margin fluctuation. All but the first are
   * assumptions. A stock option with no price stress takes its future's.
   */
  Optional<StressParameters> of(
      MarginParameters margin, String underlying, double term, double ratio) {
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    Product product = margin.scope().product();
    StressParameters figures =
        printed(product, underlying, term)
            .or(() -> otherSwap(product, term))
            .or(() -> lastBand(product, term))
            .orElseGet(() -> volatilityAlone(margin, ratio));
    if (!Double.isNaN(figures.stress())) {
      return Optional.of(figures);
    }
    Optional<StressParameters> future =
        product == Product.STOCK_OPTION ? future(underlying) : Optional.empty();
    return Optional.of(
        future
            .map(row -> figures.with(figures.scope(), row.stress()))
            .orElseGet(
                () ->
                    figures
                        .with(margin.scope(), ratio * margin.fluctuation())
                        .by(StressParameters.Basis.MULTIPLE)));
  }

  private Optional<StressParameters> printed(Product product, String underlying, double term) {
    return first(row -> row.scope().covers(product, underlying, term));
  }

  private Optional<StressParameters> future(String share) {
    return Stream.of(rows, earlier)
        .flatMap(
            table ->
                table.stream()
                    .filter(
                        row ->
                            row.scope().covers(Product.STOCK_FUTURE_DELIVERY, share, 0)
                                || row.scope().covers(Product.STOCK_FUTURE_CASH, share, 0))
                    .sorted(
                        Comparator.comparing(
                            row -> row.scope().product() != Product.STOCK_FUTURE_DELIVERY)))
        .findFirst();
  }

  private Optional<StressParameters> otherSwap(Product product, double term) {
    return first(
            row ->
                product.movesOnNominal()
                    && row.scope().product().movesOnNominal()
                    && row.scope().covers(row.scope().product(), "", term))
        .map(row -> row.by(StressParameters.Basis.SISTER));
  }

  private Optional<StressParameters> lastBand(Product product, double term) {
    return rows.stream()
        .filter(
            row ->
                row.scope().product() == product
                    && row.scope().underlying().isEmpty()
                    && row.scope().to() <= term)
        .max(Comparator.comparingDouble(row -> row.scope().to()))
        .map(row -> row.by(StressParameters.Basis.LAST_BAND));
  }

  /**
   * The volatility figures for a product with no row: {@code ratio} x its margin's volatility
   * shift, or the widest printed for the product if that is wider.
   */
  private StressParameters volatilityAlone(MarginParameters margin, double ratio) {
    double down = -Math.min(1, ratio * margin.volatilityShift());
    double up = ratio * margin.volatilityShift();
    for (StressParameters row : rows) {
      if (row.scope().product() == margin.scope().product()) {
        down = Math.min(down, row.volatilityDown());
        up = Math.max(up, row.volatilityUp());
      }
    }
    return new StressParameters(
        margin.scope(), Double.NaN, down, up, margin.citation(), StressParameters.Basis.MULTIPLE);
  }

  private Optional<StressParameters> first(Predicate<StressParameters> wanted) {
    return Stream.concat(rows.stream(), earlier.stream()).filter(wanted).findFirst();
  }
}
