package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.model.AccountType;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * For each member and scenario: its house accounts' uncovered loss plus each client's floored at
 * zero, before the member's own floor. Mergeable.
 *
 * @param byMember an empty array for a member with no account
 */
public record MemberLosses(long[][] byMember, int scenarios) implements Serializable {
  /** One scenario, with no account in it yet. */
  public static MemberLosses ofOneScenario(int members) {
    return new MemberLosses(new long[members][0], 1);
  }

  /** Adds an account to such a scenario, in place. */
  public void addAccount(int member, AccountType type, long uncovered) {
    if (byMember[member].length == 0) {
      byMember[member] = new long[1];
    }
    byMember[member][0] += (long) DefaultChain.counted(type, (double) uncovered);
  }

  public MemberLosses plus(MemberLosses other) {
    long[][] sums = new long[byMember.length][];
    Arrays.setAll(sums, member -> add(byMember[member], other.byMember[member]));
    return new MemberLosses(sums, scenarios);
  }

  /** Adds two lists of losses, set by set. */
  public static List<MemberLosses> plus(List<MemberLosses> a, List<MemberLosses> b) {
    return IntStream.range(0, a.size()).mapToObj(set -> a.get(set).plus(b.get(set))).toList();
  }

  static long[] add(long[] a, long[] b) {
    if (a.length == 0 || b.length == 0) {
      return a.length == 0 ? b : a;
    }
    long[] sum = new long[a.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = Math.addExact(a[i], b[i]);
    }
    return sum;
  }
}
