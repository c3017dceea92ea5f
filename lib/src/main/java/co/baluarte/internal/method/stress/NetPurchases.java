package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.book.Accounts;
import co.baluarte.internal.method.book.Holding;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.model.Product;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Each clearing member's net cash and repo positions, by settlement date. They come from the rows,
 * since a portfolio adds up a repo's dates. A loan of shares moves no principal, and is left out.
 */
public record NetPurchases(Map<Buyer, Long> parts) implements Total<NetPurchases> {

  /** A clearing member, by its number, and what it holds. */
  public record Buyer(int member, Holding holding) implements Serializable {}

  static NetPurchases of(SegmentStress stress, Accounts accounts) {
    List<Holding> holdings = accounts.holdings();
    boolean[] settles = new boolean[holdings.size()];
    boolean any = false;
    for (int holding = 0; holding < settles.length; holding++) {
      int contract = stress.model().held().numberOf(holdings.get(holding));
      settles[holding] =
          contract >= 0
              && Set.of(Product.CASH, Product.REPO)
                  .contains(stress.model().held().get(contract).product());
      any |= settles[holding];
    }

    Members members = stress.members();
    Map<Integer, long[]> net = new HashMap<>();
    for (int account = 0; any && account < accounts.size(); account++) {
      long[] own =
          net.computeIfAbsent(
              members.clearer(members.number(accounts.id(account).member())),
              member -> new long[settles.length]);
      for (int row = accounts.firstRow(account); row < accounts.firstRow(account + 1); row++) {
        own[accounts.holding(row)] += Math.round(accounts.quantity(row) * NetHoldings.PARTS);
      }
    }

    Map<Buyer, Long> parts = new HashMap<>();
    net.forEach(
        (member, own) ->
            IntStream.range(0, own.length)
                .filter(holding -> settles[holding] && own[holding] != 0)
                .forEach(
                    holding -> parts.put(new Buyer(member, holdings.get(holding)), own[holding])));
    return new NetPurchases(parts);
  }

  @Override
  public NetPurchases plus(NetPurchases other) {
    Map<Buyer, Long> sums = new HashMap<>(parts);
    other.parts.forEach((buyer, net) -> sums.merge(buyer, net, Math::addExact));
    return new NetPurchases(sums);
  }

  /** The shares that some of {@link #parts} come to. */
  public static double shares(long parts) {
    return parts / NetHoldings.PARTS;
  }
}
