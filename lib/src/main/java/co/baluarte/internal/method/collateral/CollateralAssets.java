package co.baluarte.internal.method.collateral;

import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.collateral.CollateralAsset.Use;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.model.CollateralRow;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.CurvePlace;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.CollateralRules;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.EditionId;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import co.baluarte.internal.method.rulebook.MarginParameters;
import co.baluarte.internal.method.rulebook.StressParameters;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Values pledged assets in pesos, and says which are eligible (bulletins of 2020-09-14 and of
 * 2020-11-09, art. 1.6.5.1). A bond's close is per 100 of face value (assumption).
 */
final class CollateralAssets {
  record SuspendedCollateral(String asset) implements Warning {}

  record UnclearedCollateral(String asset) implements Warning {}

  record UnlistedHaircut(String asset, double haircut) implements Note {}

  record UnusedHaircut(String asset, List<Message> hint) implements Warning {}

  record StaleCollateral(String asset, LocalDate closed) implements Warning {}

  record NoCollateralClose(LocalDate date) implements Refusal {}

  record UnknownCollateral(List<Message> hint) implements Refusal {}

  private final BookOutline book;
  private final LocalDate date;
  private final List<Edition> editions;
  private final GeneralTerms terms;
  private final Optional<CollateralRules> rules;
  private final Diagnosis diagnosis;

  CollateralAssets(BookOutline book, Valuation valuation, Diagnosis diagnosis) {
    this.book = book;
    this.date = valuation.date();
    this.editions = book.rulebook().inForce(valuation.editionDate());
    this.terms = book.rulebook().terms(valuation.editionDate());
    this.rules = book.rulebook().collateral(valuation.editionDate());
    this.diagnosis = diagnosis;
  }

  double shareLimit() {
    return terms.shareCollateralLimit();
  }

  Optional<EditionId> edition() {
    return rules.map(CollateralRules::id);
  }

  /**
   * Warns of a haircut setting for an unknown asset. An asset that is known but not pledged today
   * is fine, because one settings file serves many days.
   */
  void checkSettings(Set<String> pledged) {
    Set<String> known = new HashSet<>(pledged);
    known.addAll(knownAssets());
    known.addAll(book.contracts().underlyings());
    book.settings().haircuts().keySet().stream()
        .filter(asset -> !known.contains(asset))
        .forEach(
            asset ->
                diagnosis.add(new UnusedHaircut(asset, Spelling.hint(asset, known)).about(asset)));
  }

  Optional<CollateralAsset> value(String asset, Origin origin) {
    if (asset.equals(CollateralRow.PESOS)) {
      double haircut = book.settings().haircuts().getOrDefault(asset, 0.0);
      return Optional.of(new CollateralAsset(asset, 1, haircut, Use.IN_BOTH_SEGMENTS, null, 0));
    }
    PriceHistory history = book.prices().history(asset);
    int day = book.prices().calendar().dayOnOrBefore(date);
    double close = history.close(day);
    Optional<PricedContract> contract =
        book.contracts()
            .futureOnBond(date, asset)
            .flatMap(future -> asContract(Product.TES_SPECIFIC, asset, future.duration()))
            .or(() -> asContract(Product.CASH, asset, 0))
            .or(() -> asContract(Product.STOCK_FUTURE_DELIVERY, asset, 0))
            .or(() -> asContract(Product.STOCK_FUTURE_CASH, asset, 0));
    if (contract.isEmpty()
        && printed(asset).filter(row -> row.kind() == CollateralRules.Kind.BOND).isEmpty()) {
      diagnosis.add(
          new UnknownCollateral(Spelling.hint(asset, knownAssets())).at(origin, "asset", asset));
      return Optional.empty();
    }
    if (Double.isNaN(close)) {
      diagnosis.add(new NoCollateralClose(date).at(origin, "asset", asset));
      return Optional.empty();
    }
    if (day - history.closeDay(day) > PriceHistory.FRESH_DAYS) {
      LocalDate closed = book.prices().calendar().date(history.closeDay(day));
      diagnosis.add(new StaleCollateral(asset, closed).about(asset).at(history.origin(day)));
    }
    boolean share = contract.filter(priced -> priced.product().isOnShare()).isPresent();
    double fluctuation = contract.map(priced -> priced.parameters().fluctuation()).orElse(0.0);
    double haircut = haircut(asset, share, fluctuation, origin);
    Use use = haircut >= 1 ? Use.NOWHERE : share ? useOfShare(asset, origin) : Use.IN_BOTH_SEGMENTS;
    return Optional.of(
        new CollateralAsset(
            asset,
            share ? close : close / 100,
            haircut,
            use,
            contract.orElse(null),
            share ? memberLimit(history) : 0));
  }

  private Optional<PricedContract> asContract(Product product, String asset, double term) {
    for (Edition edition : editions) {
      MarginParameters parameters = edition.parameters(product, asset, term).orElse(null);
      if (parameters != null) {
        StressParameters stress = edition.stress(product, asset, term).orElse(null);
        return Optional.of(
            new PricedContract(
                asset,
                product,
                asset,
                LocalDate.MIN,
                term,
                1,
                null,
                CurvePlace.of(product, term, date, date),
                parameters,
                stress,
                false));
      }
    }
    return Optional.empty();
  }

  /**
   * The fraction of the value that does not count. It comes from the settings, or else from the
   * bulletin. Failing both, it is the larger of the asset's margin fluctuation and the lowest
   * haircut printed for its kind (assumption).
   */
  private double haircut(String asset, boolean share, double fluctuation, Origin origin) {
    Optional<Double> given =
        Optional.ofNullable(book.settings().haircuts().get(asset))
            .or(() -> printed(asset).map(CollateralRules.Haircut::haircut));
    if (given.isPresent()) {
      return given.get();
    }
    CollateralRules.Kind kind = share ? CollateralRules.Kind.SHARE : CollateralRules.Kind.BOND;
    double assumed = Math.max(fluctuation, rules.map(table -> table.lowest(kind)).orElse(0.0));
    diagnosis.add(new UnlistedHaircut(asset, assumed).about(asset).at(origin));
    return assumed;
  }

  private Use useOfShare(String share, Origin origin) {
    if (rules.filter(table -> table.isBarred(share, date)).isPresent()) {
      diagnosis.add(new SuspendedCollateral(share).about(share).at(origin));
      return Use.NOWHERE;
    }
    if (Arrays.stream(Segment.values()).noneMatch(segment -> isCleared(share, segment))) {
      diagnosis.add(new UnclearedCollateral(share).about(share).at(origin));
      return Use.NOWHERE;
    }
    if (!book.settings().haircuts().containsKey(share)
        && printed(share).filter(row -> row.haircut() == 0).isPresent()) {
      return Use.AGAINST_OWN_SALE;
    }
    return share.equals(terms.indexFund()) || isCleared(share, Segment.DERIVATIVES)
        ? Use.IN_BOTH_SEGMENTS
        : Use.IN_EQUITIES;
  }

  private boolean isCleared(String share, Segment segment) {
    return editions.stream()
        .filter(edition -> edition.segment() == segment)
        .flatMap(edition -> edition.parameters().stream())
        .anyMatch(row -> row.scope().underlying().equals(share));
  }

  private Optional<CollateralRules.Haircut> printed(String asset) {
    return rules.flatMap(table -> table.printed(asset));
  }

  private Set<String> knownAssets() {
    Set<String> known = new HashSet<>(Set.of(CollateralRow.PESOS));
    editions.forEach(edition -> known.addAll(edition.underlyings(Product.CASH)));
    rules.ifPresent(table -> table.haircuts().forEach(row -> known.add(row.asset())));
    return known;
  }

  /**
   * The most pesos of a share that one clearing member may pledge in derivatives: a fraction of
   * last month's mean daily traded value (bulletin of 2020-11-09, art. 2.7.2.8).
   */
  private double memberLimit(PriceHistory history) {
    BusinessCalendar calendar = book.prices().calendar();
    YearMonth before = YearMonth.from(date).minusMonths(1);
    int first = calendar.dayOnOrAfter(before.atDay(1));
    int last = calendar.dayOnOrBefore(before.atEndOfMonth());
    return shareLimit() * history.meanTradedValue(first, last);
  }
}
