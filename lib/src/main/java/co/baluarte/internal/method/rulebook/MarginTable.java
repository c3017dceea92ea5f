package co.baluarte.internal.method.rulebook;

import co.baluarte.internal.method.model.Product;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The margin figures in force.
 *
 * @param since the day on which this table took effect
 * @param dropped the last printed rows of the products and shares that it no longer lists
 */
public record MarginTable(
    LocalDate since, List<MarginParameters> rows, List<MarginParameters> dropped)
    implements Serializable {
  private record Listing(Product product, String share) {
    static Listing of(MarginParameters row) {
      Product product = row.scope().product();
      return new Listing(product, product.isOnShare() ? row.scope().underlying() : "");
    }
  }

  /** The table that replaces this one. */
  public MarginTable replacedBy(LocalDate date, List<MarginParameters> printed) {
    Set<Listing> listed = margined(printed).map(Listing::of).collect(Collectors.toSet());
    Set<String> names =
        printed.stream()
            .flatMap(row -> Stream.of(row.group(), row.bucket()))
            .collect(Collectors.toSet());
    // A dropped row must not share scenarios or credits with the rows that stay.
    List<MarginParameters> kept =
        Stream.concat(margined(rows), dropped.stream())
            .filter(row -> !listed.contains(Listing.of(row)))
            .map(
                row ->
                    names.contains(row.group()) || names.contains(row.bucket())
                        ? row.setApart(since)
                        : row)
            .toList();
    return new MarginTable(date, printed, kept);
  }

  /** The listed rows that have a fluctuation, and then the dropped ones. */
  public Stream<MarginParameters> all() {
    return Stream.concat(margined(rows), dropped.stream());
  }

  public MarginTable map(UnaryOperator<MarginParameters> change) {
    return new MarginTable(
        since, rows.stream().map(change).toList(), dropped.stream().map(change).toList());
  }

  private static Stream<MarginParameters> margined(List<MarginParameters> rows) {
    return rows.stream().filter(row -> !Double.isNaN(row.fluctuation()));
  }
}
