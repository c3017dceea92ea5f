package co.baluarte.internal.generate;

import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.ContractRow;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.OptionRight;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PriceRow;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import co.baluarte.internal.method.rulebook.MarginParameters;
import co.baluarte.internal.method.rulebook.Rulebook;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives each listing its contract and its price on a day, rolling to new contracts as old ones
 * expire.
 */
final class ListedContracts {
  private static final double RATE = 0.09;

  /**
   * A listing on one day.
   *
   * @param unitPesos the underlying value of one contract or share
   */
  record Listed(Holding holding, double tradePrice, double unitPesos, double fluctuation) {}

  private final Prices prices;
  private final Rulebook rulebook;
  private final int strikeDay;
  final Map<String, ContractRow> contracts = new TreeMap<>();
  final List<PriceRow> contractPrices = new ArrayList<>();

  ListedContracts(Prices prices, Rulebook rulebook, LocalDate firstDay) {
    this.prices = prices;
    this.rulebook = rulebook;
    strikeDay = prices.calendar().dayOnOrBefore(firstDay);
  }

  /**
   * Null if it has no fresh close, no parameters, or is suspended. With {@code publish}, its terms
   * and price are kept.
   */
  @Nullable Listed on(LocalDate date, Listing listing, boolean publish) {
    Product product = listing.product();
    PriceHistory history = prices.history(listing.underlying());
    int day = prices.calendar().dayOnOrBefore(date);
    Edition edition = rulebook.inForce(product.segment(), date).orElse(null);
    boolean priced =
        product.movesOnNominal()
            || (history.hasClose(strikeDay)
                && day - history.closeDay(day) <= PriceHistory.FRESH_DAYS);
    if (edition == null
        || !priced
        || edition.suspensions().stream()
            .anyMatch(row -> row.underlying().equals(listing.underlying()))) {
      return null;
    }
    double term = product == Product.TES_SPECIFIC ? listing.duration() : 3.0 * listing.place() + 2;
    MarginParameters parameters = edition.listed(product, listing.underlying(), term).orElse(null);
    if (parameters == null) {
      return null;
    }
    double spot = history.close(day);
    double unitPesos = parameters.multiplier() * (product.movesOnNominal() ? 1 : spot);
    if (!product.isDerivative()) {
      boolean cash = product == Product.CASH;
      LocalDate settles = cash ? prices.calendar().shift(date, listing.place() + 1) : null;
      Holding holding = new Holding(listing.underlying(), Market.valueOf(product.name()), settles);
      boolean tradedYesterday = cash && listing.place() == 0 && history.hasClose(day - 1);
      double tradePrice =
          tradedYesterday ? history.close(day - 1) * history.eventFactor(day - 1, day) : Double.NaN;
      return new Listed(holding, tradePrice, unitPesos, parameters.fluctuation());
    }
    ContractRow terms = terms(listing, date, history.close(strikeDay));
    if (publish) {
      contracts.putIfAbsent(terms.instrument(), terms);
      price(terms, date, spot).ifPresent(contractPrices::add);
    }
    return new Listed(
        Holding.of(terms.instrument()), Double.NaN, unitPesos, parameters.fluctuation());
  }

  private ContractRow terms(Listing listing, LocalDate date, double firstSpot) {
    YearMonth month = YearMonth.from(date);
    GeneralTerms general = rulebook.terms(date);
    while (month.getMonthValue() % 3 != 0
        || !general.deliveryDay(month, prices.calendar()).isAfter(date)) {
      month = month.plusMonths(1);
    }
    month = month.plusMonths(3L * listing.place());
    Product product = listing.product();
    OptionRight right = listing.right();
    double strike =
        right == null
            ? Double.NaN
            : BigDecimal.valueOf(firstSpot * (right == OptionRight.CALL ? 1.05 : 0.95))
                .round(new MathContext(2))
                .doubleValue();
    String name =
        prefix(listing)
            + String.format(Locale.ROOT, "-%ty%<tm", month)
            + (right == null
                ? ""
                : String.format(Locale.ROOT, "%c%.0f", right.name().charAt(0), strike));
    return new ContractRow(
        name,
        product,
        general.deliveryDay(month, prices.calendar()),
        listing.underlying(),
        strike,
        right,
        listing.duration(),
        null,
        Double.NaN,
        Origin.NOWHERE);
  }

  private static String prefix(Listing listing) {
    return switch (listing.product()) {
      case STOCK_FUTURE_CASH -> "FC-" + listing.underlying();
      case STOCK_FUTURE_DELIVERY -> "FE-" + listing.underlying();
      case STOCK_OPTION -> "OP-" + listing.underlying();
      case TES_SPECIFIC -> "F-" + listing.underlying();
      default -> listing.product().name();
    };
  }

  private static Optional<PriceRow> price(ContractRow terms, LocalDate date, double spot) {
    double none = Double.NaN;
    String name = terms.instrument();
    boolean dollar = terms.product().family() == Family.FX;
    if (terms.product().isOption()) {
      double volatility = dollar ? 0.15 : 0.32;
      return Optional.of(
          new PriceRow(date, name, none, none, volatility, RATE, 0.04, Origin.NOWHERE));
    }
    if (terms.product().movesOnNominal()) {
      return Optional.empty();
    }
    double rate = dollar || terms.product().family() == Family.EQUITY ? 0.05 : 0.01;
    double carry = rate * ChronoUnit.DAYS.between(date, terms.expiry()) / 365;
    double close = SyntheticPrices.tick(spot * (1 + carry));
    return Optional.of(new PriceRow(date, name, close, none, none, none, none, Origin.NOWHERE));
  }
}
