package co.baluarte.internal.method.fund;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.book.Resource;
import co.baluarte.internal.method.book.Resources;
import co.baluarte.internal.method.model.ResourceKind;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.model.Settings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What stands behind the defaulters' margin in one segment on one day.
 *
 * @param paidIn whether the contributions are those given as resources, and not the computed ones
 */
public record Layers(
    Map<String, Long> guarantees, List<Stake> contributions, long houseCapital, boolean paidIn) {

  /** One member's contribution. */
  public record Stake(String member, String group, long pesos) {}

  /** What each layer bears of a loss above margin. They add up to it. */
  public record Borne(
      long guarantees,
      long defaulters,
      long house,
      long survivors,
      long uncovered,
      Map<Stake, Long> bySurvivor) {}

  /**
   * With no contribution paid in, those of the month's sized fund. With no capital given, that of
   * the settings.
   */
  public static Layers of(
      Segment segment, Resources resources, List<Contribution> sized, Settings settings) {
    boolean paidIn = resources.hasPaidInFund(segment);
    Stream<Stake> stakes =
        paidIn
            ? resources.of(ResourceKind.CONTRIBUTION, segment).stream()
                .map(
                    row ->
                        new Stake(
                            requireNonNull(row.member()),
                            requireNonNull(row.memberGroup()),
                            row.amount()))
            : sized.stream()
                .filter(row -> row.segment() == segment)
                .map(row -> new Stake(row.member(), row.memberGroup(), row.contribution()));
    long capital =
        resources.of(ResourceKind.HOUSE_CAPITAL, segment).stream()
            .mapToLong(Resource::amount)
            .findFirst()
            .orElse(settings.houseCapital());
    return new Layers(
        resources.byGroup(ResourceKind.INDIVIDUAL_GUARANTEE, segment),
        stakes.sorted(Comparator.comparing(Stake::member)).toList(),
        capital,
        paidIn);
  }

  public boolean hasFund() {
    return !contributions.isEmpty();
  }

  public long fund() {
    return contributions.stream().mapToLong(Stake::pesos).sum();
  }

  public long guaranteeOf(String group) {
    return guarantees.getOrDefault(group, 0L);
  }

  /**
   * Takes each defaulting group's loss above margin. A group's guarantees bear its own loss alone.
   * Then each layer bears min(loss left, its pesos), in the order of EMIR, art. 45, the survivors
   * pro rata.
   */
  public Borne bear(Map<String, Long> losses) {
    long guaranteed =
        losses.entrySet().stream()
            .mapToLong(group -> Math.min(group.getValue(), guaranteeOf(group.getKey())))
            .sum();
    long left = losses.values().stream().mapToLong(Long::longValue).sum() - guaranteed;

    List<Stake> survivors =
        contributions.stream().filter(stake -> !losses.containsKey(stake.group())).toList();
    long[] paid = survivors.stream().mapToLong(Stake::pesos).toArray();
    long others = Arrays.stream(paid).sum();
    long own = Math.min(left, fund() - others);
    long house = Math.min(left - own, houseCapital);
    long shared = Math.min(left - own - house, others);

    long[] costs = ProRata.divide(shared, paid);
    Map<Stake, Long> bySurvivor = new LinkedHashMap<>();
    IntStream.range(0, costs.length).forEach(at -> bySurvivor.put(survivors.get(at), costs[at]));
    return new Borne(guaranteed, own, house, shared, left - own - house - shared, bySurvivor);
  }
}
