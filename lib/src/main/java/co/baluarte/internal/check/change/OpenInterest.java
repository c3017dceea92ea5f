package co.baluarte.internal.check.change;

import co.baluarte.internal.check.doubt.OpenBook;
import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.PricedContract;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All the positions in one contract, or in one share, market and settlement date, on one day. */
public record OpenInterest(
    @Column(Column.DATE) LocalDate date,
    @Column(Column.SEGMENT) Segment segment,
    @Column("Its product; for a share, its market") Product product,
    @Column("Contract or share") String instrument,
    @Column("What it moves with") String underlying,
    @Column("Its expiry or settlement date; null if it has none") @Nullable LocalDate ends,
    @Column("Rows of positions") long positions,
    @Column("Contracts or shares, longs plus shorts") double gross,
    @Column("The part of that in house accounts") double houseGross,
    @Column("The part of that with a trade price") double pricedGross,
    @Column("Units of the underlying in one contract; 1 for a share") double multiplier,
    @Column("Pesos of one unit; 1 for a swap") double price,
    @Column("The largest plausible move of that price, as a fraction") double stress,
    @Column("Signed sums of the quantities, by a hash of the account, as JSON") List<Long> sketch)
    implements Serializable {

  public static List<OpenInterest> of(OpenBook book) {
    return book.lines().stream().map(line -> of(book, line)).toList();
  }

  private static OpenInterest of(OpenBook book, OpenBook.Line line) {
    PricedContract contract = line.contract();
    Product product = contract.product();
    DayHoldings.Tally rows = line.rows();
    return new OpenInterest(
        book.model().date(),
        book.segment(),
        product,
        contract.instrument(),
        contract.underlying(),
        product.isDerivative() ? contract.expiry() : line.holding().settlementDate(),
        rows.rows(),
        rows.gross(),
        rows.houseGross(),
        product.usesTradePrice() ? rows.pricedGross() : 0,
        contract.parameters().multiplier(),
        contract.price(),
        line.stress(),
        rows.sketch());
  }
}
