package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.book.Members;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Carries members' losses up to clearing members, to groups, and to cover 2, in each scenario. */
public final class DefaultChain {
  /** The two largest groups in one scenario. There is no second if only one group has positions. */
  public record TopTwo(
      String firstGroup, long firstLoss, @Nullable String secondGroup, long secondLoss)
      implements Serializable {
    public long cover2() {
      return firstLoss + secondLoss;
    }
  }

  private final int scenarios;
  private final NavigableMap<String, long[]> byClearingMember = new TreeMap<>();
  private final String[] groups;
  private final long[][] byGroup;

  public DefaultChain(MemberLosses losses, Members members) {
    scenarios = losses.scenarios();
    for (int member = 0; member < members.size(); member++) {
      long[] own = losses.byMember()[member];
      if (own.length > 0) {
        byClearingMember.merge(
            members.code(members.clearer(member)),
            members.clearer(member) == member ? own : floored(own),
            MemberLosses::add);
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

  /** The clearing members that answer for any account, with their loss in each scenario. */
  public NavigableMap<String, long[]> byClearingMember() {
    return Collections.unmodifiableNavigableMap(byClearingMember);
  }

  /** Ties go by name. */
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

  public long[] cover2() {
    return IntStream.range(0, scenarios).mapToLong(scenario -> topTwo(scenario).cover2()).toArray();
  }

  /** The largest loss of one group in any scenario. */
  public long cover1() {
    return Arrays.stream(byGroup).flatMapToLong(Arrays::stream).max().orElse(0);
  }

  public long groupLoss(String group, int scenario) {
    return byGroup[Arrays.binarySearch(groups, group)][scenario];
  }

  /** Every group's loss in one scenario. */
  public long[] groupLosses(int scenario) {
    return Arrays.stream(byGroup).mapToLong(loss -> loss[scenario]).toArray();
  }

  /** The first place with the largest value. */
  public static int worst(long[] losses) {
    int worst = 0;
    for (int scenario = 1; scenario < losses.length; scenario++) {
      worst = losses[scenario] > losses[worst] ? scenario : worst;
    }
    return worst;
  }

  private static long[] floored(long[] losses) {
    return Arrays.stream(losses).map(loss -> Math.max(0, loss)).toArray();
  }
}
