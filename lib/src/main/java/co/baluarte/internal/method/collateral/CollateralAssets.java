package co.baluarte.internal.method.collateral;

import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.GeneralTerms;
import co.baluarte.internal.method.rulebook.MarginParameters;
import co.baluarte.internal.method.rulebook.StressParameters;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Values pledged assets in pesos, and says which are eligible (bulletin of 2020-11-09, art.
 * 1.6.5.1). A bond's close is per 100 of face value (assumption).
 */
final class CollateralAssets {
  record SuspendedCollateral(String asset) implements Warning {}

  record StaleCollateral(String asset, LocalDate closed) implements Warning {}

  record NoCollateralClose(LocalDate date) implements Refusal {}

  record UnknownCollateral(List<Message> hint) implements Refusal {}

  static final String PESOS = "COP";

  private final BookOutline book;
  private final LocalDate date;
  private final List<Edition> editions;
  private final GeneralTerms terms;
  private final Diagnosis diagnosis;

  CollateralAssets(BookOutline book, Valuation valuation, Diagnosis diagnosis) {
    this.book = book;
    this.date = valuation.date();
    this.editions = book.rulebook().inForce(valuation.editionDate());
    this.terms = book.rulebook().terms(valuation.editionDate());
    this.diagnosis = diagnosis;
  }

  double shareLimit() {
    return terms.shareCollateralLimit();
  }

  Optional<CollateralAsset> value(String asset, Origin origin) {
    if (asset.equals(PESOS)) {
      return Optional.of(new CollateralAsset(asset, 1, haircut(asset, 0), true, null, 0));
    }
    PriceHistory history = book.prices().history(asset);
    int day = book.prices().calendar().dayOnOrBefore(date);
    double close = history.close(day);
    Optional<PricedContract> mover =
        book.contracts()
            .futureOnBond(date, asset)
            .flatMap(future -> mover(Product.TES_SPECIFIC, asset, future.duration()))
            .or(() -> mover(Product.CASH, asset, 0))
            .or(() -> mover(Product.STOCK_FUTURE_DELIVERY, asset, 0))
            .or(() -> mover(Product.STOCK_FUTURE_CASH, asset, 0));
    if (mover.isEmpty()) {
      List<String> known = new ArrayList<>(List.of(PESOS));
      editions.forEach(edition -> known.addAll(edition.underlyings(Product.CASH)));
      diagnosis.add(new UnknownCollateral(Spelling.hint(asset, known)).at(origin, "asset", asset));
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
    boolean share = mover.get().product().isOnShare();
    double unitValue = share ? close : close / 100;
    double haircut = haircut(asset, mover.get().parameters().fluctuation());
    double limit = share ? memberLimit(history) : 0;
    boolean eligible = !isSuspended(asset, origin);
    return Optional.of(
        new CollateralAsset(asset, unitValue, haircut, eligible, mover.get(), limit));
  }

  private Optional<PricedContract> mover(Product product, String asset, double term) {
    for (Edition edition : editions) {
      MarginParameters parameters = edition.parameters(product, asset, term).orElse(null);
      if (parameters != null) {
        StressParameters stress = edition.stress(product, asset, term).orElse(null);
        return Optional.of(
            new PricedContract(
                asset, product, asset, LocalDate.MIN, term, 1, null, parameters, stress, false));
      }
    }
    return Optional.empty();
  }

  /** The fraction of the value that does not count: as set, else the asset's F (assumption). */
  private double haircut(String asset, double fluctuation) {
    return book.settings().haircuts().getOrDefault(asset, fluctuation);
  }

  private boolean isSuspended(String asset, Origin origin) {
    boolean suspended =
        editions.stream()
            .flatMap(edition -> edition.suspensions().stream())
            .anyMatch(row -> row.suspends(asset, date));
    if (suspended) {
      diagnosis.add(new SuspendedCollateral(asset).about(asset).at(origin));
    }
    return suspended;
  }

  /**
   * Pesos: the limit x last month's mean daily traded value (bulletin of 2020-11-09, art. 2.7.2.8).
   */
  private double memberLimit(PriceHistory history) {
    BusinessCalendar calendar = book.prices().calendar();
    YearMonth before = YearMonth.from(date).minusMonths(1);
    int first = calendar.dayOnOrAfter(before.atDay(1));
    int last = calendar.dayOnOrBefore(before.atEndOfMonth());
    return shareLimit() * history.meanTradedValue(first, last);
  }
}
