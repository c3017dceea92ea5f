package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.model.AccountType;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The steps from an account to the house, in each scenario. Amounts are pesos, and a loss is
 * positive.
 *
 * <ol>
 *   <li>An account's uncovered loss is its close-out cost less its margin.
 *   <li>A member's is the sum of its house accounts', plus each client's floored at zero
 *       (assumption, after EMIR's segregation of clients).
 *   <li>A clearing member adds those of its non-clearing members, each floored at zero, and is then
 *       floored at zero.
 *   <li>A group's is the sum of its clearing members'.
 *   <li>Cover 1 is the largest group's, and cover 2 that of the two largest (EMIR, art. 43).
 * </ol>
 */
public final class DefaultChain {
  /** The two largest groups in one scenario. There is no second if only one group has positions. */
  public record TopTwo(
      String firstGroup, long firstLoss, @Nullable String secondGroup, long secondLoss)
      implements Serializable {
    public long cover2() {
      return firstLoss + secondLoss;
    }
  }

  private final MemberLosses losses;
  private final Members members;
  private final NavigableMap<String, long[]> byClearingMember = new TreeMap<>();
  private final String[] groups;
  private final long[][] byGroup;

  /** Step 1. It is negative where margin is left over. */
  public static double uncovered(double cost, double margin) {
    return cost - margin;
  }

  /** Step 1 for whole pesos, which a double holds exactly. */
  public static long uncovered(long cost, long margin) {
    return (long) uncovered((double) cost, (double) margin);
  }

  /** Step 2. Spare house margin covers clients' losses, and a client's gain covers nobody. */
  public static double counted(AccountType type, double uncovered) {
    return type == AccountType.HOUSE ? uncovered : Math.max(0.0, uncovered);
  }

  /** Steps 3 and 4. */
  public DefaultChain(MemberLosses losses, Members members) {
    this.losses = losses;
    this.members = members;
    for (int member = 0; member < members.size(); member++) {
      if (losses.byMember()[member].length > 0) {
        byClearingMember.merge(
            members.code(members.clearer(member)), passedOn(member), MemberLosses::add);
      }
    }
    byClearingMember.replaceAll((member, loss) -> floored(loss));
    NavigableMap<String, long[]> grouped = new TreeMap<>();
    byClearingMember.forEach(
        (member, loss) ->
            grouped.merge(members.group(members.number(member)), loss, MemberLosses::add));
    groups = grouped.keySet().toArray(String[]::new);
    byGroup = grouped.values().toArray(long[][]::new);
  }

  private DefaultChain(DefaultChain chain, long[][] byGroup) {
    losses = chain.losses;
    members = chain.members;
    byClearingMember.putAll(chain.byClearingMember);
    groups = chain.groups;
    this.byGroup = byGroup;
  }

  /** Each group's loss less its individual guarantees, floored at zero. */
  public DefaultChain less(Map<String, Long> guarantees) {
    long[][] left = new long[groups.length][];
    Arrays.setAll(
        left,
        group -> {
          long held = guarantees.getOrDefault(groups[group], 0L);
          return Arrays.stream(byGroup[group]).map(loss -> Math.max(0, loss - held)).toArray();
        });
    return new DefaultChain(this, left);
  }

  /** Each group's larger loss, of this chain's and of another with the same groups. */
  DefaultChain orWorse(DefaultChain other) {
    long[][] larger = new long[groups.length][];
    Arrays.setAll(
        larger,
        group ->
            IntStream.range(0, losses.scenarios())
                .mapToLong(
                    scenario -> Math.max(byGroup[group][scenario], other.byGroup[group][scenario]))
                .toArray());
    return new DefaultChain(this, larger);
  }

  /** Each group's loss in each scenario. */
  public NavigableMap<String, long[]> byGroup() {
    NavigableMap<String, long[]> named = new TreeMap<>();
    IntStream.range(0, groups.length).forEach(group -> named.put(groups[group], byGroup[group]));
    return named;
  }

  /** What a member's accounts add to its clearing member's loss, in each scenario. */
  public long[] passedOn(int member) {
    long[] own = losses.byMember()[member];
    return members.clearer(member) == member ? own : floored(own);
  }

  /** The clearing members that answer for any account, with their loss in each scenario. */
  public NavigableMap<String, long[]> byClearingMember() {
    return Collections.unmodifiableNavigableMap(byClearingMember);
  }

  /** Step 5. Ties go by name. */
  public TopTwo topTwo(int scenario) {
    int first = 0;
    int second = -1;
    for (int group = 1; group < groups.length; group++) {
      if (byGroup[group][scenario] > byGroup[first][scenario]) {
        second = first;
        first = group;
      } else if (second < 0 || byGroup[group][scenario] > byGroup[second][scenario]) {
        second = group;
      }
    }
    return new TopTwo(
        groups[first],
        byGroup[first][scenario],
        second < 0 ? null : groups[second],
        second < 0 ? 0 : byGroup[second][scenario]);
  }

  /** In each scenario. It goes group by group, since that is how the losses lie in memory. */
  public long[] cover2() {
    long[] first = new long[losses.scenarios()];
    long[] second = new long[first.length];
    for (long[] group : byGroup) {
      for (int scenario = 0; scenario < first.length; scenario++) {
        if (group[scenario] > second[scenario]) {
          second[scenario] = Math.min(first[scenario], group[scenario]);
          first[scenario] = Math.max(first[scenario], group[scenario]);
        }
      }
    }
    return MemberLosses.add(first, second);
  }

  /** The largest loss of one group in any scenario. */
  public long cover1() {
    return Arrays.stream(byGroup).flatMapToLong(Arrays::stream).max().orElse(0);
  }

  public long groupLoss(String group, int scenario) {
    return byGroup[Arrays.binarySearch(groups, group)][scenario];
  }

  public long[] groupLosses(int scenario) {
    return Arrays.stream(byGroup).mapToLong(loss -> loss[scenario]).toArray();
  }

  /** The index of the largest loss; the first on a tie. */
  public static int worst(long[] losses) {
    int worst = 0;
    for (int scenario = 1; scenario < losses.length; scenario++) {
      worst = losses[scenario] > losses[worst] ? scenario : worst;
    }
    return worst;
  }

  private static long[] floored(long[] losses) {
    long[] floored = new long[losses.length];
    for (int scenario = 0; scenario < floored.length; scenario++) {
      floored[scenario] = Math.max(0, losses[scenario]);
    }
    return floored;
  }
}
