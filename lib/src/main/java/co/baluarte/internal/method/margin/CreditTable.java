package co.baluarte.internal.method.margin;

import static java.util.stream.Collectors.groupingBy;

import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Observation;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.hedge.SpreadDeltas;
import co.baluarte.internal.method.rulebook.Citation;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.OffsetRule;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The offset rules between the groups held on one day, in the order in which they apply. */
public final class CreditTable implements Serializable {
  record Pair(int groupA, int groupB, SpreadDeltas.Spread spread) implements Serializable {}

  @Code("assumed_credit")
  public record CreditNotPrinted(String pair, double credit, boolean settled) implements Warning {}

  @Code("assumed_credit")
  record DeltasNotPrinted(String pair, double first, double second) implements Note {}

  private final Pair[] pairs;
  private final int[][] ranksOfGroupA;

  CreditTable(List<MarginGroup> groups, Edition edition, SpreadDeltas deltas, Diagnosis diagnosis) {
    Map<String, List<Integer>> byBucket =
        IntStream.range(0, groups.size())
            .boxed()
            .collect(groupingBy(group -> groups.get(group).bucket()));
    List<Pair> inOrder = new ArrayList<>();
    for (OffsetRule rule : edition.offsets()) {
      List<Integer> legsA = byBucket.getOrDefault(rule.legA(), List.of());
      List<Integer> legsB = byBucket.getOrDefault(rule.legB(), List.of());
      if (!legsA.isEmpty() && !legsB.isEmpty()) {
        deltas.spread(rule, diagnosis).ifPresent(spread -> addPairs(legsA, legsB, spread, inOrder));
        // A rule within one bucket has no effect unless the bucket has two groups.
        if (!legsA.equals(legsB) || legsA.size() > 1) {
          notPrinted(rule).ifPresent(diagnosis::add);
        }
      }
    }
    pairs = inOrder.toArray(Pair[]::new);
    Map<Integer, List<Integer>> ranks =
        IntStream.range(0, pairs.length).boxed().collect(groupingBy(rank -> pairs[rank].groupA()));
    ranksOfGroupA = new int[groups.size()][0];
    ranks.forEach((group, own) -> ranksOfGroupA[group] = own.stream().mapToInt(at -> at).toArray());
  }

  /** The rules that can earn a credit, each once. */
  public List<SpreadDeltas.Spread> spreads() {
    return Arrays.stream(pairs).map(Pair::spread).distinct().toList();
  }

  int size() {
    return pairs.length;
  }

  Pair pair(int rank) {
    return pairs[rank];
  }

  /**
   * The ranks of the pairs that have a group as leg A. A pair's rank is its index in the order of
   * application.
   */
  int[] ranksOf(int group) {
    return ranksOfGroupA[group];
  }

  private static Optional<Finding> notPrinted(OffsetRule rule) {
    Citation cited = rule.citation();
    Predicate<String> marked = column -> cited.settles(column) || cited.assumes(column);
    Optional<Observation> said = Optional.empty();
    if (marked.test("credit")) {
      said = Optional.of(new CreditNotPrinted(rule.pair(), rule.credit(), cited.settles("credit")));
    } else if (rule.credit() > 0 && (marked.test("delta_a") || marked.test("delta_b"))) {
      said = Optional.of(new DeltasNotPrinted(rule.pair(), rule.deltaA(), rule.deltaB()));
    }
    return said.map(observation -> observation.about(rule.pair()).at(cited.origin()));
  }

  private static void addPairs(
      List<Integer> legsA, List<Integer> legsB, SpreadDeltas.Spread spread, List<Pair> pairs) {
    boolean withinBucket = legsA.equals(legsB);
    for (int groupA : legsA) {
      for (int groupB : legsB) {
        if (!withinBucket || groupA < groupB) {
          pairs.add(new Pair(groupA, groupB, spread));
        }
      }
    }
  }
}
