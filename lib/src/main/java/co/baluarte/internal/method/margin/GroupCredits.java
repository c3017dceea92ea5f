package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.hedge.SpreadDeltas;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Offsets the deltas of one account's groups against each other, in the rulebook's order. */
final class GroupCredits {
  private final CreditTable table;
  private final List<MarginGroup> groups;
  private final double[] remaining;
  private final double[] marginPerDelta;
  private final int[] offered;
  private final int[] ranks;
  private int count;

  GroupCredits(MarginModel model) {
    table = model.credits;
    groups = model.held().groups();
    remaining = new double[groups.size()];
    marginPerDelta = new double[groups.size()];
    offered = new int[groups.size()];
    ranks = new int[table.size()];
  }

  void offer(int group, double delta, double groupMarginPerDelta) {
    remaining[group] = delta;
    marginPerDelta[group] = groupMarginPerDelta;
    offered[count++] = group;
  }

  /** The credit that the offered groups earn. Each leg earns spreads x units x c x F x price. */
  double take(@Nullable MarginTrace trace) {
    int candidates = findOpposedPairs();
    double credit = 0;
    for (int candidate = 0; candidate < candidates; candidate++) {
      CreditTable.Pair pair = table.pair(ranks[candidate]);
      SpreadDeltas.Spread spread = pair.spread();
      double spreadsA = Math.abs(remaining[pair.groupA()]) / spread.unitsA();
      double spreadsB = Math.abs(remaining[pair.groupB()]) / spread.unitsB();
      double spreads = Math.min(spreadsA, spreadsB);
      if (spreads > 0) {
        remaining[pair.groupA()] =
            Math.copySign((spreadsA - spreads) * spread.unitsA(), remaining[pair.groupA()]);
        remaining[pair.groupB()] =
            Math.copySign((spreadsB - spreads) * spread.unitsB(), remaining[pair.groupB()]);
        double amount =
            spreads
                * spread.rule().credit()
                * (spread.unitsA() * marginPerDelta[pair.groupA()]
                    + spread.unitsB() * marginPerDelta[pair.groupB()]);
        credit += amount;
        if (trace != null) {
          trace.credits.add(
              new MarginTrace.Credit(
                  groups.get(pair.groupA()), groups.get(pair.groupB()), spread, spreads, amount));
        }
      }
    }
    while (count > 0) {
      remaining[offered[--count]] = 0;
    }
    return credit;
  }

  /** A delta only ever shrinks towards zero, so the pairs that can earn are known at the start. */
  private int findOpposedPairs() {
    int candidates = 0;
    for (int place = 0; place < count; place++) {
      int group = offered[place];
      for (int rank : table.ranksOf(group)) {
        if (remaining[group] * remaining[table.pair(rank).groupB()] < 0) {
          ranks[candidates++] = rank;
        }
      }
    }
    Arrays.sort(ranks, 0, candidates);
    return candidates;
  }
}
