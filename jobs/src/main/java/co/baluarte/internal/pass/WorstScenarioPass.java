package co.baluarte.internal.pass;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.check.doubt.DoubtedScenario;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.margin.DayAccounts;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.scenario.Exclusion;
import co.baluarte.internal.method.stress.DefaultChain;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.spark.JavaSerialized;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * A second pass over each day's worst scenarios. It finds what the defaulters would lose with no
 * margin, which is the top of the waterfall. Where a historical scenario is in doubt, it also finds
 * cover 2 without the suspect moves.
 */
public final class WorstScenarioPass {
  /** {@code cleaned} has the historical cover 2 without the suspect moves. */
  public record Result(
      List<WorstCover> worst, List<WorstCover> guaranteed, Map<DaySegment, Long> cleaned) {}

  private record Wanted(List<WorstCover> covers, List<Exclusion> suspects)
      implements Serializable {}

  private WorstScenarioPass() {}

  public static Result run(StressedBook stressed, Map<DaySegment, List<Exclusion>> suspects) {
    Broadcast<List<DayPlan>> plans = stressed.plans();
    Map<DaySegment, Wanted> wanted = new TreeMap<>();
    stressed
        .summaries()
        .forEach(
            (key, summary) ->
                wanted.put(
                    key,
                    new Wanted(
                        Stream.concat(summary.worst().stream(), summary.guaranteed().stream())
                            .toList(),
                        suspects.getOrDefault(key, List.of()))));
    Map<DaySegment, List<MemberLosses>> losses =
        JavaSerialized.reduceByKeyLocally(
            stressed.batches().flatMapToPair(batch -> losses(plans.value(), wanted, batch)),
            MemberLosses::plus);
    Result result = new Result(new ArrayList<>(), new ArrayList<>(), new HashMap<>());
    wanted.forEach(
        (key, asked) -> {
          List<MemberLosses> found = requireNonNull(losses.get(key));
          Members members = key.in(plans.value()).members();
          List<WorstCover> completed = withLosses(asked.covers(), found, members);
          int sets = key.in(plans.value()).sets().size();
          result.worst().addAll(completed.subList(0, sets));
          result.guaranteed().addAll(completed.subList(sets, completed.size()));
          if (!asked.suspects().isEmpty()) {
            result
                .cleaned()
                .put(
                    key,
                    Arrays.stream(new DefaultChain(found.get(found.size() - 1), members).cover2())
                        .max()
                        .orElseThrow());
          }
        });
    return result;
  }

  private static Iterator<Tuple2<DaySegment, List<MemberLosses>>> losses(
      List<DayPlan> plans, Map<DaySegment, Wanted> wanted, AccountBatch batch) {
    List<List<MemberLosses>> bySegment = new ArrayList<>();
    for (SegmentStress stress : plans.get(batch.day()).segments()) {
      bySegment.add(
          losses(
              stress,
              requireNonNull(wanted.get(new DaySegment(batch.day(), bySegment.size()))),
              batch.accounts()));
    }
    return DaySegment.key(batch.day(), bySegment);
  }

  /**
   * Returns the losses before margin in each set's worst scenario and then, if there are suspect
   * moves, the historical losses without them. With no suspect moves, only the defaulters' accounts
   * are margined again.
   */
  private static List<MemberLosses> losses(SegmentStress stress, Wanted wanted, DayAccounts day) {
    Set<String> groups =
        wanted.covers().stream()
            .flatMap(cover -> cover.defaulters().stream())
            .collect(Collectors.toSet());
    Members members = stress.members();
    boolean doubted = !wanted.suspects().isEmpty();
    List<MarginedAccount> accounts =
        stress.margined(
            day, member -> doubted || groups.contains(members.group(members.number(member))));
    List<MemberLosses> losses = new ArrayList<>();
    wanted
        .covers()
        .forEach(
            cover ->
                losses.add(
                    stress.losses(stress.only(cover).orElseThrow(), accounts, account -> 0)));
    if (doubted) {
      losses.add(
          stress.losses(
              DoubtedScenario.historical(stress).without(wanted.suspects()),
              accounts,
              MarginedAccount::cover));
    }
    return losses;
  }

  private static List<WorstCover> withLosses(
      List<WorstCover> covers, List<MemberLosses> losses, Members members) {
    List<WorstCover> completed = new ArrayList<>();
    for (WorstCover cover : covers) {
      DefaultChain chain = new DefaultChain(losses.get(completed.size()), members);
      completed.add(
          cover.withLossBeforeMargin(
              cover.defaulters().stream().mapToLong(group -> chain.groupLoss(group, 0)).sum()));
    }
    return completed;
  }
}
