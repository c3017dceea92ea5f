package co.baluarte.internal.check.doubt;

import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.Contracts;
import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.margin.MarginGroup;
import co.baluarte.internal.method.margin.MarginModel;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.OffsetRule;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One segment's holdings on one day, with their total quantities. They give the amount at stake in
 * a doubt on a price.
 */
public record OpenBook(
    MarginModel model, List<Line> lines, Contracts contracts, ContractMoves market, int day) {
  /** The rows in one holding, longs and shorts together. */
  public record Line(Holding holding, PricedContract contract, DayHoldings.Tally rows) {
    /** The gross position, in pesos of the underlying. */
    double exposure() {
      return rows.gross() * contract.exposure();
    }

    /** The margin in pesos, before any netting or credit. */
    double margin() {
      return exposure() * contract.parameters().fluctuation();
    }

    /**
     * The largest plausible move: the stress, or 1.5 times the margin fluctuation if that is more.
     */
    public double stress() {
      return Math.max(contract.stressShock(), 1.5 * contract.parameters().fluctuation());
    }

    /**
     * The pesos by which an error in the close could change a result. With a trade price the whole
     * error counts. Otherwise it only changes the size of the shock, so it is scaled by the stress.
     */
    double stake(double priceError) {
      double units = rows.gross() * Math.abs(contract.delta(0, 0));
      return units
          * Math.abs(priceError)
          * (rows.hasTradePrice() && contract.product().usesTradePrice() ? 1 : stress());
    }
  }

  public static OpenBook of(MarginModel model, BookOutline book) {
    List<Line> lines = new ArrayList<>();
    book.heldOn(model.date())
        .holdings()
        .forEach(
            (holding, rows) -> {
              int number = model.held().numberOf(holding);
              if (number >= 0) {
                lines.add(new Line(holding, model.held().get(number), rows));
              }
            });
    return new OpenBook(
        model,
        lines,
        book.contracts(),
        ContractMoves.of(book),
        book.prices().calendar().dayOnOrBefore(model.date()));
  }

  public Segment segment() {
    return model.segment();
  }

  /** The segment's margin in pesos, before any netting or credit. */
  public double grossMargin() {
    return lines.stream().mapToDouble(Line::margin).sum();
  }

  /** The part of {@link #grossMargin} that is on cash trades with a settlement date. */
  public double unsettledMargin() {
    return lines.stream()
        .filter(
            line ->
                line.contract().product() == Product.CASH
                    && line.holding().settlementDate() != null)
        .mapToDouble(Line::margin)
        .sum();
  }

  /** What the two legs of an offset rule move with; one name if it is the same. */
  List<String> underlyingsOf(OffsetRule rule) {
    return Stream.concat(leg(rule.legA()), leg(rule.legB()))
        .map(line -> line.contract().underlying())
        .distinct()
        .toList();
  }

  /** The credit that an offset rule would earn if all of its smaller leg were hedged. */
  double mostCredit(OffsetRule rule) {
    return 2
        * rule.credit()
        * Math.min(
            leg(rule.legA()).mapToDouble(Line::margin).sum(),
            leg(rule.legB()).mapToDouble(Line::margin).sum());
  }

  private Stream<Line> leg(String bucket) {
    return lines.stream().filter(line -> MarginGroup.of(line.contract()).bucket().equals(bucket));
  }

  Prices prices() {
    return market.prices();
  }

  LocalDate date(int businessDay) {
    return prices().calendar().date(businessDay);
  }

  /**
   * Groups the holdings by the series whose close values them. Swaps use no close, and are left
   * out.
   */
  Map<String, List<Line>> byValuingSeries() {
    return lines.stream()
        .filter(line -> !line.contract().product().movesOnNominal())
        .collect(
            Collectors.groupingBy(
                line -> valuedOn(line.contract()).instrument(), TreeMap::new, Collectors.toList()));
  }

  PriceHistory valuedOn(PricedContract contract) {
    return ContractMoves.valuedOn(
        prices(), contract.instrument(), contract.underlying(), contract.product(), day);
  }
}
