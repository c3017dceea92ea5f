package co.baluarte.internal.method.liquidity;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.margin.Portfolio;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.Market;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.internal.method.stress.NetHoldings;
import co.baluarte.internal.method.stress.NetPurchases;
import co.baluarte.internal.method.stress.SegmentStress;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The cash that the house pays out in one segment for each clearing member, in the scenarios of one
 * set. Margin is not deducted, and one account's gain nets against another's loss. The scenario
 * after the set's last stands for unchanged prices.
 */
final class SegmentCash {

  /** The cash of a resale arrives this many business days after the purchase settles. */
  private static final int RESALE_DAYS = 2;

  /** A net purchase that settles some business days after the run's date. */
  private record Purchase(int member, String share, Market market, int day) {}

  private final @Nullable Scenarios set;
  private final int size;
  private final NetHoldings net;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final long[][] costs;
  private final long[] unchangedCosts;
  private final Map<Integer, List<Purchase>> purchases = new HashMap<>();
  private final Map<Purchase, Long> quantities = new HashMap<>();
  private final Map<Purchase, PricedContract> shares = new HashMap<>();

  /** {@code set} is null if the segment lacks it. Its prices then stand still. */
  SegmentCash(CashNeeds.Held held, @Nullable Scenarios set, BusinessCalendar calendar) {
    this.set = set;
    size = set == null ? 0 : set.size();
    net = held.net();
    SegmentStress stress = held.stress();
    for (int scenario = 0; set != null && scenario < size; scenario++) {
      numbers.put(set.scenario(scenario), scenario);
    }

    List<MarginedAccount> members = held.net().asAccounts(stress.members());
    costs = set == null ? new long[0][] : stress.losses(set, members, account -> 0).byMember();
    unchangedCosts = new long[stress.members().size()];
    members.forEach(
        one ->
            unchangedCosts[stress.members().number(one.id().member())] =
                unchangedCost(one.portfolio(), stress));

    int today = calendar.dayOnOrBefore(stress.model().date());
    held.purchases()
        .parts()
        .forEach(
            (buyer, parts) -> {
              Holding holding = buyer.holding();
              LocalDate settles = holding.settlementDate();
              int day =
                  settles == null || !settles.isAfter(stress.model().date())
                      ? 1
                      : settles.isAfter(calendar.date(today + Liquidity.DAYS))
                          ? Liquidity.DAYS + 1
                          : calendar.dayOnOrAfter(settles) - today;
              Purchase purchase =
                  new Purchase(buyer.member(), holding.instrument(), holding.market(), day);
              quantities.merge(purchase, parts, Long::sum);
              shares.put(
                  purchase, stress.model().held().get(stress.model().held().numberOf(holding)));
            });
    quantities.values().removeIf(parts -> parts <= 0);
    quantities
        .keySet()
        .forEach(
            purchase ->
                purchases
                    .computeIfAbsent(purchase.member(), member -> new ArrayList<>())
                    .add(purchase));
  }

  private static long unchangedCost(Portfolio portfolio, SegmentStress stress) {
    double cost = Arrays.stream(portfolio.tradeCosts()).sum();
    for (int position = 0; position < portfolio.size(); position++) {
      PricedContract contract = stress.model().held().get(portfolio.contracts()[position]);
      cost += portfolio.quantities()[position] * contract.weight() * contract.response(0, 0);
    }
    return (long) Math.rint(cost);
  }

  List<String> names() {
    return List.copyOf(numbers.keySet());
  }

  int numberOf(@Nullable String scenario) {
    return numbers.getOrDefault(scenario, size);
  }

  boolean holdsFor(int member) {
    return net.quantities()[member].length > 0;
  }

  /**
   * Adds what has been paid for a clearing member to {@code paid}, which is by day and then by
   * place in {@code scenarios}.
   */
  void addTo(long[][] paid, int member, int[] scenarios) {
    for (int at = 0; at < scenarios.length; at++) {
      long cost =
          Math.max(0, scenarios[at] < size ? costs[member][scenarios[at]] : unchangedCosts[member]);
      for (long[] day : paid) {
        day[at] += cost;
      }
    }

    for (Purchase purchase : purchases.getOrDefault(member, List.of())) {
      PricedContract share = requireNonNull(shares.get(purchase));
      double pesos = NetPurchases.shares(requireNonNull(quantities.get(purchase))) * share.price();
      double[] shocks = set == null ? new double[0] : set.priceShocks(share);
      for (int day = purchase.day();
          day < purchase.day() + RESALE_DAYS && day <= Liquidity.DAYS;
          day++) {
        for (int at = 0; at < scenarios.length; at++) {
          double shock = scenarios[at] < size ? Math.max(-1, shocks[scenarios[at]]) : 0;
          paid[day - 1][at] += (long) Math.rint(pesos * (1 + shock));
        }
      }
    }
  }
}
