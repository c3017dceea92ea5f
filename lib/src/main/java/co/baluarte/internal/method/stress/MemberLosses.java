package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.model.AccountType;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Each member's loss in each scenario of a set: its house accounts' uncovered loss, plus each
 * client account's floored at zero. The member's own total is not yet floored.
 *
 * @param byMember an empty array for a member with no account
 */
public record MemberLosses(long[][] byMember, int scenarios) implements Serializable {
  /** Empty losses for a single scenario. */
  public static MemberLosses ofOneScenario(int members) {
    return new MemberLosses(new long[members][0], 1);
  }

  /** Adds an account's uncovered loss, in place, to losses made by {@link #ofOneScenario}. */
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

  MemberLosses negated() {
    return new MemberLosses(
        Arrays.stream(byMember)
            .map(losses -> Arrays.stream(losses).map(Math::negateExact).toArray())
            .toArray(long[][]::new),
        scenarios);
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
