package co.baluarte.internal.method.stress;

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
