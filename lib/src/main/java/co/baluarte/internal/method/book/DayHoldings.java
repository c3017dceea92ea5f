package co.baluarte.internal.method.book;

import co.baluarte.internal.method.model.Origin;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/** What one date's positions name, without the positions: all that the driver needs of them. */
public final class DayHoldings implements Serializable {
  /** The rows in one holding, or of one member. */
  public static final class Tally implements Serializable {
    private Origin first;
    private long rows;
    private double net;
    private double gross;
    private boolean priced;

    Tally(Origin first) {
      this.first = first;
    }

    void add(double quantity, boolean hasTradePrice) {
      rows++;
      net += quantity;
      gross += Math.abs(quantity);
      priced |= hasTradePrice;
    }

    private Tally addAll(Tally other) {
      first = first.compareTo(other.first) <= 0 ? first : other.first;
      rows += other.rows;
      net += other.net;
      gross += other.gross;
      priced |= other.priced;
      return this;
    }

    /** The first of the rows. */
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

    public boolean hasTradePrice() {
      return priced;
    }
  }

  private final NavigableMap<Holding, Tally> holdings = new TreeMap<>();
  private final NavigableMap<String, Origin> members = new TreeMap<>();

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

  public Origin firstRow() {
    return Collections.min(members.values());
  }

  public DayHoldings addAll(DayHoldings other) {
    other.holdings.forEach((holding, tally) -> tally(holding, tally.first).addAll(tally));
    other.members.forEach(this::addMember);
    return this;
  }

  Tally tally(Holding holding, Origin origin) {
    return holdings.computeIfAbsent(holding, key -> new Tally(origin));
  }

  void addMember(String member, Origin origin) {
    members.merge(member, origin, BinaryOperator.minBy(Comparator.naturalOrder()));
  }
}
