package co.baluarte.internal.method.margin;

import co.baluarte.internal.method.hedge.SpreadDeltas;
import co.baluarte.internal.method.margin.MarginTrace.Credit;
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
    table = model.credits();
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

  /**
   * The pesos to take off the margin. Opposite deltas A and B form min(|A| / dA, |B| / dB) spreads,
   * and each leg earns spreads x d x c x F x price (MEFFCOM2). The order, d and c are printed:
   * bulletin of 2020-11-09, arts. 2.5.1.4 and 4.5.3.1.
   */
  double take(@Nullable MarginTrace trace) {
    int candidates = findOpposedPairs();
    double credit = 0;
    for (int candidate = 0; candidate < candidates; candidate++) {
      CreditTable.Pair pair = table.pair(ranks[candidate]);
      SpreadDeltas.Spread spread = pair.spread();
      int a = pair.groupA();
      int b = pair.groupB();
      double spreadsA = Math.abs(remaining[a]) / spread.unitsA();
      double spreadsB = Math.abs(remaining[b]) / spread.unitsB();
      double spreads = Math.min(spreadsA, spreadsB);
      if (spreads > 0) {
        remaining[a] = Math.copySign((spreadsA - spreads) * spread.unitsA(), remaining[a]);
        remaining[b] = Math.copySign((spreadsB - spreads) * spread.unitsB(), remaining[b]);
        double legMargins =
            spread.unitsA() * marginPerDelta[a] + spread.unitsB() * marginPerDelta[b];
        double amount = spreads * spread.rule().credit() * legMargins;
        credit += amount;
        if (trace != null) {
          trace.credits.add(new Credit(groups.get(a), groups.get(b), spread, spreads, amount));
        }
      }
    }
    while (count > 0) {
      remaining[offered[--count]] = 0;
    }
    return credit;
  }

  /**
   * Lists the pairs whose deltas have opposite signs. Offsetting only shrinks a delta towards zero,
   * so no other pair can earn a credit later.
   */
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
