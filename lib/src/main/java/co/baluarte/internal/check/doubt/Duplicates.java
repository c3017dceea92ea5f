package co.baluarte.internal.check.doubt;

import co.baluarte.internal.block.RowSample;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Origin;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds two files that hold mostly the same accounts and instruments on one date. Their rows are
 * added together, so a file given twice doubles the positions.
 */
public final class Duplicates {
  record PossibleDuplicate(
      String file, String other, double share, LocalDate date, boolean collateral, double pesos)
      implements Doubt {}

  private record Pair(RowSample smaller, RowSample larger) {}

  private static final Comparator<RowSample> SMALLER_FIRST =
      Comparator.comparingLong(RowSample::rows).thenComparing(RowSample::first);

  private Duplicates() {}

  /**
   * Raises one doubt for each file whose rows are mostly in another file too. The amount at stake
   * assumes that the day's {@code margin} is spread evenly over its rows.
   */
  public static List<Finding> check(
      Collection<RowSample> files, LocalDate date, boolean collateral, double margin) {
    long rows = files.stream().mapToLong(RowSample::rows).sum();
    Map<RowSample, Finding> doubts = new LinkedHashMap<>();
    for (Pair pair : sharingAKey(files)) {
      double share = pair.smaller().shareIn(pair.larger());
      double pesos = margin * share * pair.smaller().rows() / rows;
      Origin first = pair.smaller().first();
      if (share > 0.5) {
        doubts.putIfAbsent(
            pair.smaller(),
            new PossibleDuplicate(
                    first.file(), pair.larger().first().file(), share, date, collateral, pesos)
                .about(first)
                .worth(pesos));
      }
    }
    return List.copyOf(doubts.values());
  }

  /**
   * Finds the pairs of files with a sampled key in common. It uses an index, because a day may have
   * thousands of files.
   */
  private static Set<Pair> sharingAKey(Collection<RowSample> files) {
    Map<Long, RowSample> largestWith = new HashMap<>();
    Set<Pair> pairs = new LinkedHashSet<>();
    for (RowSample file : files.stream().sorted(SMALLER_FIRST.reversed()).toList()) {
      for (long hash : file.hashes()) {
        RowSample larger = largestWith.putIfAbsent(hash, file);
        if (larger != null) {
          pairs.add(new Pair(file, larger));
        }
      }
    }
    return pairs;
  }
}
