package co.baluarte.internal.method.pricing;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.book.Contracts;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.market.Quotes.OptionTerms;
import co.baluarte.internal.method.model.ContractRow;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.EditionId;
import co.baluarte.internal.method.rulebook.MarginParameters;
import co.baluarte.internal.method.rulebook.Scope;
import co.baluarte.internal.method.rulebook.StressParameters;
import java.text.Normalizer;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/** Joins a holding with its terms, its rulebook rows and its prices, or says why it cannot. */
public record ContractPricer(Contracts contracts, Prices prices, Edition edition, LocalDate date) {
  record CloseBelowIntrinsic(String option, double close, double intrinsic) implements Warning {}

  record OldOptionClose(String option, LocalDate closed) implements Warning {}

  record NoParameters(EditionId edition, Scope scope, Origin contract, List<Message> hint)
      implements Refusal {}

  record UnknownShare(EditionId edition, Product market, List<Message> hint) implements Refusal {}

  record ExpiryBeyondTerms(double month, Origin contract, EditionId edition) implements Refusal {}

  record DurationBeyondBuckets(double years, Origin contract, EditionId edition)
      implements Refusal {}

  record NoVolatility(LocalDate date) implements Refusal {}

  record NeitherClose(String underlying, LocalDate date, List<Message> hint) implements Refusal {}

  record NoUnderlyingClose(String underlying, LocalDate date, List<Message> hint)
      implements Refusal {}

  record NoClose(LocalDate date, List<Message> hint) implements Refusal {}

  record NoContractRow(LocalDate date) implements Refusal {}

  record NotTheDollar(String underlying, Origin contract) implements Refusal {}

  private static final Pattern DOLLAR_NAME =
      Pattern.compile("TRM.*|.*USDCOP.*|COPX?|USD|DOLAR|DOLLAR|SETFX");

  /**
   * An OIS may expire up to this many days after the last tenor, because its dates are rolled to
   * business days (assumption).
   */
  private static final int DAYS_PAST_LAST_TENOR = 7;

  /** Prices a holding. A contract past its expiry is valued with no time left. */
  public Optional<PricedContract> price(Holding holding, Origin origin, Diagnosis diagnosis) {
    String instrument = holding.instrument();
    Optional<ContractRow> terms =
        contracts.lists(instrument) ? contracts.on(date, instrument) : Optional.of(share(holding));
    Function<Refusal, Optional<PricedContract>> refuse =
        refusal -> {
          diagnosis.add(refusal.at(origin, "instrument", instrument));
          return Optional.empty();
        };
    return terms.isEmpty()
        ? refuse.apply(new NoContractRow(date))
        : price(terms.get(), refuse, diagnosis);
  }

  private Optional<PricedContract> price(
      ContractRow terms, Function<Refusal, Optional<PricedContract>> refuse, Diagnosis diagnosis) {
    Product product = terms.product();
    String underlying = terms.underlying().isEmpty() ? terms.instrument() : terms.underlying();
    if (product.family() == Family.FX && !isDollar(underlying)) {
      return refuse.apply(new NotTheDollar(underlying, terms.origin()));
    }
    double term = term(terms);
    MarginParameters parameters = edition.parameters(product, underlying, term).orElse(null);
    if (parameters == null) {
      return refuse.apply(noParameters(terms, term));
    }
    StressParameters stress = edition.stress(product, underlying, term).orElse(null);

    double price = product.movesOnNominal() ? 1 : close(terms.instrument(), underlying, product);
    if (Double.isNaN(price)) {
      return refuse.apply(noClose(terms, underlying));
    }
    EuropeanOption option = product.isOption() ? option(terms, price, diagnosis) : null;
    if (option != null && Double.isNaN(option.volatility())) {
      return refuse.apply(new NoVolatility(date));
    }
    // Credits end with the last trading day (bulletin of 2020-11-09, art. 2.5.1.4, offsets no. 4).
    int lastTraded =
        prices.calendar().dayOnOrAfter(terms.expiry()) - edition.terms().lastTradingDays();
    boolean earnsCredit =
        !edition.hasDropped(parameters)
            && (product != Product.STOCK_FUTURE_DELIVERY || day() <= lastTraded);
    return Optional.of(
        new PricedContract(
            terms.instrument(),
            product,
            underlying,
            terms.expiry(),
            term,
            price,
            option,
            CurvePlace.of(product, terms.duration(), terms.expiry(), date),
            Double.isNaN(terms.multiplier())
                ? parameters
                : parameters.withMultiplier(terms.multiplier()),
            stress,
            earnsCredit));
  }

  /**
   * Whether an underlying is the dollar. All USD/COP products net in one group, so a contract on
   * another currency would wrongly offset dollars.
   */
  private boolean isDollar(String underlying) {
    String letters =
        Normalizer.normalize(underlying, Normalizer.Form.NFD)
            .toUpperCase(Locale.ROOT)
            .replaceAll("[^A-Z]", "");
    return DOLLAR_NAME.matcher(letters).matches()
        || contracts
            .on(date, underlying)
            .filter(row -> row.product().family() == Family.FX)
            .isPresent();
  }

  /**
   * The close that values a contract. If a future's last close is from before a split of its share,
   * it is adjusted by the split's factor.
   */
  private double close(String instrument, String underlying, Product product) {
    PriceHistory source = priceSource(instrument, underlying, product);
    int closeDay = source.closeDay(day());
    double factor = prices.history(underlying).splitFactor(closeDay, day());
    return source.close(day()) * (source.lastSplitDay(day()) > closeDay ? 1 : factor);
  }

  /** The history whose close is shocked: its own if it has one, else the underlying's. */
  public PriceHistory priceSource(String instrument, String underlying, Product product) {
    return ContractMoves.valuedOn(prices, instrument, underlying, product, day());
  }

  /** The last day on which an option has a volatility or a close; -1 if there is none. */
  public int optionQuoteDay(String instrument) {
    PriceHistory history = prices.history(instrument);
    int quoted = latest(history, OptionTerms::volatility).map(Map.Entry::getKey).orElse(-1);
    return Math.max(history.closeDay(day()), quoted);
  }

  private static ContractRow share(Holding holding) {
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
        Double.NaN,
        Origin.NOWHERE);
  }

  /**
   * The term that selects a contract's rulebook row: the duration in years for specific TES, 0 for
   * shares, and otherwise the expiry month, counting the run's month as 1 (assumption).
   */
  private double term(ContractRow terms) {
    if (!terms.product().isDerivative()) {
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
    boolean reached = monthNumber > 1 && !date.plusMonths(monthNumber - 1).isBefore(terms.expiry());
    long months = reached ? monthNumber - 1 : monthNumber;
    double last = edition.lastTerm(terms.product());
    boolean justPast =
        months > last
            && !date.plusMonths((long) last)
                .plusDays(DAYS_PAST_LAST_TENOR)
                .isBefore(terms.expiry());
    return justPast ? last : (double) months;
  }

  private Refusal noClose(ContractRow terms, String underlying) {
    if (terms.product().isOption()) {
      return new NoUnderlyingClose(
          underlying, date, Spelling.hint(underlying, prices.instruments()));
    }
    List<Message> hint = Spelling.hint(terms.instrument(), prices.instruments());
    return underlying.equals(terms.instrument())
        ? new NoClose(date, hint)
        : new NeitherClose(underlying, date, hint);
  }

  private Refusal noParameters(ContractRow terms, double term) {
    Product product = terms.product();
    if (term >= edition.lastTerm(product)) {
      return product == Product.TES_SPECIFIC
          ? new DurationBeyondBuckets(term, terms.origin(), edition.id())
          : new ExpiryBeyondTerms(term, terms.origin(), edition.id());
    }
    Set<String> known = new HashSet<>(edition.underlyings(product));
    if (!product.isDerivative()) {
      known.addAll(contracts.instruments());
      return new UnknownShare(edition.id(), product, Spelling.hint(terms.instrument(), known));
    }
    Scope wanted = new Scope(product, terms.underlying(), Double.NaN, Double.NaN);
    return new NoParameters(
        edition.id(), wanted, terms.origin(), Spelling.hint(terms.underlying(), known));
  }

  private EuropeanOption option(ContractRow terms, double spot, Diagnosis diagnosis) {
    PriceHistory history = prices.history(terms.instrument());
    double years = Math.max(0, ChronoUnit.DAYS.between(date, terms.expiry())) / 365.0;
    double rate = latest(history, OptionTerms::rate).map(Map.Entry::getValue).orElse(0.0);
    // A future or forward costs nothing to carry, so its yield is the rate: that is Black's model.
    double carry =
        latest(history, OptionTerms::dividendYield)
            .map(Map.Entry::getValue)
            .orElse(contracts.lists(terms.underlying()) ? rate : 0.0);
    EuropeanOption option =
        new EuropeanOption(requireNonNull(terms.right()), terms.strike(), years, rate, carry, 0);
    Optional<Map.Entry<Integer, Double>> quoted = latest(history, OptionTerms::volatility);
    if (quoted.isPresent() && quoted.get().getKey() >= history.closeDay(day())) {
      return option.withVolatility(quoted.get().getValue());
    }
    if (years == 0) {
      return option;
    }
    double close = history.close(day());
    if (history.hasClose(day()) && history.closeDay(day()) < day()) {
      Warning old =
          new OldOptionClose(terms.instrument(), prices.calendar().date(history.closeDay(day())));
      diagnosis.add(old.about(terms.instrument()).at(history.origin(day())));
    }
    if (close < option.value(spot, 0)) {
      Warning cheap = new CloseBelowIntrinsic(terms.instrument(), close, option.value(spot, 0));
      diagnosis.add(cheap.about(terms.instrument()).at(history.origin(day())));
    }
    return option.withVolatility(
        Double.isNaN(close) ? Double.NaN : option.impliedVolatility(spot, close));
  }

  private Optional<Map.Entry<Integer, Double>> latest(
      PriceHistory history, ToDoubleFunction<OptionTerms> figure) {
    return history.quotes().optionTerms().headMap(day(), true).descendingMap().entrySet().stream()
        .map(row -> Map.entry(row.getKey(), figure.applyAsDouble(row.getValue())))
        .filter(row -> !row.getValue().isNaN())
        .findFirst();
  }

  public int day() {
    return prices.calendar().dayOnOrBefore(date);
  }
}
