package co.baluarte.internal.check.change;

import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Product;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One product's holdings on two days, both at the earlier day's prices.
 *
 * @param days the business days between them
 * @param activity the pesos that its shares traded today, over those on the day of the trades that
 *     settle; else 1
 */
record ProductDays(
    Product product, List<Held> before, List<Held> now, LocalDate date, int days, double activity) {

  /** A holding, with the pesos that one of its contracts or shares counts for. */
  record Held(OpenInterest open, @Nullable LocalDate ends, double unit) {

    double pesos() {
      return open.gross() * unit;
    }

    double stake() {
      return pesos() * open.stress();
    }
  }

  private record Name(String name, @Nullable LocalDate ends) {}

  private static final int SETTLEMENT_DAYS = 2;

  /**
   * What expires or settles may be replaced by up to this many times as much, and more on a busy
   * day.
   */
  private static final double RENEWAL = 4;

  /** Each product of either day. A quantity that a corporate event restates keeps its pesos. */
  static List<ProductDays> of(
      List<OpenInterest> before,
      List<OpenInterest> now,
      LocalDate previous,
      LocalDate date,
      Prices prices) {
    int from = prices.calendar().dayOnOrBefore(previous);
    int to = prices.calendar().dayOnOrBefore(date);

    List<ProductDays> products = new ArrayList<>();
    for (Product product : Product.values()) {
      Map<String, Double> price = new HashMap<>();
      List<Held> then =
          before.stream()
              .filter(open -> open.product() == product)
              .sorted(Comparator.comparing(OpenInterest::instrument))
              .map(
                  open ->
                      new Held(
                          open,
                          open.ends(),
                          open.multiplier()
                              * price.computeIfAbsent(open.underlying(), any -> open.price())))
              .toList();
      price.replaceAll((underlying, old) -> old * prices.history(underlying).splitFactor(from, to));
      List<Held> today =
          now.stream()
              .filter(open -> open.product() == product)
              .map(
                  open ->
                      new Held(
                          open,
                          open.ends(),
                          open.multiplier() * price.getOrDefault(open.underlying(), open.price())))
              .toList();
      if (!then.isEmpty() || !today.isEmpty()) {
        products.add(
            new ProductDays(
                product,
                then,
                today,
                date,
                Math.max(1, to - from),
                product == Product.CASH ? activity(then, to, prices) : 1));
      }
    }
    return products;
  }

  private static double activity(List<Held> shares, int day, Prices prices) {
    IntToDoubleFunction traded =
        on ->
            shares.stream()
                .map(held -> held.open().underlying())
                .distinct()
                .mapToDouble(share -> prices.history(share).meanTradedValue(on, on))
                .sum();
    double now = traded.applyAsDouble(day);
    double then = traded.applyAsDouble(day - SETTLEMENT_DAYS);
    return now > 0 && then > 0 ? now / then : 1;
  }

  /**
   * {@code isLarge} says that the book has enough rows for its accounts to be compared as a crowd.
   */
  List<Observed> changes(boolean isLarge) {
    List<Observed> changes = new ArrayList<>(List.of(exposure()));
    if (!product.isDerivative() && isLarge && sum(due(), Held::pesos) > 0) {
      changes.add(newTrades());
    }
    if (sum(before, Held::pesos) > 0 && sum(now, Held::pesos) > 0) {
      // Settlement dates may be restated from day to day, so a change must also show without them.
      Iterator<Observed> undated = undated().ownership(isLarge).iterator();
      for (Observed dated : ownership(isLarge)) {
        changes.add(
            BinaryOperator.minBy(Comparator.comparingDouble(Observed::change))
                .apply(dated, undated.next()));
      }
    }
    return changes;
  }

  /** The changes in who holds the product, and how. */
  private List<Observed> ownership(boolean isLarge) {
    List<Observed> changes =
        new ArrayList<>(List.of(part(Measure.HOUSE_PART, OpenInterest::houseGross), reversed()));
    if (product.usesTradePrice()) {
      changes.add(part(Measure.PRICED_PART, OpenInterest::pricedGross));
    }
    if (isLarge) {
      changes.add(turnover());
    }
    return changes;
  }

  /** The same shares, as if all their trades settled on one later day. */
  private ProductDays undated() {
    UnaryOperator<List<Held>> merge =
        day -> day.stream().map(held -> new Held(held.open(), LocalDate.MAX, held.unit())).toList();
    return product.isDerivative()
        ? this
        : new ProductDays(product, merge.apply(before), merge.apply(now), date, days, activity);
  }

  /** What may be gone today, because it has expired or settled. */
  private List<Held> due() {
    return before.stream()
        .filter(held -> held.ends() != null && !held.ends().isAfter(date))
        .toList();
  }

  /** The pesos at stake in what fell due, and in the trades with a new settlement date. */
  double renewed() {
    return sum(due(), Held::stake) + sum(now, Held::stake) - sum(carried(now, before), Held::stake);
  }

  static double sum(List<Held> holdings, ToDoubleFunction<Held> amount) {
    return holdings.stream().mapToDouble(amount).sum();
  }

  /** Whether every position is as it was. */
  boolean isUnchanged() {
    Function<List<Held>, Set<List<?>>> positions =
        day ->
            day.stream()
                .map(Held::open)
                .<List<?>>map(
                    open ->
                        List.of(
                            new Name(open.instrument(), open.ends()), open.gross(), open.sketch()))
                .collect(Collectors.toSet());
    return positions.apply(before).equals(positions.apply(now));
  }

  /** The pesos at stake in one peso of the product. */
  private double stress() {
    return (sum(before, Held::stake) + sum(now, Held::stake))
        / (1 + sum(before, Held::pesos) + sum(now, Held::pesos));
  }

  private Observed exposure() {
    double then = sum(before, Held::pesos);
    double due = sum(due(), Held::pesos);
    return Observed.amount(
            Measure.EXPOSURE,
            product.code(),
            sum(now, Held::pesos),
            then,
            then - due,
            then + (RENEWAL * Math.max(1, activity) - 1) * due,
            stress())
        .overDays(days);
  }

  private Observed newTrades() {
    double due = sum(due(), Held::pesos);
    return Observed.amount(
        Measure.NEW_TRADES,
        product.code(),
        sum(now, Held::pesos) - sum(carried(now, before), Held::pesos),
        due,
        due * Math.min(1, activity),
        due * Math.max(1, activity),
        stress());
  }

  /** It leaves out the trades that came or went, which may be anyone's. */
  private Observed part(Measure measure, ToDoubleFunction<OpenInterest> quantity) {
    List<Held> then = carried(before, now);
    List<Held> today = carried(now, before);
    ToDoubleFunction<List<Held>> share =
        day ->
            sum(day, held -> quantity.applyAsDouble(held.open()) * held.unit())
                / Math.max(1, sum(day, Held::pesos));
    return Observed.part(
        measure,
        product.code(),
        share.applyAsDouble(today),
        share.applyAsDouble(then),
        sum(now, Held::stake));
  }

  /** One day's holdings whose settlement date the other day has too. A derivative has none. */
  private List<Held> carried(List<Held> day, List<Held> other) {
    Set<LocalDate> dates = other.stream().map(held -> held.ends()).collect(Collectors.toSet());
    return day.stream()
        .filter(held -> product.isDerivative() || dates.contains(held.ends()))
        .toList();
  }

  private Observed reversed() {
    Function<Held, Name> holding = held -> new Name(held.open().instrument(), held.ends());
    Map<Name, double[]> today = sketches(now, holding);
    double both = 0;
    double opposite = 0;
    for (Map.Entry<Name, double[]> then : sketches(before, holding).entrySet()) {
      double[] sums = today.getOrDefault(then.getKey(), new double[0]);
      for (int part = 0; part < sums.length; part++) {
        double common = Math.min(Math.abs(sums[part]), Math.abs(then.getValue()[part]));
        both += common;
        opposite += sums[part] * then.getValue()[part] < 0 ? common : 0;
      }
    }
    return fraction(Measure.REVERSED, opposite, both);
  }

  /**
   * A derivative's expiries count together, so that a roll is no turnover. Left out are what fell
   * due, and cash trades with no settlement date, which may all be new each day.
   */
  private Observed turnover() {
    Map<Name, double[]> then = sketches(before, this::lineOf);
    due().forEach(held -> then.remove(lineOf(held)));
    then.keySet().removeIf(name -> product == Product.CASH && name.ends() == null);

    Map<Name, double[]> today = sketches(now, this::lineOf);
    double all = 0;
    double moved = 0;
    for (Map.Entry<Name, double[]> held : then.entrySet()) {
      double[] old = held.getValue();
      double[] sums = today.getOrDefault(held.getKey(), new double[old.length]);
      for (int part = 0; part < old.length; part++) {
        all += Math.abs(old[part]) + Math.abs(sums[part]);
        moved += Math.abs(sums[part] - old[part]);
      }
    }
    return fraction(Measure.TURNOVER, moved, all).overDays(days);
  }

  /** A contract that names no underlying, such as a swap, counts with the rest of its product. */
  private Name lineOf(Held held) {
    OpenInterest open = held.open();
    return product.isDerivative()
        ? new Name(open.underlying().equals(open.instrument()) ? "" : open.underlying(), null)
        : new Name(open.instrument(), held.ends());
  }

  private Observed fraction(Measure measure, double part, double whole) {
    double share = whole == 0 ? 0 : part / whole;
    return new Observed(measure, product.code(), share, 0, share, part * stress());
  }

  /** The sketches in pesos, added up by name. */
  private static Map<Name, double[]> sketches(List<Held> day, Function<Held, Name> naming) {
    Map<Name, double[]> sketches = new LinkedHashMap<>();
    for (Held held : day) {
      List<Long> sketch = held.open().sketch();
      double[] sums =
          sketches.computeIfAbsent(naming.apply(held), name -> new double[sketch.size()]);
      Arrays.setAll(sums, part -> sums[part] + sketch.get(part) * held.unit());
    }
    return sketches;
  }
}
