package co.baluarte.testing;

import co.baluarte.internal.generate.SyntheticBook;
import co.baluarte.internal.generate.SyntheticCurves;
import co.baluarte.internal.generate.SyntheticPrices;
import co.baluarte.internal.method.model.PositionRow;
import co.baluarte.internal.method.model.PriceRow;
import java.time.LocalDate;
import java.util.List;

/** Seeded synthetic books in every product, over 400 days of prices with a crash. */
public final class RandomBooks {
  private static final LocalDate DATE = LocalDate.of(2023, 6, 9);
  private static final List<PriceRow> PRICES =
      SyntheticPrices.between(
          TestBook.CALENDAR.between(TestBook.CALENDAR.shift(DATE, -400), DATE), true, 1);

  private RandomBooks() {}

  /** With {@code liquid}, volumes are so high that no share position is large. */
  public static TestBook of(long seed, boolean liquid) {
    TestBook book = new TestBook(DATE);
    book.prices.addAll(PRICES);
    book.curves.addAll(
        SyntheticCurves.between(
            PRICES.stream().map(PriceRow::date).distinct().toList(),
            book.load().outline().prices(),
            1));
    SyntheticBook synthetic =
        new SyntheticBook(
            book.load().outline().prices(), TestBook.SHIPPED, List.of(DATE), 60, 700, seed);
    synthetic.generate(DATE, book.positions::add, collateral -> {});
    book.contracts.addAll(synthetic.contracts());
    book.prices.addAll(synthetic.contractPrices());
    if (liquid) {
      book.prices.replaceAll(
          row ->
              new PriceRow(
                  row.date(),
                  row.instrument(),
                  row.close(),
                  1e15,
                  row.volatility(),
                  row.rate(),
                  row.dividendYield(),
                  row.origin()));
    }
    book.members.addAll(synthetic.members());
    return book;
  }

  public static PositionRow withQuantity(PositionRow row, double quantity) {
    return new PositionRow(
        row.date(),
        row.member(),
        row.account(),
        row.instrument(),
        quantity,
        row.accountType(),
        row.market(),
        row.tradePrice(),
        row.settlementDate(),
        row.origin());
  }
}
