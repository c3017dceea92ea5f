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
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Gives each listing its contract and its price on a day, rolling to new contracts as old ones
 * expire.
 */
final class ListedContracts {
  private static final double RATE = 0.09;

  /** Shares settle this many business days after their trade. */
  private static final int SETTLEMENT_DAYS = 2;

  /** An option's strike is set this long before its expiry, when it is about to be listed. */
  private static final int STRIKE_MONTHS = 7;

  /**
   * A listing on one day.
   *
   * @param unitPesos the underlying value of one contract or share
   * @param size multiplies the first day's quantities, for corporate events and a day's volume
   * @param tradeDay the number of the day on which a cash trade was made; else -1
   */
  record Listed(
      Holding holding,
      double tradePrice,
      double unitPesos,
      double fluctuation,
      double size,
      int tradeDay) {}

  private final Prices prices;
  private final Rulebook rulebook;
  private final int firstDay;

  /** The mean pesos traded a day in the shares that have volumes, before the first day. */
  private final double usualTrading;

  private final Set<ContractRow> contracts =
      new TreeSet<>(
          Comparator.comparing(ContractRow::instrument)
              .thenComparing(ContractRow::date, Comparator.nullsFirst(Comparator.naturalOrder())));
  private final Set<PriceRow> contractPrices = new LinkedHashSet<>();

  ListedContracts(Prices prices, Rulebook rulebook, LocalDate firstDate) {
    this.prices = prices;
    this.rulebook = rulebook;
    firstDay = prices.calendar().dayOnOrBefore(firstDate);
    usualTrading =
        new TreeSet<>(prices.instruments())
            .stream()
                .map(prices::history)
                .mapToDouble(
                    history ->
                        history.meanTradedValue(firstDay - PriceHistory.VOLUME_DAYS, firstDay))
                .filter(pesos -> pesos > 0)
                .average()
                .orElse(Double.NaN);
  }

  List<ContractRow> contracts() {
    return List.copyOf(contracts);
  }

  List<PriceRow> contractPrices() {
    return List.copyOf(contractPrices);
  }

  /**
   * Null if it has no fresh close, no parameters, or is suspended. With {@code publish}, its terms
   * and price are kept.
   *
   * @param daysEarly how long before an expiry the holder rolls to the next contract
   */
  @Nullable Listed on(LocalDate date, Listing listing, int daysEarly, boolean publish) {
    Product product = listing.product();
    PriceHistory history = prices.history(listing.underlying());
    int day = prices.calendar().dayOnOrBefore(date);
    Edition edition = rulebook.inForce(product.segment(), date).orElse(null);
    boolean priced =
        product.movesOnNominal()
            || (history.hasClose(firstDay)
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
    double size = 1 / history.splitFactor(firstDay, day);
    if (product == Product.CASH) {
      // Each of a share's two listings trades on every other day, and holds the trade until it
      // settles.
      int traded = day - (day + listing.place()) % SETTLEMENT_DAYS;
      Holding holding =
          new Holding(
              listing.underlying(), Market.CASH, prices.calendar().date(traded + SETTLEMENT_DAYS));
      double activity =
          history.hasVolume(traded) ? history.meanTradedValue(traded, traded) / usualTrading : 1;
      double tradePrice = history.close(traded) * history.splitFactor(traded, day);
      return new Listed(
          holding,
          tradePrice,
          unitPesos,
          parameters.fluctuation(),
          size * (Double.isNaN(activity) ? 1 : activity),
          traded);
    }

    Holding holding =
        new Holding(listing.underlying(), product == Product.REPO ? Market.REPO : Market.TTV, null);
    if (product.isDerivative()) {
      // A swap is held to its end, since the next would be beyond its product's last tenor.
      ContractRow terms =
          terms(
              listing,
              date,
              expiry(
                  listing,
                  prices.calendar().shift(date, product.movesOnNominal() ? 0 : daysEarly)));
      holding = Holding.of(terms.instrument());
      if (publish) {
        contracts.add(terms);
        price(terms, date, spot).ifPresent(contractPrices::add);
      }
    }
    return new Listed(holding, Double.NaN, unitPesos, parameters.fluctuation(), size, -1);
  }

  /** Contracts expire quarterly. */
  private LocalDate expiry(Listing listing, LocalDate after) {
    YearMonth month = YearMonth.from(after);
    GeneralTerms general = rulebook.terms(after);
    while (month.getMonthValue() % 3 != 0
        || !general.deliveryDay(month, prices.calendar()).isAfter(after)) {
      month = month.plusMonths(1);
    }
    return general.deliveryDay(month.plusMonths(3L * listing.place()), prices.calendar());
  }

  /** A contract's row is dated on its share's last corporate event, with its strike restated. */
  private ContractRow terms(Listing listing, LocalDate date, LocalDate expiry) {
    PriceHistory history = prices.history(listing.underlying());
    int listed =
        Math.max(firstDay, prices.calendar().dayOnOrBefore(expiry.minusMonths(STRIKE_MONTHS)));
    int day = prices.calendar().dayOnOrBefore(date);
    int event = history.lastSplitDay(day);

    OptionRight right = listing.right();
    double strike =
        right == null
            ? Double.NaN
            : BigDecimal.valueOf(history.close(listed) * (right == OptionRight.CALL ? 1.05 : 0.95))
                .round(new MathContext(2))
                .doubleValue();
    String name =
        prefix(listing)
            + String.format(Locale.ROOT, "-%ty%<tm", expiry)
            + (right == null
                ? ""
                : String.format(Locale.ROOT, "%c%.0f", right.name().charAt(0), strike));
    return new ContractRow(
        name,
        listing.product(),
        expiry,
        listing.underlying(),
        right == null ? strike : SyntheticPrices.tick(strike * history.splitFactor(listed, day)),
        right,
        listing.duration(),
        event >= 0 ? prices.calendar().date(event) : null,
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
