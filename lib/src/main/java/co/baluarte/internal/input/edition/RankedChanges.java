package co.baluarte.internal.input.edition;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The changes between two editions by kind, each kind with its largest first. The size of a change
 * is the ratio of the larger figure to the smaller.
 *
 * @param fluctuations of margin and of stress
 * @param otherFigures credits, deltas and the rest, but not the order of the credits
 */
public record RankedChanges(
    List<EditionDiff.Change> fluctuations,
    List<EditionDiff.Change> otherFigures,
    List<EditionDiff.Change> added,
    List<EditionDiff.Change> dropped) {
  private static final Set<String> FLUCTUATIONS = Set.of("fluctuation", "stress");
  private static final Set<String> NOT_FIGURES = Set.of("list", "priority");

  public static RankedChanges between(EditionFolder before, EditionFolder after) {
    Map<EditionDiff.Kind, List<EditionDiff.Change>> byKind =
        EditionDiff.between(before, after).stream()
            .sorted(Comparator.comparingDouble(EditionDiff.Change::ratio).reversed())
            .collect(Collectors.groupingBy(EditionDiff.Change::kind));
    List<EditionDiff.Change> cells = byKind.getOrDefault(EditionDiff.Kind.CHANGED, List.of());
    return new RankedChanges(
        cells.stream().filter(change -> FLUCTUATIONS.contains(change.column())).toList(),
        cells.stream()
            .filter(
                change ->
                    !FLUCTUATIONS.contains(change.column())
                        && !NOT_FIGURES.contains(change.column()))
            .toList(),
        byKind.getOrDefault(EditionDiff.Kind.ADDED, List.of()),
        byKind.getOrDefault(EditionDiff.Kind.DROPPED, List.of()));
  }
}
