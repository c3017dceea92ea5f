package co.baluarte.internal.method.fund;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.HouseScenario;
import co.baluarte.internal.method.stress.MemberStress;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The default of some groups in every segment at once.
 *
 * @param losses each group's loss above margin in that scenario, for each segment of the day
 */
public record NamedDefault(HouseScenario scenario, Map<Segment, Map<String, Long>> losses) {

  private record Where(Segment segment, String set, String scenario) {}

  /**
   * Finds the scenario in which their losses add up to most: on a tie, the first by set and name.
   * Empty if no scenario is wanted.
   *
   * @param names by set, each segment's scenarios
   * @param rows the losses of their clearing members
   * @param groupOf the group of each of those members
   */
  public static Optional<NamedDefault> worst(
      Map<String, Map<Segment, List<String>>> names,
      List<MemberStress> rows,
      Map<String, String> groupOf,
      Predicate<HouseScenario> wanted) {
    Map<Where, Map<String, Long>> losses = new HashMap<>();
    rows.forEach(
        row ->
            losses
                .computeIfAbsent(
                    new Where(row.segment(), row.scenarioSet(), row.scenario()),
                    any -> new HashMap<>())
                .merge(requireNonNull(groupOf.get(row.member())), row.uncoveredLoss(), Long::sum));
    Set<Segment> segments =
        names.values().stream().flatMap(set -> set.keySet().stream()).collect(Collectors.toSet());

    return new TreeMap<>(names)
        .entrySet().stream()
            .flatMap(set -> HouseScenario.of(set.getKey(), set.getValue()).stream())
            .filter(wanted)
            .map(
                scenario -> {
                  Map<Segment, Map<String, Long>> bySegment = new EnumMap<>(Segment.class);
                  for (Segment segment : segments) {
                    Map<String, Long> found =
                        losses.getOrDefault(
                            new Where(
                                segment,
                                scenario.set(),
                                scenario.parts().getOrDefault(segment, "")),
                            Map.of());
                    bySegment.put(
                        segment,
                        groupOf.values().stream()
                            .distinct()
                            .collect(
                                Collectors.toMap(
                                    group -> group, group -> found.getOrDefault(group, 0L))));
                  }
                  return new NamedDefault(scenario, bySegment);
                })
            .reduce((first, later) -> later.total() > first.total() ? later : first);
  }

  public long lossIn(Segment segment) {
    return losses.getOrDefault(segment, Map.of()).values().stream()
        .mapToLong(Long::longValue)
        .sum();
  }

  public long total() {
    return losses.keySet().stream().mapToLong(this::lossIn).sum();
  }
}
