package co.baluarte.internal.method.book;

import co.baluarte.internal.method.model.AccountType;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.PositionRow;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A summary of one date's positions: the totals of each holding, and the members that appear.
 * Planning needs only this, so the position rows never leave the tasks.
 */
public final class DayHoldings implements Serializable {
  /** One row's trade price and quantity. */
  public record Trade(double price, double quantity, Origin origin) implements Serializable {
    private static final Comparator<Trade> BY_PRICE =
        Comparator.comparingDouble(Trade::price).thenComparing(Trade::origin);
  }

  /** The totals of all the rows in one holding. */
  public static final class Tally implements Serializable {
    /** Accounts are dealt to this many sums by their hash. It must be a power of two. */
    private static final int PARTS = 32;

    private final double[] parts = new double[PARTS];
    private Origin first;
    private long rows;
    private double net;
    private double gross;
    private double houseGross;
    private double pricedUnits;
    private double pricedPesos;
    private @Nullable Trade cheapest;
    private @Nullable Trade dearest;

    Tally(Origin first) {
      this.first = first;
    }

    public void add(PositionRow row, int accountHash) {
      rows++;
      net += row.quantity();
      gross += Math.abs(row.quantity());
      houseGross += row.accountType() == AccountType.HOUSE ? Math.abs(row.quantity()) : 0;
      parts[accountHash & (PARTS - 1)] += accountHash < 0 ? -row.quantity() : row.quantity();

      double price = row.tradePrice();
      if (Double.isNaN(price)) {
        return;
      }
      pricedUnits += Math.abs(row.quantity());
      pricedPesos += Math.abs(row.quantity()) * price;
      if (cheapest == null
          || dearest == null
          || price < cheapest.price()
          || price > dearest.price()) {
        see(new Trade(price, row.quantity(), row.origin()));
      }
    }

    private void see(Trade trade) {
      cheapest = cheapest == null || Trade.BY_PRICE.compare(trade, cheapest) < 0 ? trade : cheapest;
      dearest = dearest == null || Trade.BY_PRICE.compare(trade, dearest) > 0 ? trade : dearest;
    }

    private Tally addAll(Tally other) {
      first = first.compareTo(other.first) <= 0 ? first : other.first;
      rows += other.rows;
      net += other.net;
      gross += other.gross;
      houseGross += other.houseGross;
      Arrays.setAll(parts, part -> parts[part] + other.parts[part]);
      pricedUnits += other.pricedUnits;
      pricedPesos += other.pricedPesos;
      other.extremeTrades().forEach(this::see);
      return this;
    }

    /** The file and line of the first row. */
    public Origin first() {
      return first;
    }

    public long rows() {
      return rows;
    }

    public double net() {
      return net;
    }

    public double gross() {
      return gross;
    }

    public double houseGross() {
      return houseGross;
    }

    public double pricedGross() {
      return pricedUnits;
    }

    /**
     * A sketch of who holds it. Each account adds its quantity to one sum, always the same one and
     * with the same sign. So two days' sums differ as their accounts' positions do.
     */
    public List<Long> sketch() {
      return Arrays.stream(parts).mapToObj(Math::round).toList();
    }

    public boolean hasTradePrice() {
      return cheapest != null;
    }

    /** |sum of |quantity| x (trade price - close)| in pesos, over the rows with a trade price. */
    public double tradedAwayFrom(double close) {
      return Math.abs(pricedPesos - pricedUnits * close);
    }

    /** The rows with the lowest and the highest trade price. */
    public List<Trade> extremeTrades() {
      return Stream.of(cheapest, dearest).filter(Objects::nonNull).distinct().toList();
    }
  }

  private final NavigableMap<Holding, Tally> holdings = new TreeMap<>();
  private final NavigableMap<String, Origin> members = new TreeMap<>();
  private long fingerprint;

  public NavigableMap<Holding, Tally> holdings() {
    return Collections.unmodifiableNavigableMap(holdings);
  }

  /** Each member, with its first row. */
  public NavigableMap<String, Origin> members() {
    return Collections.unmodifiableNavigableMap(members);
  }

  public long rows() {
    return holdings.values().stream().mapToLong(Tally::rows).sum();
  }

  /** The same for the same positions, however their rows are ordered or split. */
  public long fingerprint() {
    return fingerprint;
  }

  public void addToFingerprint(long part) {
    fingerprint += part;
  }

  public Origin firstRow() {
    return Collections.min(members.values());
  }

  public DayHoldings addAll(DayHoldings other) {
    other.holdings.forEach((holding, tally) -> tally(holding, tally.first).addAll(tally));
    other.members.forEach(this::addMember);
    fingerprint += other.fingerprint;

    return this;
  }

  /**
   * A copy that also has some what-if trades. Someone takes the other side of each, so they leave
   * the book's balance as it is.
   */
  public DayHoldings with(DayHoldings trades) {
    DayHoldings all = new DayHoldings().addAll(this).addAll(trades);
    trades.holdings.forEach(
        (holding, added) ->
            all.tally(holding, added.first).net =
                holdings.getOrDefault(holding, new Tally(added.first)).net);
    return all;
  }

  public Tally tally(Holding holding, Origin origin) {
    return holdings.computeIfAbsent(holding, key -> new Tally(origin));
  }

  public void addMember(String member, Origin origin) {
    members.merge(member, origin, BinaryOperator.minBy(Comparator.naturalOrder()));
  }
}
