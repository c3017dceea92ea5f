package co.baluarte.internal.method.liquidity;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.book.Resources;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.model.ResourceKind;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.HouseScenario;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.internal.method.stress.DefaultChain;
import co.baluarte.internal.method.stress.NetHoldings;
import co.baluarte.internal.method.stress.NetPurchases;
import co.baluarte.internal.method.stress.SegmentStress;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Each group's need of cash on the days after its default, over both segments, in one set's
 * scenarios.
 */
public final class CashNeeds {

  /** What the stress pass added up in one segment. */
  public record Held(SegmentStress stress, NetHoldings net, NetPurchases purchases) {}

  private final String set;
  private final LocalDate date;
  private final Resources resources;
  private final Map<Segment, SegmentCash> segments = new EnumMap<>(Segment.class);
  private final List<HouseScenario> scenarios;
  private final Map<Segment, int[]> numbers = new EnumMap<>(Segment.class);
  private final Map<String, List<Integer>> clearersOfGroup = new TreeMap<>();
  private final Map<String, Long> pledgedByGroup = new HashMap<>();

  /**
   * {@code pledged} has the pesos in cash that each member's accounts have pledged. Some segment
   * must have the set.
   */
  public CashNeeds(
      String set, List<Held> held, Map<String, Long> pledged, BusinessCalendar calendar) {
    this.set = set;
    SegmentStress any = held.get(0).stress();
    date = any.model().date();
    resources = any.model().resources();

    Map<Segment, List<String>> names = new EnumMap<>(Segment.class);
    for (Held segment : held) {
      Scenarios own =
          segment.stress().sets().stream()
              .filter(one -> one.name().equals(set))
              .findFirst()
              .orElse(null);
      SegmentCash cash = new SegmentCash(segment, own, calendar);
      segments.put(segment.stress().segment(), cash);
      if (own != null) {
        names.put(segment.stress().segment(), cash.names());
      }
    }
    scenarios = HouseScenario.of(set, names);
    segments.forEach(
        (segment, cash) ->
            numbers.put(
                segment,
                scenarios.stream()
                    .mapToInt(scenario -> cash.numberOf(scenario.parts().get(segment)))
                    .toArray()));

    Members members = any.members();
    IntStream.range(0, members.size())
        .filter(member -> segments.values().stream().anyMatch(cash -> cash.holdsFor(member)))
        .forEach(
            member ->
                clearersOfGroup
                    .computeIfAbsent(members.group(member), group -> new ArrayList<>())
                    .add(member));
    pledged.forEach(
        (member, pesos) ->
            pledgedByGroup.merge(
                members.lists(member) ? members.group(members.number(member)) : member,
                pesos,
                Long::sum));
  }

  /**
   * A group's need by day and scenario: what was paid for its members, less its pledged pesos,
   * floored at zero.
   */
  private long[][] needOf(String group) {
    long[][] need = new long[Liquidity.DAYS][scenarios.size()];
    for (int member : clearersOfGroup.getOrDefault(group, List.of())) {
      segments.forEach(
          (segment, cash) -> {
            if (cash.holdsFor(member)) {
              cash.addTo(need, member, requireNonNull(numbers.get(segment)));
            }
          });
    }

    long pledged = pledgedByGroup.getOrDefault(group, 0L);
    for (long[] day : need) {
      Arrays.setAll(day, scenario -> Math.max(0, day[scenario] - pledged));
    }
    return need;
  }

  /** What some groups need together on each day, in one scenario. */
  public List<Long> of(Collection<String> groups, String scenario) {
    int number = scenarios.stream().map(HouseScenario::name).toList().indexOf(scenario);
    List<long[][]> needs = groups.stream().map(this::needOf).toList();
    return IntStream.range(0, Liquidity.DAYS)
        .mapToObj(day -> needs.stream().mapToLong(need -> need[day][number]).sum())
        .toList();
  }

  /**
   * The two largest strains of one day and scenario so far. Groups come in order of name, so the
   * first keeps a tie.
   */
  private static final class TopTwo {
    private String first = "";
    private @Nullable String second;
    private long firstStrain = -1;
    private long secondStrain = -1;

    void offer(String group, long strain) {
      if (strain > firstStrain) {
        second = firstStrain < 0 ? null : first;
        secondStrain = firstStrain;
        first = group;
        firstStrain = strain;
      } else if (strain > secondStrain) {
        second = group;
        secondStrain = strain;
      }
    }

    long strain() {
      return firstStrain + Math.max(0, secondStrain);
    }
  }

  /**
   * Each day's worst scenario. A group's strain is its need plus the credit lines that are lost
   * with it.
   */
  public List<Liquidity> worst() {
    Map<String, Long> lines = resources.byGroup(ResourceKind.CREDIT_LINE, null);
    Set<String> groups = new TreeSet<>(clearersOfGroup.keySet());
    groups.addAll(lines.keySet());

    TopTwo[][] largest = new TopTwo[Liquidity.DAYS][scenarios.size()];
    Arrays.stream(largest).forEach(day -> Arrays.setAll(day, scenario -> new TopTwo()));
    long[] largestNeed = new long[Liquidity.DAYS];
    for (String group : groups) {
      long[][] need = needOf(group);
      long line = lines.getOrDefault(group, 0L);
      for (int day = 0; day < Liquidity.DAYS; day++) {
        for (int scenario = 0; scenario < scenarios.size(); scenario++) {
          largest[day][scenario].offer(group, need[day][scenario] + line);
          largestNeed[day] = Math.max(largestNeed[day], need[day][scenario]);
        }
      }
    }

    Long liquid = resources.liquid();
    return IntStream.range(0, Liquidity.DAYS)
        .mapToObj(
            day -> {
              int scenario =
                  DefaultChain.worst(
                      Arrays.stream(largest[day]).mapToLong(TopTwo::strain).toArray());
              TopTwo top = largest[day][scenario];
              long lost =
                  lines.getOrDefault(top.first, 0L)
                      + (top.second == null ? 0 : lines.getOrDefault(top.second, 0L));
              return new Liquidity(
                  date,
                  set,
                  day + 1,
                  scenarios.get(scenario).name(),
                  top.first,
                  top.second,
                  top.strain() - lost,
                  lost,
                  liquid,
                  liquid == null ? null : liquid - top.strain(),
                  largestNeed[day]);
            })
        .toList();
  }
}
