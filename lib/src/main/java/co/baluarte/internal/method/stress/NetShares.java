package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.margin.HeldContracts;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.margin.Portfolio;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/**
 * Each clearing member's net position in each share, options by their delta.
 *
 * @param thousandths of a share, so that sums are exact in any order
 */
public record NetShares(Map<Holder, Long> thousandths) implements Total<NetShares> {
  public static final NetShares NONE = new NetShares(Map.of());

  static final double PARTS = 1000;

  /** A clearing member, with those that it clears for, and a share. */
  public record Holder(String member, String share) implements Serializable {}

  @Override
  public NetShares plus(NetShares other) {
    Map<Holder, Long> sums = new HashMap<>(thousandths);
    other.thousandths.forEach((holder, net) -> sums.merge(holder, net, Math::addExact));
    return new NetShares(sums);
  }

  static final class Sum implements Accumulator {
    private final Members members;
    private final HeldContracts held;

    /** Thousandths of a share that one contract moves like; 0 if it is not on a share. */
    private final double[] unitShares;

    /** Thousandths by member and contract. A member with no account has an empty array. */
    private final long[][] net;

    Sum(SegmentStress stress) {
      members = stress.members();
      held = stress.model().held();
      unitShares =
          held.all().stream()
              .mapToDouble(
                  contract -> contract.product().isOnShare() ? PARTS * contract.delta(0, 0) : 0)
              .toArray();
      net = new long[members.size()][0];
    }

    @Override
    public void add(int member, MarginedAccount account) {
      if (net[member].length == 0) {
        net[member] = new long[unitShares.length];
      }
      Portfolio portfolio = account.portfolio();
      for (int position = 0; position < portfolio.size(); position++) {
        int contract = portfolio.contracts()[position];
        net[member][contract] +=
            (long) Math.rint(portfolio.quantities()[position] * unitShares[contract]);
      }
    }

    @Override
    public NetShares total() {
      Map<Holder, Long> sums = new HashMap<>();
      for (int member = 0; member < net.length; member++) {
        String clearer = members.code(members.clearer(member));
        for (int contract = 0; contract < net[member].length; contract++) {
          if (net[member][contract] != 0) {
            Holder holder = new Holder(clearer, held.get(contract).underlying());
            sums.merge(holder, net[member][contract], Math::addExact);
          }
        }
      }
      return new NetShares(sums);
    }
  }
}
