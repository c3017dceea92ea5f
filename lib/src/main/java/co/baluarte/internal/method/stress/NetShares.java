package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.margin.HeldContracts;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/**
 * Each clearing member's net position in each share, options by their delta. Mergeable.
 *
 * @param thousandths of a share, so that sums are exact in any order
 */
public record NetShares(Map<Holder, Long> thousandths) implements Serializable {
  public static final NetShares NONE = new NetShares(Map.of());

  static final double PARTS = 1000;

  /** A clearing member, with those that it clears for, and a share. */
  public record Holder(String member, String share) implements Serializable {}

  /** From the thousandths by member and contract. */
  static NetShares of(long[][] byMember, HeldContracts held, Members members) {
    Map<Holder, Long> sums = new HashMap<>();
    for (int member = 0; member < byMember.length; member++) {
      String clearer = members.code(members.clearer(member));
      for (int contract = 0; contract < byMember[member].length; contract++) {
        if (byMember[member][contract] != 0) {
          sums.merge(
              new Holder(clearer, held.get(contract).underlying()),
              byMember[member][contract],
              Math::addExact);
        }
      }
    }
    return new NetShares(sums);
  }

  public NetShares plus(NetShares other) {
    Map<Holder, Long> sums = new HashMap<>(thousandths);
    other.thousandths.forEach((holder, net) -> sums.merge(holder, net, Math::addExact));
    return new NetShares(sums);
  }
}
