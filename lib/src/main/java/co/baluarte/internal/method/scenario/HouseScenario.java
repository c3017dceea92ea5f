package co.baluarte.internal.method.scenario;

import co.baluarte.internal.method.model.Coded;
import co.baluarte.internal.method.model.Family;
import co.baluarte.internal.method.model.Segment;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A scenario of the whole house, since a member defaults in every segment at once.
 *
 * @param parts its name in each segment that has it. In any other, nothing moves.
 */
public record HouseScenario(String set, String name, Map<Segment, String> parts) {

  /**
   * Those of a set, in order of name, from each segment's own. Scenarios with one name are one
   * scenario. The rulebook's are taken over the families held in either segment.
   */
  public static List<HouseScenario> of(String set, Map<Segment, List<String>> names) {
    List<HouseScenario> all = set.equals(RulebookSet.NAME) ? combined(names) : byName(set, names);
    return all.stream().sorted(Comparator.comparing(HouseScenario::name)).toList();
  }

  /** Whether a segment's scenario is the one asked for, by its own name or by the whole house's. */
  public static boolean isPartOf(String asked, String set, String scenario) {
    return scenario.equals(asked)
        || (set.equals(RulebookSet.NAME)
            && List.of(asked.split(",", -1)).containsAll(List.of(scenario.split(",", -1))));
  }

  private static List<HouseScenario> byName(String set, Map<Segment, List<String>> names) {
    Map<String, Map<Segment, String>> parts = new HashMap<>();
    names.forEach(
        (segment, own) ->
            own.forEach(
                name ->
                    parts
                        .computeIfAbsent(name, any -> new EnumMap<>(Segment.class))
                        .put(segment, name)));
    return parts.entrySet().stream()
        .map(scenario -> new HouseScenario(set, scenario.getKey(), scenario.getValue()))
        .toList();
  }

  private static List<HouseScenario> combined(Map<Segment, List<String>> names) {
    List<HouseScenario> all = List.of(new HouseScenario(RulebookSet.NAME, "", Map.of()));
    for (Map.Entry<Segment, List<String>> segment : names.entrySet()) {
      all =
          all.stream()
              .flatMap(
                  some ->
                      segment.getValue().stream()
                          .flatMap(own -> some.with(segment.getKey(), own).stream()))
              .toList();
    }
    return all;
  }

  /** Empty if the segment's scenario moves a family the other way. */
  private Optional<HouseScenario> with(Segment segment, String own) {
    Map<Segment, String> more = new EnumMap<>(Segment.class);
    more.putAll(parts);
    more.put(segment, own);

    List<String> order =
        Stream.concat(Coded.codes(Family.class).stream(), Stream.of(RulebookSet.VOLATILITY))
            .toList();
    List<Direction> moves =
        more.values().stream()
            .flatMap(part -> Arrays.stream(part.split(",", -1)))
            .map(Direction::parse)
            .distinct()
            .sorted(Comparator.comparingInt(move -> order.indexOf(move.subject())))
            .toList();
    boolean agree = moves.stream().map(Direction::subject).distinct().count() == moves.size();
    return Optional.of(
            new HouseScenario(
                set,
                moves.stream().map(Direction::toString).collect(Collectors.joining(",")),
                more))
        .filter(any -> agree);
  }
}
