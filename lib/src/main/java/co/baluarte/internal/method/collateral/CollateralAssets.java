package co.baluarte.internal.method.collateral;

import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Spelling;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.PriceHistory;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.Edition;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Values pledged assets, and says which are eligible (articles 1.6.5.1 and 2.7.2.8). */
final class CollateralAssets {
  static final String PESOS = "COP";

  /** Of a share's mean daily traded value in the previous month. */
  private static final double SHARE_LIMIT = 0.30;

  private final BookOutline book;
  private final LocalDate date;
  private final List<Edition> editions;
  private final Diagnosis diagnosis;

  CollateralAssets(BookOutline book, Valuation valuation, Diagnosis diagnosis) {
    this.book = book;
    this.date = valuation.date();
    this.editions = book.rulebook().inForce(valuation.editionDate());
    this.diagnosis = diagnosis;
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
            .or(
                () ->
                    Stream.of(
                            Product.CASH, Product.STOCK_FUTURE_DELIVERY, Product.STOCK_FUTURE_CASH)
                        .flatMap(product -> mover(product, asset, 0).stream())
                        .findFirst());
    if (mover.isEmpty()) {
      List<String> known =
          Stream.concat(
                  Stream.of(PESOS),
                  editions.stream().flatMap(edition -> edition.underlyings(Product.CASH).stream()))
              .toList();
      diagnosis.add(
          origin.problem(
              "asset",
              asset,
              "It is not COP, a cleared share or a known bond.",
              Spelling.hint(asset, known)
                  + "For a bond, add a tes_specific row to the contracts with it as underlying and"
                  + " its duration, and its close to the prices."));
      return Optional.empty();
    }
    if (Double.isNaN(close)) {
      diagnosis.add(
          origin.problem(
              "asset",
              asset,
              "It has no close on or before " + date + ".",
              "Add one to the prices. A bond's is per 100 of face value."));
      return Optional.empty();
    }
    if (day - history.closeDay(day) > PriceHistory.FRESH_DAYS) {
      diagnosis.add(
          Finding.warning(
                  "stale_collateral",
                  asset,
                  "Collateral in %s is valued on its close of %s.",
                  "La garantía en %s se valora con su cierre del %s.",
                  asset,
                  book.prices().calendar().date(history.closeDay(day)))
              .at(history.origin(day)));
    }
    boolean share = mover.get().product().isOnShare();
    return Optional.of(
        new CollateralAsset(
            asset,
            share ? close : close / 100,
            haircut(asset, mover.get().parameters().fluctuation()),
            !isSuspended(asset, origin),
            mover.get(),
            share ? memberLimit(history) : 0));
  }

  private Optional<PricedContract> mover(Product product, String asset, double term) {
    return editions.stream()
        .flatMap(
            edition ->
                edition.parameters(product, asset, term).stream()
                    .map(
                        parameters ->
                            new PricedContract(
                                asset,
                                product,
                                asset,
                                LocalDate.MIN,
                                term,
                                1,
                                null,
                                parameters,
                                edition.stress(product, asset, term).orElse(null),
                                false)))
        .findFirst();
  }

  private double haircut(String asset, double fluctuation) {
    return book.settings().haircuts().getOrDefault(asset, fluctuation);
  }

  private boolean isSuspended(String asset, Origin origin) {
    boolean suspended =
        editions.stream()
            .flatMap(edition -> edition.suspensions().stream())
            .anyMatch(row -> row.underlying().equals(asset) && !row.since().isAfter(date));
    if (suspended) {
      diagnosis.add(
          Finding.warning(
                  "suspended_collateral",
                  asset,
                  "%s is suspended, so it counts for nothing as collateral.",
                  "%s está suspendido y no cuenta como garantía.",
                  asset)
              .at(origin));
    }
    return suspended;
  }

  private double memberLimit(PriceHistory history) {
    BusinessCalendar calendar = book.prices().calendar();
    YearMonth before = YearMonth.from(date).minusMonths(1);
    return SHARE_LIMIT
        * history.meanTradedValue(
            calendar.dayOnOrAfter(before.atDay(1)), calendar.dayOnOrBefore(before.atEndOfMonth()));
  }
}
