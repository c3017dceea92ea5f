package co.baluarte.internal.method.collateral;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.margin.DayAccounts;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.model.CollateralRow;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.stress.SegmentStress;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One day's pledged assets, and how accounts' collateral is divided between segments. */
public final class CollateralPlan implements Serializable {
  /** A share that a clearing member's accounts pledge in derivatives. */
  public record SharePool(int clearingMember, int asset) implements Serializable {}

  private static final Comparator<CollateralRow> CANONICAL =
      Comparator.comparing(CollateralRow::asset)
          .thenComparingDouble(CollateralRow::quantity)
          .thenComparing(CollateralRow::segment, Comparator.nullsLast(Comparator.naturalOrder()));

  final List<CollateralAsset> assets = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  /** Values the assets that a day's rows name, each given with its first row. */
  public CollateralPlan(
      NavigableMap<String, Origin> pledged,
      BookOutline book,
      Valuation valuation,
      Diagnosis diagnosis) {
    CollateralAssets valuer = new CollateralAssets(book, valuation, diagnosis);
    pledged.forEach(
        (name, origin) ->
            valuer
                .value(name, origin)
                .ifPresent(
                    asset -> {
                      numbers.put(name, assets.size());
                      assets.add(asset);
                    }));
  }

  /** How the assets other than pesos move. */
  public List<PricedContract> movers() {
    return assets.stream().flatMap(asset -> Stream.ofNullable(asset.mover())).toList();
  }

  /**
   * Every margined account, with its pledges. Rows of accounts with no positions go to {@code
   * idle}.
   */
  public List<Pledges> allot(
      List<SegmentStress> segments,
      DayAccounts accounts,
      List<CollateralRow> rows,
      Consumer<CollateralRow> idle) {
    Map<AccountId, List<Pledges>> byAccount = new LinkedHashMap<>();
    for (SegmentStress segment : segments) {
      for (MarginedAccount account : segment.margined(accounts)) {
        byAccount
            .computeIfAbsent(account.id(), id -> new ArrayList<>())
            .add(
                new Pledges(
                    segment.segment(), account, new TreeMap<>(), takesShares(segment, account)));
      }
    }
    // Shares go first, since they may count in one segment only; the rest follows what is left to
    // cover.
    rows.stream()
        .sorted(
            Comparator.comparing((CollateralRow row) -> row.segment() == null)
                .thenComparing(row -> !assets.get(numberOf(row)).isShare())
                .thenComparing(CANONICAL))
        .forEach(
            row -> {
              List<Pledges> places =
                  byAccount
                      .getOrDefault(new AccountId(row.member(), row.account()), List.of())
                      .stream()
                      .filter(place -> row.segment() == null || row.segment() == place.segment())
                      .toList();
              if (places.isEmpty()) {
                idle.accept(row);
              } else {
                divide(row, places);
              }
            });
    return byAccount.values().stream().flatMap(List::stream).toList();
  }

  /** Whole pesos of each share that count towards a clearing member's limit. */
  public Map<SharePool, Long> pools(List<Pledges> pledges, Members members) {
    Map<SharePool, Long> pools = new HashMap<>();
    for (Pledges account : pledges) {
      account
          .values()
          .forEach(
              (asset, value) -> {
                if (isLimited(account, asset)) {
                  pools.merge(poolOf(account, asset, members), Math.round(value), Long::sum);
                }
              });
    }
    return pools;
  }

  /**
   * The market value that counts: none if ineligible, and pro rata where a pool is over its limit.
   */
  double counted(
      Pledges account, int asset, double value, Map<SharePool, Long> pools, Members members) {
    if (!counts(account, asset)) {
      return 0;
    }
    double pooled =
        isLimited(account, asset) ? pools.getOrDefault(poolOf(account, asset, members), 0L) : 0;
    return pooled > assets.get(asset).memberLimit()
        ? value * assets.get(asset).memberLimit() / pooled
        : value;
  }

  /** Notes the pools that are over their limit. */
  public void reportLimits(Map<SharePool, Long> pools, Members members, Diagnosis diagnosis) {
    pools.forEach(
        (pool, pledged) -> {
          CollateralAsset asset = assets.get(pool.asset());
          String member = members.code(pool.clearingMember());
          if (pledged > asset.memberLimit()) {
            diagnosis.add(
                Finding.warning(
                        "collateral_over_limit",
                        member,
                        "%s pledges %,d pesos of %s in derivatives, of which %,.0f count: 30%% of"
                            + " last month's mean daily traded value.",
                        "%s aporta %,d pesos en %s en derivados, de los cuales cuentan %,.0f: el"
                            + " 30%% del valor medio diario negociado el mes anterior.",
                        member,
                        pledged,
                        asset.name(),
                        asset.memberLimit())
                    .worth(pledged - asset.memberLimit()));
          }
        });
  }

  private void divide(CollateralRow row, List<Pledges> places) {
    int asset = numberOf(row);
    List<Pledges> counting = places.stream().filter(place -> counts(place, asset)).toList();
    List<Pledges> takers = counting.isEmpty() ? places : counting;
    double[] weights = takers.stream().mapToDouble(this::uncovered).toArray();
    if (Arrays.stream(weights).sum() == 0) {
      Arrays.setAll(weights, taker -> takers.get(taker).account().margin() + 1.0);
    }
    double total = Arrays.stream(weights).sum();
    for (int taker = 0; taker < weights.length; taker++) {
      takers
          .get(taker)
          .add(asset, row.quantity() * assets.get(asset).unitValue() * (weights[taker] / total));
    }
  }

  private double uncovered(Pledges account) {
    double covered =
        account.values().entrySet().stream()
            .filter(entry -> counts(account, entry.getKey()))
            .mapToDouble(entry -> entry.getValue() * (1 - assets.get(entry.getKey()).haircut()))
            .sum();
    return Math.max(0, account.account().margin() - covered);
  }

  private boolean counts(Pledges account, int asset) {
    return assets.get(asset).eligible() && (account.takesShares() || !assets.get(asset).isShare());
  }

  private boolean isLimited(Pledges account, int asset) {
    return account.segment() == Segment.DERIVATIVES
        && assets.get(asset).isShare()
        && counts(account, asset);
  }

  private int numberOf(CollateralRow row) {
    return requireNonNull(numbers.get(row.asset()));
  }

  private static SharePool poolOf(Pledges account, int asset, Members members) {
    return new SharePool(members.clearer(members.number(account.account().id().member())), asset);
  }

  private static boolean takesShares(SegmentStress segment, MarginedAccount account) {
    return segment.segment() == Segment.EQUITIES
        || Arrays.stream(account.portfolio().contracts())
            .mapToObj(contract -> segment.model().held().get(contract).product())
            .allMatch(product -> product == Product.STOCK_FUTURE_DELIVERY || product.isOnIndex());
  }
}
