package co.baluarte.internal.method.collateral;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.book.AccountId;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.margin.DayAccounts;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.margin.Portfolio;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.model.CollateralRow;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.rulebook.EditionId;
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
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One day's pledged assets, and how accounts' collateral is divided between segments. */
public final class CollateralPlan implements Serializable {
  record CollateralOverLimit(
      String member, long pledged, String share, double counted, double limit) implements Warning {}

  /** A share that a clearing member's accounts pledge in derivatives. */
  public record SharePool(int clearingMember, int asset) implements Serializable {}

  private static final Comparator<CollateralRow> CANONICAL =
      Comparator.comparing(CollateralRow::asset)
          .thenComparingDouble(CollateralRow::quantity)
          .thenComparing(CollateralRow::segment, Comparator.nullsLast(Comparator.naturalOrder()));

  final List<CollateralAsset> assets = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final double shareLimit;
  private final @Nullable EditionId edition;

  /**
   * Values the assets pledged on a day. {@code pledged} gives each asset's first row, for messages.
   */
  public CollateralPlan(
      NavigableMap<String, Origin> pledged,
      BookOutline book,
      Valuation valuation,
      Diagnosis diagnosis) {
    CollateralAssets valuer = new CollateralAssets(book, valuation, diagnosis);
    shareLimit = valuer.shareLimit();
    edition = valuer.edition().orElse(null);
    valuer.checkSettings(pledged.keySet());
    for (Map.Entry<String, Origin> row : pledged.entrySet()) {
      valuer.value(row.getKey(), row.getValue()).ifPresent(assets::add);
    }
    assets.forEach(asset -> numbers.put(asset.name(), numbers.size()));
  }

  /** The edition of its haircuts, if one is in force. */
  public Optional<EditionId> edition() {
    return Optional.ofNullable(edition);
  }

  /** The pledged assets that move in a scenario, each priced as a contract. */
  public List<PricedContract> contracts() {
    return assets.stream().flatMap(asset -> Stream.ofNullable(asset.contract())).toList();
  }

  /**
   * Assigns the collateral rows to the margined accounts, segment by segment. A row of an account
   * with no positions goes to {@code idle}.
   */
  public List<Pledges> allot(
      List<SegmentStress> segments,
      DayAccounts accounts,
      List<CollateralRow> rows,
      Consumer<CollateralRow> idle) {
    Map<AccountId, List<Pledges>> byAccount = new LinkedHashMap<>();
    for (SegmentStress segment : segments) {
      for (MarginedAccount account : segment.margined(accounts)) {
        Pledges none =
            new Pledges(
                segment.segment(),
                account,
                new TreeMap<>(),
                takesShares(segment, account),
                ownSales(segment, account),
                segment.members().ownShares(segment.members().number(account.id().member())));
        byAccount.computeIfAbsent(account.id(), id -> new ArrayList<>()).add(none);
      }
    }
    // Rows that name a segment go first, and then shares, which may count in only one segment. The
    // other assets cover what is left.
    Comparator<CollateralRow> order =
        Comparator.comparing((CollateralRow row) -> row.segment() == null)
            .thenComparing(row -> !assets.get(numberOf(row)).isShare())
            .thenComparing(CANONICAL);
    for (CollateralRow row : rows.stream().sorted(order).toList()) {
      List<Pledges> places =
          byAccount.getOrDefault(new AccountId(row.member(), row.account()), List.of()).stream()
              .filter(place -> row.segment() == null || row.segment() == place.segment())
              .toList();
      if (places.isEmpty()) {
        idle.accept(row);
      } else {
        divide(row, places);
      }
    }
    return byAccount.values().stream().flatMap(List::stream).toList();
  }

  /** Whole pesos of each share that count towards a clearing member's limit. */
  public Map<SharePool, Long> pools(List<Pledges> pledges, Members members) {
    Map<SharePool, Long> pools = new HashMap<>();
    for (Pledges account : pledges) {
      for (Map.Entry<Integer, Double> pledge : account.values().entrySet()) {
        if (isLimited(account, pledge.getKey())) {
          pools.merge(
              poolOf(account, pledge.getKey(), members), Math.round(pledge.getValue()), Long::sum);
        }
      }
    }
    return pools;
  }

  /**
   * The pesos of a pledge that count: 0 if it is not eligible. If a clearing member's pool of a
   * share is over its limit, each pledge is scaled by limit / pool (assumption).
   */
  double counted(
      Pledges account, int asset, double value, Map<SharePool, Long> pools, Members members) {
    if (!counts(account, asset)) {
      return 0;
    }
    if (assets.get(asset).use() == CollateralAsset.Use.AGAINST_OWN_SALE) {
      return Math.min(value, account.ownSales().getOrDefault(assets.get(asset).name(), 0.0));
    }
    double pooled =
        isLimited(account, asset) ? pools.getOrDefault(poolOf(account, asset, members), 0L) : 0;
    double limit = assets.get(asset).memberLimit();
    return pooled > limit ? value * limit / pooled : value;
  }

  public void reportLimits(Map<SharePool, Long> pools, Members members, Diagnosis diagnosis) {
    pools.forEach(
        (pool, pledged) -> {
          CollateralAsset asset = assets.get(pool.asset());
          String member = members.code(pool.clearingMember());
          double limit = asset.memberLimit();
          if (pledged > limit) {
            Warning over =
                new CollateralOverLimit(member, pledged, asset.name(), limit, shareLimit);
            diagnosis.add(over.about(member).worth(pledged - limit));
          }
        });
  }

  /**
   * Divides a row's value between an account's segments, in proportion to the margin that each
   * still has to cover (assumption).
   */
  private void divide(CollateralRow row, List<Pledges> places) {
    int asset = numberOf(row);
    List<Pledges> counting = places.stream().filter(place -> counts(place, asset)).toList();
    List<Pledges> takers = counting.isEmpty() ? places : counting;
    double[] weights = takers.stream().mapToDouble(this::uncovered).toArray();
    if (Arrays.stream(weights).sum() == 0) {
      Arrays.setAll(weights, taker -> takers.get(taker).account().cover() + 1.0);
    }
    double total = Arrays.stream(weights).sum();
    double value = row.quantity() * assets.get(asset).unitValue();
    for (int taker = 0; taker < weights.length; taker++) {
      takers.get(taker).add(asset, value * (weights[taker] / total));
    }
  }

  private double uncovered(Pledges account) {
    double covered =
        account.values().entrySet().stream()
            .filter(entry -> counts(account, entry.getKey()))
            .mapToDouble(entry -> entry.getValue() * (1 - assets.get(entry.getKey()).haircut()))
            .sum();
    return Math.max(0, account.account().cover() - covered);
  }

  private boolean counts(Pledges account, int asset) {
    CollateralAsset pledged = assets.get(asset);
    // A group's own shares would be worthless when they were needed.
    return !account.ownShares().contains(pledged.name())
        && switch (pledged.use()) {
          case NOWHERE -> false;
          case AGAINST_OWN_SALE -> account.ownSales().containsKey(pledged.name());
          case IN_EQUITIES ->
              switch (account.segment()) {
                case DERIVATIVES -> false;
                case EQUITIES -> true;
              };
          case IN_BOTH_SEGMENTS -> account.takesShares() || !pledged.isShare();
        };
  }

  private boolean isLimited(Pledges account, int asset) {
    return switch (account.segment()) {
      case DERIVATIVES -> assets.get(asset).isShare() && counts(account, asset);
      case EQUITIES -> false;
    };
  }

  private int numberOf(CollateralRow row) {
    return requireNonNull(numbers.get(row.asset()));
  }

  private static SharePool poolOf(Pledges account, int asset, Members members) {
    return new SharePool(members.clearer(members.number(account.account().id().member())), asset);
  }

  /** Which accounts may pledge shares: bulletin of 2020-11-09, art. 2.7.2.8 no. 5. */
  private static boolean takesShares(SegmentStress segment, MarginedAccount account) {
    return switch (segment.segment()) {
      case DERIVATIVES ->
          Arrays.stream(account.portfolio().contracts())
              .mapToObj(contract -> segment.model().held().get(contract).product())
              .allMatch(product -> product == Product.STOCK_FUTURE_DELIVERY || product.isOnIndex());
      case EQUITIES -> true;
    };
  }

  /**
   * For each share of which an account is a net cash seller, the pesos of that share that may count
   * as collateral: the value of the sale (bulletin of 2020-09-14). If the account holds anything
   * else, only the sale's own margin counts, so that the share covers no other position
   * (assumption).
   */
  private Map<String, Double> ownSales(SegmentStress segment, MarginedAccount account) {
    if (assets.stream().noneMatch(asset -> asset.use() == CollateralAsset.Use.AGAINST_OWN_SALE)) {
      return Map.of();
    }
    Portfolio portfolio = account.portfolio();
    List<PricedContract> held =
        Arrays.stream(portfolio.contracts()).mapToObj(segment.model().held()::get).toList();
    boolean alone = held.stream().map(PricedContract::underlying).distinct().count() == 1;
    Map<String, Double> sold = new HashMap<>();
    for (int position = 0; position < held.size(); position++) {
      PricedContract share = held.get(position);
      if (share.product() == Product.CASH) {
        double pesos = -portfolio.quantities()[position] * share.price();
        sold.merge(
            share.underlying(),
            alone ? pesos : pesos * share.parameters().fluctuation(),
            Double::sum);
      }
    }
    sold.values().removeIf(pesos -> pesos <= 0);
    return sold;
  }
}
