package co.baluarte.internal.check.basis;

import co.baluarte.internal.block.Hashes;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.Curve;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.market.Quotes;
import co.baluarte.internal.method.model.ContractRow;
import co.baluarte.internal.method.model.CurveName;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.ScenarioRow;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The fingerprints of a run's inputs, as they bear on any one day. */
public final class Fingerprints {

  private final BookOutline book;
  private final Prices prices;
  private final Map<LocalDate, Long> collateral;
  private final List<ScenarioRow> scenarios;
  private final Set<String> seriesStillHeld;

  /** For each series and curve, its fingerprint up to each business day that has a row. */
  private final Map<String, Running> series = new HashMap<>();

  private final Map<CurveName, Running> curves = new EnumMap<>(CurveName.class);

  private record Running(int[] days, long[] sums) {

    /** A row counts by its date, since a new closure changes the numbers of all later days. */
    static Running of(int[] days, BusinessCalendar calendar, IntToLongFunction entry) {
      long[] sums = new long[days.length + 1];
      for (int at = 0; at < days.length; at++) {
        sums[at + 1] =
            sums[at]
                + Hashes.mix(
                    Hashes.mix(calendar.date(days[at]).toEpochDay()) + entry.applyAsLong(at));
      }
      return new Running(days, sums);
    }

    long upTo(int day) {
      int found = Arrays.binarySearch(days, day);
      return sums[found >= 0 ? found + 1 : -found - 1];
    }
  }

  /** {@code collateral} has the fingerprint of each date that the collateral input holds. */
  public Fingerprints(
      BookOutline book, Map<LocalDate, Long> collateral, List<ScenarioRow> scenarios) {
    this.book = book;
    prices = book.prices().onBondDays();
    this.collateral = collateral;
    this.scenarios = scenarios;
    seriesStillHeld =
        book.heldByDate().isEmpty() ? Set.of() : seriesOn(book.heldByDate().lastKey());
  }

  /** What a day that the positions hold rests on. */
  public List<Basis> of(LocalDate date) {
    List<String> contracts = instruments(date).filter(book.contracts()::lists).toList();
    Set<String> priced = seriesOn(date);
    List<Basis> rows = new ArrayList<>();
    for (Basis.Kind kind : Basis.Kind.values()) {
      Collection<String> subjects =
          switch (kind) {
            case POSITIONS, COLLATERAL, RESOURCES, CHARGED_MARGINS -> List.of(kind.code());
            case MEMBER -> book.heldOn(date).members().keySet();
            case CONTRACT -> contracts;
            case PRICES -> priced;
            case EVENTS -> priced.stream().filter(prices.instruments()::contains).toList();
            case CURVE ->
                contracts.isEmpty()
                    ? List.of()
                    : Arrays.stream(CurveName.values()).map(CurveName::name).toList();
            case SCENARIOS -> scenarios.isEmpty() ? List.of() : List.of(kind.code());
            case PREVIOUS_POSITIONS -> contracts.isEmpty() ? List.of() : List.of(kind.code());
            case SETTING, EDITION, EDITION_TABLES, UNKNOWN -> List.of();
          };
      subjects.forEach(
          subject -> rows.add(new Basis(date, kind, subject, of(date, kind, subject).orElse(0L))));
    }
    return rows;
  }

  /** How these inputs differ from a stored day's. What they no longer tell of is no difference. */
  public List<Difference> since(List<Basis> stored) {
    return stored.stream()
        .flatMap(
            row ->
                of(row.date(), row.kind(), row.subject())
                    .filter(now -> now != row.fingerprint())
                    .map(
                        now ->
                            new Difference(
                                row.kind(),
                                row.subject(),
                                Long.toHexString(row.fingerprint()),
                                Long.toHexString(now)))
                    .stream())
        .toList();
  }

  /** Whether these inputs say anything of one part of a stored day's basis. */
  public boolean tellOf(Basis stored) {
    return of(stored.date(), stored.kind(), stored.subject()).isPresent();
  }

  /** Whether they hold all the positions that a stored day was run on, and so can value it. */
  public boolean holdBookOf(List<Basis> stored) {
    return stored.stream()
        .allMatch(
            row ->
                switch (row.kind()) {
                  case POSITIONS -> positions(row.date()).equals(Optional.of(row.fingerprint()));
                  case PREVIOUS_POSITIONS -> row.fingerprint() == 0 || tellOf(row);
                  case UNKNOWN -> book.heldByDate().containsKey(row.date());
                  default -> true;
                });
  }

  /**
   * Empty if the inputs no longer tell of it, as when an export leaves out earlier days, expired
   * contracts and their prices, or members who have left.
   */
  private Optional<Long> of(LocalDate date, Basis.Kind kind, String subject) {
    int day = prices.calendar().dayOnOrBefore(date);
    return switch (kind) {
      case POSITIONS -> positions(date);
      case PREVIOUS_POSITIONS -> book.previous(date).flatMap(this::positions);
      case COLLATERAL -> Optional.ofNullable(collateral.get(date));
      case RESOURCES ->
          book.resourcesOn(date).rows().stream()
              .map(row -> Hashes.ofTexts(row.kind(), row.segment(), row.member(), row.amount()))
              .reduce(Long::sum);
      case CHARGED_MARGINS ->
          book.house().chargedOn(date).values().stream()
              .flatMap(List::stream)
              .map(
                  row ->
                      Hashes.ofRow(
                          Hashes.ofAccount(row.member(), row.account()),
                          String.valueOf(row.segment()).hashCode(),
                          (double) row.margin()))
              .reduce(Long::sum);
      case MEMBER -> Optional.of(subject).filter(book.members()::lists).map(this::member);
      case CONTRACT -> book.contracts().on(date, subject).map(Fingerprints::terms);
      case EVENTS -> history(subject).map(history -> events(history, date));
      case PRICES ->
          history(subject)
              .map(history -> series.computeIfAbsent(subject, key -> quotes(history)).upTo(day));
      case CURVE ->
          Optional.of(curves.computeIfAbsent(CurveName.valueOf(subject), this::rates).upTo(day));
      case SCENARIOS -> scenarios.stream().map(Fingerprints::shock).distinct().reduce(Long::sum);
      case SETTING, EDITION, EDITION_TABLES, UNKNOWN -> Optional.empty();
    };
  }

  private Stream<String> instruments(LocalDate date) {
    return book.heldOn(date).holdings().entrySet().stream()
        .filter(held -> held.getValue().gross() != 0)
        .map(held -> held.getKey().instrument())
        .distinct();
  }

  /** A share with too little history moves with the index. */
  private Set<String> seriesOn(LocalDate date) {
    Set<String> names = new TreeSet<>(Set.of(Product.INDEX));
    instruments(date).forEach(instrument -> names.addAll(book.contracts().seriesFor(instrument)));
    names.remove("");
    return names;
  }

  private Optional<Long> positions(LocalDate date) {
    return Optional.ofNullable(book.heldByDate().get(date)).map(DayHoldings::fingerprint);
  }

  private Optional<PriceHistory> history(String name) {
    return prices.instruments().contains(name) || seriesStillHeld.contains(name)
        ? Optional.of(prices.history(name))
        : Optional.empty();
  }

  private long member(String name) {
    Members members = book.members();
    int number = members.number(name);
    return Hashes.ofTexts(members.code(members.clearer(number)), members.group(number));
  }

  private static long terms(ContractRow row) {
    return Hashes.with(
        Hashes.ofTexts(row.product(), row.expiry(), row.underlying(), row.right()),
        row.strike(),
        row.duration(),
        row.multiplier());
  }

  private static long shock(ScenarioRow row) {
    return Hashes.with(
        Hashes.ofTexts(row.scenario(), row.target()), row.shock(), row.volatilityShock());
  }

  private static long events(PriceHistory history, LocalDate upTo) {
    return history.events().stream()
        .filter(event -> !event.date().isAfter(upTo))
        .mapToLong(
            event ->
                Hashes.with(
                    event.date().toEpochDay(),
                    event.isDividend() ? -event.dividend() : event.factor()))
        .sum();
  }

  private Running quotes(PriceHistory history) {
    Quotes quotes = history.quotes();
    return Running.of(
        quotes.days(),
        prices.calendar(),
        at -> {
          long traded = Hashes.with(0, quotes.closes()[at], quotes.volumes()[at]);
          Quotes.OptionTerms terms = quotes.optionTerms().get(quotes.days()[at]);
          return terms == null
              ? traded
              : Hashes.with(traded, terms.volatility(), terms.rate(), terms.dividendYield());
        });
  }

  private Running rates(CurveName name) {
    Curve curve = prices.curves().get(name);
    int[] days =
        IntStream.rangeClosed(curve.firstDay(), curve.lastDay())
            .filter(day -> quotedOn(curve, day).findAny().isPresent())
            .toArray();
    return Running.of(
        days,
        prices.calendar(),
        at ->
            quotedOn(curve, days[at])
                .mapToLong(
                    tenor ->
                        Hashes.with(
                            0, curve.tenors().get(tenor).years(), curve.rate(tenor, days[at])))
                .sum());
  }

  private static IntStream quotedOn(Curve curve, int day) {
    return IntStream.range(0, curve.tenors().size())
        .filter(tenor -> curve.rateDay(tenor, day) == day);
  }
}
