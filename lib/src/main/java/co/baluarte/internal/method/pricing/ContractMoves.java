package co.baluarte.internal.method.pricing;

import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.Product;
import java.io.Serializable;
import java.util.Optional;

/**
 * Gives the curve and the price series that a contract moves with. Scenarios, calls, backtests and
 * collateral all take their moves from here.
 *
 * @param trmLag the business days by which the TRM is shifted back: 1 puts it on the day that it
 *     was traded
 */
public record ContractMoves(Prices prices, int trmLag) implements Serializable {
  /** The business days that the house takes to close a defaulter's positions. */
  public static final int CLOSE_OUT_DAYS = 2;

  /**
   * Below this a close is a rate in per cent, and not a price per 100 of face value (assumption).
   */
  public static final double HIGHEST_RATE = 25;

  public static ContractMoves of(BookOutline book) {
    return new ContractMoves(book.prices(), book.settings().history().trmLag());
  }

  /** The moves on the days that a product's market counts, which its own calendar numbers. */
  public ContractMoves ofMarket(Product product) {
    return new ContractMoves(prices.ofMarket(product), trmLag);
  }

  public BusinessCalendar calendar() {
    return prices.calendar();
  }

  public CurveMoves curve(CurvePlace place) {
    return new CurveMoves(prices.curves().get(place.curve()), place);
  }

  /** The moves of a price series. {@code known} is the last day whose close may be used. */
  public SeriesMoves series(String name, int known) {
    return new SeriesMoves(prices.history(name), name.equals(Product.DOLLAR) ? trmLag : 0, known);
  }

  /** The series of prices that a contract follows; none if its underlying's closes are rates. */
  public Optional<String> seriesOf(PricedContract contract) {
    return Optional.of(contract.underlying()).filter(name -> holdsPrices(name, contract.product()));
  }

  /**
   * The history whose close values a contract on a day: its own if it has one, else its
   * underlying's.
   */
  public static PriceHistory valuedOn(
      Prices prices, String instrument, String underlying, Product product, int day) {
    PriceHistory own = prices.history(instrument);
    return own.hasClose(day) && !product.isOption() ? own : prices.history(underlying);
  }

  /**
   * Whether a series holds prices. A swap is quoted as a rate, and a bond often as a yield, and
   * neither may be shocked as if it were a price.
   */
  boolean holdsPrices(String series, Product product) {
    if (product.family() != Family.TES && product.family() != Family.OIS) {
      return true;
    }
    PriceHistory history = prices.history(series);
    return !product.movesOnNominal()
        && (history.lastDay() < 0 || history.close(history.firstDay()) >= HIGHEST_RATE);
  }
}
