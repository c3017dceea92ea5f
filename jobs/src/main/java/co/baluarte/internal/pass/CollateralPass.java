package co.baluarte.internal.pass;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.check.doubt.IdleAccounts;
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
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.DefaultChain;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.spark.SparkScope;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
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

  /** {@code sums} is by the day's place in the run. */
  public record Result(
      JavaRDD<AccountCollateral> accounts, List<CollateralCover> covers, Map<Integer, Sums> sums) {}

  /** What the doubts need of one day's accounts: the pesos pledged and short, by segment. */
  public record Sums(
      Map<Segment, Long> posted, Map<Segment, Long> shortfall, List<IdleAccounts.Match> misspelt)
      implements Serializable {

    public Sums() {
      this(new EnumMap<>(Segment.class), new EnumMap<>(Segment.class), new ArrayList<>());
    }

    static Sums of(List<AccountCollateral> accounts, IdleAccounts idle) {
      Sums sums = new Sums();
      for (AccountCollateral account : accounts) {
        sums.posted.merge(account.segment(), account.posted(), Long::sum);
        sums.shortfall.merge(account.segment(), account.shortfall(), Long::sum);
        idle.match(account).ifPresent(sums.misspelt::add);
      }
      return sums;
    }

    Sums addAll(Sums other) {
      other.posted.forEach((segment, pesos) -> posted.merge(segment, pesos, Long::sum));
      other.shortfall.forEach((segment, pesos) -> shortfall.merge(segment, pesos, Long::sum));
      misspelt.addAll(other.misspelt);
      return this;
    }
  }

  private record Allotted(int day, List<Pledges> pledges, IdleAccounts idle)
      implements Serializable {}

  private record Pooled(int day, Map<CollateralPlan.SharePool, Long> pools, IdleAccounts idle)
      implements Serializable {}

  private record Valued(
      int day, List<AccountCollateral> accounts, List<List<MemberLosses>> losses, Sums sums)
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
    Map<Integer, Pooled> pools = pools(plans, allotted);
    Broadcast<Map<Integer, Pooled>> pooled = spark.broadcast(pools);
    JavaRDD<Valued> valued =
        spark.keep(
            allotted.map(
                batch ->
                    value(plans.value(), batch, requireNonNull(pooled.value().get(batch.day())))));

    Map<DaySegment, StressedBook.Summary> summaries = new HashMap<>(stressed.summaries());
    JavaPairRDD<DaySegment, List<MemberLosses>> losses =
        JavaSerialized.reduceByKey(
            valued.flatMapToPair(batch -> DaySegment.key(batch.day(), batch.losses())),
            MemberLosses::plus,
            StressPass.tasksFor(pools.size(), spark));
    Map<DaySegment, List<CollateralCover>> covers =
        JavaSerialized.collectMap(
            losses.mapToPair(total -> covers(plans.value(), total._1(), total._2(), summaries)));
    Map<Integer, Sums> sums = new HashMap<>();
    JavaSerialized.collect(valued.map(batch -> new Tuple2<>(batch.day(), batch.sums())))
        .forEach(batch -> sums.merge(batch._1(), batch._2(), Sums::addAll));
    return Optional.of(
        new Result(
            valued.flatMap(batch -> batch.accounts().iterator()),
            new TreeMap<>(covers).values().stream().flatMap(List::stream).toList(),
            sums));
  }

  private static Allotted allot(DayPlan plan, AccountBatch batch) {
    IdleAccounts idle = new IdleAccounts();
    List<Pledges> pledges =
        requireNonNull(plan.collateral())
            .allot(plan.segments(), batch.accounts(), batch.collateral(), idle::add);
    return new Allotted(batch.day(), pledges, idle);
  }

  private Map<Integer, Pooled> pools(Broadcast<List<DayPlan>> plans, JavaRDD<Allotted> allotted) {
    Members members = plans.value().get(0).segments().get(0).members();
    Map<Integer, Pooled> days = new HashMap<>();
    for (Pooled batch :
        JavaSerialized.collect(allotted.map(batch -> pool(plans.value(), batch, members)))) {
      Pooled ofDay =
          days.computeIfAbsent(
              batch.day(), day -> new Pooled(day, new HashMap<>(), new IdleAccounts()));
      batch.pools().forEach((pool, pesos) -> ofDay.pools().merge(pool, pesos, Long::sum));
      ofDay.idle().addAll(batch.idle());
    }

    for (Pooled ofDay : days.values()) {
      DayPlan plan = plans.value().get(ofDay.day());
      Diagnosis diagnosis = journal.diagnosis(plan.valuation().date());
      requireNonNull(plan.collateral()).reportLimits(ofDay.pools(), members, diagnosis);
      ofDay
          .idle()
          .members()
          .forEach(member -> diagnosis.add(new IdleCollateral(member).about(member)));
    }
    return days;
  }

  private static Pooled pool(List<DayPlan> plans, Allotted batch, Members members) {
    CollateralPlan collateral = requireNonNull(plans.get(batch.day()).collateral());
    return new Pooled(batch.day(), collateral.pools(batch.pledges(), members), batch.idle());
  }

  private static Valued value(List<DayPlan> plans, Allotted batch, Pooled day) {
    DayPlan plan = plans.get(batch.day());
    List<AccountCollateral> accounts = new ArrayList<>();
    List<List<MemberLosses>> losses = new ArrayList<>();
    for (SegmentStress segment : plan.segments()) {
      CollateralStress stress =
          new CollateralStress(requireNonNull(plan.collateral()), segment, day.pools());
      losses.add(stress.run(batch.pledges(), accounts::add));
    }
    return new Valued(batch.day(), accounts, losses, Sums.of(accounts, day.idle()));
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
