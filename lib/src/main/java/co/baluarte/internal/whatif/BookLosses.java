package co.baluarte.internal.whatif;

import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.internal.method.stress.ScenarioLosses;
import co.baluarte.internal.method.stress.SegmentStress;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The members' losses with no trade. They hold under any wider plan that has the same scenarios,
 * since an account's loss does not depend on what others hold.
 */
public final class BookLosses {
  private record Key(Segment segment, String set, List<String> scenarios) {
    Key(SegmentStress stress, Scenarios set) {
      this(stress.segment(), set.name(), set.allNames());
    }
  }

  private final Map<Key, Map<String, long[]>> known = new HashMap<>();
  private final BiFunction<SegmentStress, Scenarios, MemberLosses> pass;

  /** {@code pass} takes every account through a set, and is called only for new scenarios. */
  public BookLosses(BiFunction<SegmentStress, Scenarios, MemberLosses> pass) {
    this.pass = pass;
  }

  /** Takes what a stress of the book has already summed. */
  public void add(SegmentStress stress, ScenarioLosses losses) {
    for (int set = 0; set < stress.sets().size(); set++) {
      known.put(
          new Key(stress, stress.sets().get(set)),
          byName(losses.bySet().get(set), stress.members()));
    }
  }

  MemberLosses of(SegmentStress stress, Scenarios set) {
    Members members = stress.members();
    Map<String, long[]> byName =
        known.computeIfAbsent(
            new Key(stress, set), key -> byName(pass.apply(stress, set), members));
    long[][] byMember = new long[members.size()][];
    Arrays.setAll(byMember, member -> byName.getOrDefault(members.code(member), new long[0]));
    return new MemberLosses(byMember, set.size());
  }

  private static Map<String, long[]> byName(MemberLosses losses, Members members) {
    return IntStream.range(0, members.size())
        .boxed()
        .collect(Collectors.toMap(members::code, member -> losses.byMember()[member]));
  }
}
