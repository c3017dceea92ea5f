package co.baluarte.internal.pass;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.collateral.AccountCollateral;
import co.baluarte.internal.method.collateral.CollateralCover;
import co.baluarte.internal.method.collateral.CollateralPlan;
import co.baluarte.internal.method.collateral.CollateralStress;
import co.baluarte.internal.method.collateral.Pledges;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.model.CollateralRow;
import co.baluarte.internal.method.stress.DefaultChain;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.spark.SparkScope;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Values the collateral: first each clearing member's shares against their limit, then each
 * account.
 */
public record CollateralPass(SparkScope spark, RunJournal journal) {
  record IdleCollateral(String member) implements Note {}

  public record Result(JavaRDD<AccountCollateral> accounts, List<CollateralCover> covers) {}

  private record Allotted(int day, List<Pledges> pledges, Diagnosis diagnosis)
      implements Serializable {}

  private record Pooled(int day, Map<CollateralPlan.SharePool, Long> pools, Diagnosis diagnosis)
      implements Serializable {}

  private record Valued(int day, List<AccountCollateral> accounts, List<List<MemberLosses>> losses)
      implements Serializable {}

  /** Empty if no day has collateral. */
  public Optional<Result> run(StressedBook stressed) {
    Broadcast<List<DayPlan>> plans = stressed.plans();
    if (plans.value().stream().allMatch(plan -> plan.collateral() == null)) {
      return Optional.empty();
    }
    journal.step(new ValuingCollateral());
    JavaRDD<AccountBatch> batches =
        stressed.batches().filter(batch -> plans.value().get(batch.day()).collateral() != null);
    JavaRDD<Allotted> allotted =
        spark.keep(batches.map(batch -> allot(plans.value().get(batch.day()), batch)));
    Map<Integer, Map<CollateralPlan.SharePool, Long>> pools = pools(plans, allotted);
    JavaRDD<Valued> valued =
        spark.keep(
            allotted.map(
                batch -> value(plans.value(), batch, requireNonNull(pools.get(batch.day())))));

    Map<DaySegment, StressedBook.Summary> summaries = new HashMap<>(stressed.summaries());
    JavaPairRDD<DaySegment, List<MemberLosses>> losses =
        JavaSerialized.reduceByKey(
            valued.flatMapToPair(batch -> DaySegment.key(batch.day(), batch.losses())),
            MemberLosses::plus,
            StressPass.tasksFor(pools.size(), spark));
    Map<DaySegment, List<CollateralCover>> covers =
        JavaSerialized.collectMap(
            losses.mapToPair(total -> covers(plans.value(), total._1(), total._2(), summaries)));
    return Optional.of(
        new Result(
            valued.flatMap(batch -> batch.accounts().iterator()),
            new TreeMap<>(covers).values().stream().flatMap(List::stream).toList()));
  }

  private static Allotted allot(DayPlan plan, AccountBatch batch) {
    Diagnosis diagnosis = new Diagnosis();
    Consumer<CollateralRow> idle =
        row -> diagnosis.add(new IdleCollateral(row.member()).about(row.member()));
    List<Pledges> pledges =
        requireNonNull(plan.collateral())
            .allot(plan.segments(), batch.accounts(), batch.collateral(), idle);
    return new Allotted(batch.day(), pledges, diagnosis);
  }

  private Map<Integer, Map<CollateralPlan.SharePool, Long>> pools(
      Broadcast<List<DayPlan>> plans, JavaRDD<Allotted> allotted) {
    Members members = plans.value().get(0).segments().get(0).members();
    Map<Integer, Map<CollateralPlan.SharePool, Long>> pools = new HashMap<>();
    for (Pooled batch :
        JavaSerialized.collect(allotted.map(batch -> pool(plans.value(), batch, members)))) {
      Map<CollateralPlan.SharePool, Long> ofDay =
          pools.computeIfAbsent(batch.day(), day -> new HashMap<>());
      batch.pools().forEach((pool, pesos) -> ofDay.merge(pool, pesos, Long::sum));
      journal
          .diagnosis(plans.value().get(batch.day()).valuation().date())
          .addAll(batch.diagnosis());
    }
    pools.forEach(
        (day, ofDay) -> {
          DayPlan plan = plans.value().get(day);
          requireNonNull(plan.collateral())
              .reportLimits(ofDay, members, journal.diagnosis(plan.valuation().date()));
        });
    return pools;
  }

  private static Pooled pool(List<DayPlan> plans, Allotted batch, Members members) {
    CollateralPlan collateral = requireNonNull(plans.get(batch.day()).collateral());
    return new Pooled(batch.day(), collateral.pools(batch.pledges(), members), batch.diagnosis());
  }

  private static Valued value(
      List<DayPlan> plans, Allotted batch, Map<CollateralPlan.SharePool, Long> pools) {
    DayPlan plan = plans.get(batch.day());
    Valued valued = new Valued(batch.day(), new ArrayList<>(), new ArrayList<>());
    for (SegmentStress segment : plan.segments()) {
      CollateralStress stress =
          new CollateralStress(requireNonNull(plan.collateral()), segment, pools);
      valued.losses().add(stress.run(batch.pledges(), valued.accounts()::add));
    }
    return valued;
  }

  private static Tuple2<DaySegment, List<CollateralCover>> covers(
      List<DayPlan> plans,
      DaySegment key,
      List<MemberLosses> losses,
      Map<DaySegment, StressedBook.Summary> summaries) {
    SegmentStress stress = key.in(plans);
    List<WorstCover> againstMargin = requireNonNull(summaries.get(key)).worst();
    List<CollateralCover> covers = new ArrayList<>();
    for (int set = 0; set < losses.size(); set++) {
      DefaultChain chain = new DefaultChain(losses.get(set), stress.members());
      covers.add(CollateralStress.cover(stress.sets().get(set), chain, againstMargin.get(set)));
    }
    return new Tuple2<>(key, covers);
  }

  record ValuingCollateral() implements Line {}
}
