package co.baluarte.internal.whatif;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.internal.method.stress.DefaultChain;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.internal.method.stress.ScenarioLoop;
import co.baluarte.internal.method.stress.SegmentStress;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One segment's cover 2 in one scenario set, and what it becomes when a few accounts change. */
final class SetDesk {
  /** An account before and after a trade; null where it has no row in the segment. */
  record Change(int member, @Nullable MarginedAccount before, @Nullable MarginedAccount after) {}

  /** The worst cover 2, and the worst loss of each group that trades. */
  record Worst(long cover2, Map<String, Long> byGroup) {
    static final Worst NONE = new Worst(0, Map.of());

    Worst orWorse(Worst other) {
      Map<String, Long> groups = new HashMap<>(byGroup);
      other.byGroup.forEach((group, loss) -> groups.merge(group, loss, Math::max));
      return new Worst(Math.max(cover2, other.cover2), groups);
    }
  }

  private final Scenarios set;
  private final Members members;
  private final ScenarioLoop loop;
  private final MemberLosses losses;
  private final Map<String, long[]> byGroup;
  private final long[] cover2;

  /** The plan is wider than the book, and may have scenarios that the book alone would not. */
  private final BitSet ofTheBook;

  SetDesk(SegmentStress stress, Scenarios set, MemberLosses losses, List<PricedContract> held) {
    this.set = set;
    this.losses = losses;
    members = stress.members();
    loop = new ScenarioLoop(set, stress.model(), members);
    DefaultChain chain = new DefaultChain(losses, members);
    byGroup = chain.byGroup();
    cover2 = chain.cover2();
    ofTheBook = scenariosOf(held);
  }

  Worst before(Set<String> groups) {
    return new Worst(
        worst(cover2, ofTheBook),
        groups.stream()
            .filter(byGroup::containsKey)
            .collect(
                Collectors.toMap(
                    group -> group,
                    group -> worst(requireNonNull(byGroup.get(group)), ofTheBook))));
  }

  Worst after(Set<String> groups, List<Change> changes, List<PricedContract> traded) {
    BitSet scenarios = scenariosOf(traded);
    scenarios.or(ofTheBook);
    Map<String, long[]> changed = new DefaultChain(changed(groups, changes), members).byGroup();
    return new Worst(
        worstCover2(changed, scenarios),
        changed.entrySet().stream()
            .collect(
                Collectors.toMap(Map.Entry::getKey, group -> worst(group.getValue(), scenarios))));
  }

  /**
   * The losses of those groups' members alone, with each account's old part replaced by its new.
   */
  private MemberLosses changed(Set<String> groups, List<Change> changes) {
    long[][] byMember = new long[members.size()][];
    Arrays.setAll(
        byMember,
        member -> groups.contains(members.group(member)) ? losses.byMember()[member] : new long[0]);
    for (Change change : changes) {
      long[] sums = Arrays.copyOf(byMember[change.member()], set.size());
      add(sums, change.before(), -1);
      add(sums, change.after(), 1);
      byMember[change.member()] = sums;
    }
    return new MemberLosses(byMember, set.size());
  }

  private void add(long[] sums, @Nullable MarginedAccount account, int sign) {
    if (account != null) {
      long[] own = loop.lossesOf(account);
      Arrays.setAll(sums, scenario -> Math.addExact(sums[scenario], sign * own[scenario]));
    }
  }

  /**
   * A scenario's cover 2 rises by at most what the changed groups' losses rise. So the groups are
   * ranked again only where that could beat the worst so far.
   */
  private long worstCover2(Map<String, long[]> changed, BitSet scenarios) {
    long[] bounds = cover2.clone();
    changed.forEach(
        (group, after) -> {
          long[] before = byGroup.getOrDefault(group, new long[set.size()]);
          Arrays.setAll(
              bounds,
              scenario -> bounds[scenario] + Math.max(0, after[scenario] - before[scenario]));
        });
    Map<String, long[]> all = new HashMap<>(byGroup);
    all.putAll(changed);
    int likeliest = DefaultChain.worst(bounds);
    long worst = scenarios.get(likeliest) ? twoLargest(all.values(), likeliest) : 0;
    for (int scenario = 0; scenario < bounds.length; scenario++) {
      if (bounds[scenario] > worst && scenarios.get(scenario)) {
        worst = Math.max(worst, twoLargest(all.values(), scenario));
      }
    }
    return worst;
  }

  private static long twoLargest(Collection<long[]> groups, int scenario) {
    long first = 0;
    long second = 0;
    for (long[] group : groups) {
      second = Math.max(second, Math.min(first, group[scenario]));
      first = Math.max(first, group[scenario]);
    }
    return first + second;
  }

  private BitSet scenariosOf(List<PricedContract> contracts) {
    BitSet scenarios = new BitSet();
    for (PricedContract contract : contracts) {
      for (int scenario = scenarios.nextClearBit(0);
          scenario < set.size();
          scenario = scenarios.nextClearBit(scenario + 1)) {
        scenarios.set(scenario, set.concerns(contract, scenario));
      }
    }
    return scenarios;
  }

  private static long worst(long[] losses, BitSet scenarios) {
    long worst = 0;
    for (int scenario = 0; scenario < losses.length; scenario++) {
      worst = losses[scenario] > worst && scenarios.get(scenario) ? losses[scenario] : worst;
    }
    return worst;
  }
}
