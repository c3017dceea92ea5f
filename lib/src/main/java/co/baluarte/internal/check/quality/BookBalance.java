package co.baluarte.internal.check.quality;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.PricedContract;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A house faces a seller for every buyer, so a book that does not net to zero is incomplete. */
public final class BookBalance {
  public record UnbalancedBook(int instruments, double pesos, String largest) implements Warning {}

  private BookBalance() {}

  static Optional<Finding> check(
      Segment segment, Map<Holding, PricedContract> priced, Map<Holding, DayHoldings.Tally> rows) {
    Map<String, Double> netPesos = new TreeMap<>();
    priced.forEach(
        (holding, contract) -> {
          double pesos = requireNonNull(rows.get(holding)).net() * contract.exposure();
          netPesos.merge(holding.instrument(), pesos, Double::sum);
        });
    netPesos.values().removeIf(pesos -> Math.abs(pesos) < 1);
    double total = netPesos.values().stream().mapToDouble(Math::abs).sum();
    return netPesos.entrySet().stream()
        .max(Comparator.comparingDouble(entry -> Math.abs(entry.getValue())))
        .map(largest -> new UnbalancedBook(netPesos.size(), total, largest.getKey()))
        .map(warning -> warning.about(segment).worth(total));
  }
}
