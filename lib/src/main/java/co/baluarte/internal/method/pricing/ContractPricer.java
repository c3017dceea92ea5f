package co.baluarte.internal.method.pricing;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.book.Contracts;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.market.Quotes;
import co.baluarte.internal.method.model.ContractRow;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.MarginParameters;
import co.baluarte.internal.method.rulebook.StressParameters;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Joins a holding with its terms, its rulebook rows and its prices, or says why it cannot. */
public final class ContractPricer {
  private static final int DAYS_FROM_LAST_TRADE_TO_EXPIRY = 2;

  private final Contracts contracts;
  private final Prices prices;
  private final Edition edition;
  private final LocalDate date;
  private final int day;

  public ContractPricer(Contracts contracts, Prices prices, Edition edition, LocalDate date) {
    this.contracts = contracts;
    this.prices = prices;
    this.edition = edition;
    this.date = date;
    this.day = prices.calendar().dayOnOrBefore(date);
  }

  /** Prices a holding. A contract past its expiry is valued with no time left. */
  public Optional<PricedContract> price(Holding holding, Origin origin, Diagnosis diagnosis) {
    String instrument = holding.instrument();
    Optional<ContractRow> terms =
        contracts.lists(instrument)
            ? contracts.on(date, instrument)
            : Optional.of(shareTerms(holding));
    Refusal refusal =
        (cause, remedy) -> {
          diagnosis.add(origin.problem("instrument", instrument, cause, remedy));
          return Optional.empty();
        };
    if (terms.isEmpty()) {
      return refusal.because(
          "No row of the contracts applies to it on " + date + ".",
          "Give one of its rows an earlier date, or none.");
    }
    return price(terms.get(), refusal, diagnosis);
  }

  private interface Refusal {
    Optional<PricedContract> because(String cause, String remedy);
  }

  private Optional<PricedContract> price(ContractRow terms, Refusal refusal, Diagnosis diagnosis) {
    Product product = terms.product();
    String underlying = terms.underlying().isEmpty() ? terms.instrument() : terms.underlying();
    double term = term(terms);
    MarginParameters parameters = edition.parameters(product, underlying, term).orElse(null);
    if (parameters == null) {
      return noParameters(terms, term, refusal);
    }
    StressParameters stress = edition.stress(product, underlying, term).orElse(null);
    if (stress == null && !edition.stress().isEmpty()) {
      return refusal.because(
          "The edition "
              + edition.id()
              + " has no stress fluctuation for "
              + parameters.scope()
              + ".",
          "Add it to stress.csv in an edition given with --rulebook.");
    }
    double price =
        product.movesOnNominal()
            ? 1
            : close(
                priceSource(terms.instrument(), underlying, product), prices.history(underlying));
    if (Double.isNaN(price)) {
      String needed = product.isOption() ? underlying : terms.instrument();
      return refusal.because(
          (product.isOption() ? "Its underlying " + underlying : "It")
              + " has no close on or before "
              + date
              + (product.isOption() || underlying.equals(needed)
                  ? "."
                  : ", nor has its underlying " + underlying + "."),
          Spelling.hint(needed, prices.instruments()) + "Add one to the prices.");
    }
    EuropeanOption option = product.isOption() ? option(terms, price, diagnosis) : null;
    if (option != null && Double.isNaN(option.volatility())) {
      return refusal.because(
          "The option has no volatility on or before " + date + ", and no close that implies one.",
          "Add its volatility to the prices, as a fraction like 0.35.");
    }
    boolean earnsCredit =
        product != Product.STOCK_FUTURE_DELIVERY
            || day
                <= prices.calendar().dayOnOrAfter(terms.expiry()) - DAYS_FROM_LAST_TRADE_TO_EXPIRY;
    return Optional.of(
        new PricedContract(
            terms.instrument(),
            product,
            underlying,
            terms.expiry(),
            term,
            price,
            option,
            parameters,
            stress,
            earnsCredit));
  }

  /** A future's close that is carried over its share's split takes the share's factor. */
  private double close(PriceHistory source, PriceHistory underlying) {
    int struck = source.closeDay(day);
    return source.close(day)
        * (source.lastEventDay(day) > struck ? 1 : underlying.eventFactor(struck, day));
  }

  /** The history whose close is shocked: its own if it has one, else the underlying's. */
  PriceHistory priceSource(String instrument, String underlying, Product product) {
    PriceHistory own = prices.history(instrument);
    return own.hasClose(day) && !product.isOption() ? own : prices.history(underlying);
  }

  /** The last day on which an option has a volatility or a close; -1 if there is none. */
  int optionQuoteDay(String instrument) {
    PriceHistory history = prices.history(instrument);
    return Math.max(
        history.closeDay(day),
        latest(history, Quotes.OptionTerms::volatility).map(Map.Entry::getKey).orElse(-1));
  }

  private static ContractRow shareTerms(Holding holding) {
    LocalDate settlement = holding.market() == Market.CASH ? holding.settlementDate() : null;
    return new ContractRow(
        holding.instrument(),
        holding.market().product(),
        Objects.requireNonNullElse(settlement, LocalDate.MIN),
        holding.instrument(),
        Double.NaN,
        null,
        Double.NaN,
        null,
        Origin.NOWHERE);
  }

  private double term(ContractRow terms) {
    if (terms.product().segment() == Segment.EQUITIES) {
      return 0;
    }
    if (terms.product() == Product.TES_SPECIFIC) {
      return terms.duration();
    }
    long monthNumber =
        Math.max(
            1, YearMonth.from(date).until(YearMonth.from(terms.expiry()), ChronoUnit.MONTHS) + 1);
    if (!terms.product().movesOnNominal()) {
      return (double) monthNumber;
    }
    // An OIS's tenor: the fewest calendar months from the run date that reach the expiry.
    long months =
        monthNumber > 1 && !date.plusMonths(monthNumber - 1).isBefore(terms.expiry())
            ? monthNumber - 1
            : monthNumber;
    double last = edition.lastTerm(terms.product());
    return months > last ? last : (double) months;
  }

  private Optional<PricedContract> noParameters(ContractRow terms, double term, Refusal refusal) {
    Product product = terms.product();
    String remedy = "Correct it, or add a row in an edition given with --rulebook.";
    if (term >= edition.lastTerm(product)) {
      return refusal.because(
          String.format(
              Locale.ROOT,
              product == Product.TES_SPECIFIC
                  ? "Its duration of %.2f years (%s) is beyond the last bucket of the edition %s."
                  : "It expires in month %.0f (%s), beyond the last of the edition %s.",
              term,
              terms.origin(),
              edition.id()),
          remedy);
    }
    Set<String> known = new HashSet<>(edition.underlyings(product));
    if (product.segment() == Segment.EQUITIES) {
      known.addAll(contracts.instruments());
      return refusal.because(
          "It is not among the contracts, and the edition "
              + edition.id()
              + " has no "
              + product.code()
              + " parameters for a share of that name.",
          Spelling.hint(terms.instrument(), known) + remedy);
    }
    return refusal.because(
        "The edition "
            + edition.id()
            + " has no parameters for "
            + (product.code() + " " + terms.underlying()).strip()
            + " ("
            + terms.origin()
            + ").",
        Spelling.hint(terms.underlying(), known) + remedy);
  }

  private EuropeanOption option(ContractRow terms, double spot, Diagnosis diagnosis) {
    PriceHistory history = prices.history(terms.instrument());
    double years = Math.max(0, ChronoUnit.DAYS.between(date, terms.expiry())) / 365.0;
    EuropeanOption option =
        new EuropeanOption(
            requireNonNull(terms.right()),
            terms.strike(),
            years,
            latest(history, Quotes.OptionTerms::rate).map(Map.Entry::getValue).orElse(0.0),
            latest(history, Quotes.OptionTerms::dividendYield).map(Map.Entry::getValue).orElse(0.0),
            0);
    Optional<Map.Entry<Integer, Double>> quoted = latest(history, Quotes.OptionTerms::volatility);
    if (quoted.isPresent() && quoted.get().getKey() >= history.closeDay(day)) {
      return option.withVolatility(quoted.get().getValue());
    }
    if (years == 0) {
      return option;
    }
    double close = history.close(day);
    if (history.hasClose(day) && history.closeDay(day) < day) {
      diagnosis.add(
          Finding.warning(
                  "old_option_close",
                  terms.instrument(),
                  "%s's volatility is implied from its close of %s against the day's underlying,"
                      + " which distorts it. Give its volatility.",
                  "La volatilidad de %s se deduce de su cierre del %s contra el subyacente del día,"
                      + " lo que la distorsiona. Indique su volatilidad.",
                  terms.instrument(),
                  prices.calendar().date(history.closeDay(day)))
              .at(history.origin(day)));
    }
    if (close < option.value(spot, 0)) {
      diagnosis.add(
          Finding.warning(
                  "close_below_intrinsic",
                  terms.instrument(),
                  "%s closed at %,.2f, below its discounted intrinsic value of %,.2f. It is valued"
                      + " with no volatility.",
                  "%s cerró en %,.2f, por debajo de su valor intrínseco descontado de %,.2f. Se"
                      + " valora sin volatilidad.",
                  terms.instrument(),
                  close,
                  option.value(spot, 0))
              .at(history.origin(day)));
    }
    return option.withVolatility(
        Double.isNaN(close) ? Double.NaN : option.impliedVolatility(spot, close));
  }

  private Optional<Map.Entry<Integer, Double>> latest(
      PriceHistory history, ToDoubleFunction<Quotes.OptionTerms> figure) {
    for (Map.Entry<Integer, Quotes.OptionTerms> entry :
        history.quotes().optionTerms().headMap(day, true).descendingMap().entrySet()) {
      double value = figure.applyAsDouble(entry.getValue());
      if (!Double.isNaN(value)) {
        return Optional.of(Map.entry(entry.getKey(), value));
      }
    }
    return Optional.empty();
  }

  Prices prices() {
    return prices;
  }

  Edition edition() {
    return edition;
  }

  LocalDate date() {
    return date;
  }
}
