package co.baluarte.internal.pass;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.scenario.ScaledScenarios;
import co.baluarte.internal.method.stress.DefaultChain;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.spark.JavaSerialized;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;

/**
 * Finds what the defaulters would lose with no margin, in each worst scenario: the waterfall's top.
 */
public final class GrossLossPass {
  private GrossLossPass() {}

  public static List<WorstCover> complete(StressPass pass) {
    Broadcast<List<DayPlan>> plans = pass.plans();
    Map<DaySegment, List<WorstCover>> worst = new HashMap<>();
    pass.summaries().forEach((cell, summary) -> worst.put(cell, summary.worst()));
    Map<DaySegment, List<MemberLosses>> losses =
        JavaSerialized.reduceByKeyLocally(
            pass.units()
                .flatMapToPair(
                    unit ->
                        DaySegment.key(
                            unit.day(),
                            IntStream.range(0, plans.value().get(unit.day()).segments().size())
                                .mapToObj(segment -> new DaySegment(unit.day(), segment))
                                .map(
                                    cell ->
                                        unmargined(
                                            cell.in(plans.value()),
                                            requireNonNull(worst.get(cell)),
                                            unit))
                                .toList())),
            MemberLosses::plus);
    List<WorstCover> completed = new ArrayList<>();
    pass.summaries()
        .forEach(
            (cell, summary) -> {
              for (int set = 0; set < summary.worst().size(); set++) {
                DefaultChain chain =
                    new DefaultChain(
                        requireNonNull(losses.get(cell)).get(set),
                        cell.in(plans.value()).members());
                WorstCover cover = summary.worst().get(set);
                completed.add(
                    cover.withLossBeforeMargin(
                        cover.defaulters().stream()
                            .mapToLong(group -> chain.groupLoss(group, 0))
                            .sum()));
              }
            });
    return completed;
  }

  private static List<MemberLosses> unmargined(
      SegmentStress stress, List<WorstCover> worst, AccountBatch unit) {
    Set<String> groups =
        worst.stream().flatMap(cover -> cover.defaulters().stream()).collect(Collectors.toSet());
    List<MarginedAccount> accounts =
        stress.margined(
            unit.accounts(),
            member -> groups.contains(stress.members().group(stress.members().number(member))));
    return IntStream.range(0, worst.size())
        .mapToObj(
            set ->
                stress.losses(
                    ScaledScenarios.only(stress.sets().get(set), worst.get(set).scenario()),
                    accounts,
                    account -> 0))
        .toList();
  }
}
