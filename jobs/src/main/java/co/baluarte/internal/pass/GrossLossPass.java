package co.baluarte.internal.pass;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.stress.DefaultChain;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.spark.JavaSerialized;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Finds what the defaulters would lose with no margin, in each worst scenario: the waterfall's top.
 */
public final class GrossLossPass {
  private GrossLossPass() {}

  public static List<WorstCover> complete(StressedBook stressed) {
    Broadcast<List<DayPlan>> plans = stressed.plans();
    Map<DaySegment, List<WorstCover>> worst = new TreeMap<>();
    stressed.summaries().forEach((key, summary) -> worst.put(key, summary.worst()));
    Map<DaySegment, List<MemberLosses>> losses =
        JavaSerialized.reduceByKeyLocally(
            stressed.batches().flatMapToPair(batch -> unmargined(plans.value(), worst, batch)),
            MemberLosses::plus);
    List<WorstCover> completed = new ArrayList<>();
    worst.forEach(
        (key, covers) ->
            completed.addAll(
                withLosses(
                    covers, requireNonNull(losses.get(key)), key.in(plans.value()).members())));
    return completed;
  }

  private static Iterator<Tuple2<DaySegment, List<MemberLosses>>> unmargined(
      List<DayPlan> plans, Map<DaySegment, List<WorstCover>> worst, AccountBatch batch) {
    List<List<MemberLosses>> bySegment = new ArrayList<>();
    for (SegmentStress stress : plans.get(batch.day()).segments()) {
      List<WorstCover> covers =
          requireNonNull(worst.get(new DaySegment(batch.day(), bySegment.size())));
      Set<String> groups =
          covers.stream().flatMap(cover -> cover.defaulters().stream()).collect(Collectors.toSet());
      Members members = stress.members();
      List<MarginedAccount> accounts =
          stress.margined(
              batch.accounts(), member -> groups.contains(members.group(members.number(member))));
      bySegment.add(
          covers.stream()
              .map(cover -> stress.only(cover).orElseThrow())
              .map(scenario -> stress.losses(scenario, accounts, account -> 0))
              .toList());
    }
    return DaySegment.key(batch.day(), bySegment);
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
