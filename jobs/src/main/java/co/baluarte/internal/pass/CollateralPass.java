package co.baluarte.internal.pass;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.job.JobContext;
import co.baluarte.internal.method.book.Members;
import co.baluarte.internal.method.collateral.AccountCollateral;
import co.baluarte.internal.method.collateral.CollateralCover;
import co.baluarte.internal.method.collateral.CollateralPlan;
import co.baluarte.internal.method.collateral.CollateralStress;
import co.baluarte.internal.method.collateral.Pledges;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.stress.DefaultChain;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.store.Partitions;
import co.baluarte.internal.store.TableOutput;
import co.baluarte.internal.store.Tables;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Values the collateral: first each clearing member's shares against their limit, then each
 * account.
 */
public final class CollateralPass {
  private record Allotted(int day, List<Pledges> pledges, Diagnosis diagnosis)
      implements Serializable {}

  private record Pooled(int day, Map<CollateralPlan.SharePool, Long> pools, Diagnosis diagnosis)
      implements Serializable {}

  private record Valued(int day, List<AccountCollateral> accounts, List<List<MemberLosses>> losses)
      implements Serializable {}

  private CollateralPass() {}

  public static List<TableOutput<?>> run(JobContext context, StressPass pass, Partitions slice) {
    Broadcast<List<DayPlan>> plans = pass.plans();
    if (plans.value().stream().allMatch(plan -> plan.collateral() == null)) {
      return List.of(
          TableOutput.of(Tables.ACCOUNT_COLLATERAL, slice, List.of()),
          TableOutput.of(Tables.COLLATERAL_COVER, slice, List.of()));
    }
    context.step("Valuing collateral");
    JavaRDD<Allotted> allotted =
        context.keep(
            pass.units()
                .filter(unit -> plans.value().get(unit.day()).collateral() != null)
                .map(unit -> allot(plans.value().get(unit.day()), unit)));
    Map<Integer, Map<CollateralPlan.SharePool, Long>> pools = pools(context, plans, allotted);
    JavaRDD<Valued> valued =
        context.keep(
            allotted.map(
                unit ->
                    value(
                        plans.value().get(unit.day()),
                        unit,
                        requireNonNull(pools.get(unit.day())))));

    List<CollateralCover> covers = new ArrayList<>();
    Map<DaySegment, StressPass.Summary> summaries = new HashMap<>(pass.summaries());
    new TreeMap<>(
            JavaSerialized.collectMap(
                JavaSerialized.reduceByKey(
                        valued.flatMapToPair(unit -> DaySegment.key(unit.day(), unit.losses())),
                        MemberLosses::plus,
                        StressPass.tasksFor(pools.size(), context))
                    .mapToPair(
                        total ->
                            new Tuple2<>(
                                total._1(),
                                covers(
                                    total._1().in(plans.value()),
                                    total._2(),
                                    requireNonNull(summaries.get(total._1())))))))
        .values()
        .forEach(covers::addAll);
    return List.of(
        TableOutput.of(
            Tables.ACCOUNT_COLLATERAL, slice, valued.flatMap(unit -> unit.accounts().iterator())),
        TableOutput.of(Tables.COLLATERAL_COVER, slice, covers));
  }

  private static Allotted allot(DayPlan plan, AccountBatch unit) {
    Diagnosis diagnosis = new Diagnosis();
    List<Pledges> pledges =
        requireNonNull(plan.collateral())
            .allot(
                plan.segments(),
                unit.accounts(),
                unit.collateral(),
                idle ->
                    diagnosis.add(
                        Finding.note(
                            "idle_collateral",
                            idle.member(),
                            "%s has collateral in accounts with no positions for it to cover. It is"
                                + " not counted.",
                            "%s tiene garantías en cuentas sin posiciones que cubrir. No se"
                                + " cuentan.",
                            idle.member())));
    return new Allotted(unit.day(), pledges, diagnosis);
  }

  private static Map<Integer, Map<CollateralPlan.SharePool, Long>> pools(
      JobContext context, Broadcast<List<DayPlan>> plans, JavaRDD<Allotted> allotted) {
    Members members = plans.value().get(0).segments().get(0).members();
    Map<Integer, Map<CollateralPlan.SharePool, Long>> pools = new HashMap<>();
    for (Pooled unit :
        JavaSerialized.collect(
            allotted.map(
                unit ->
                    new Pooled(
                        unit.day(),
                        requireNonNull(plans.value().get(unit.day()).collateral())
                            .pools(unit.pledges(), members),
                        unit.diagnosis())))) {
      Map<CollateralPlan.SharePool, Long> ofDay =
          pools.computeIfAbsent(unit.day(), day -> new HashMap<>());
      unit.pools().forEach((pool, pesos) -> ofDay.merge(pool, pesos, Long::sum));
      context.diagnosis(plans.value().get(unit.day()).valuation().date()).addAll(unit.diagnosis());
    }
    pools.forEach(
        (day, ofDay) -> {
          DayPlan plan = plans.value().get(day);
          requireNonNull(plan.collateral())
              .reportLimits(ofDay, members, context.diagnosis(plan.valuation().date()));
        });
    return pools;
  }

  private static Valued value(
      DayPlan plan, Allotted unit, Map<CollateralPlan.SharePool, Long> pools) {
    List<AccountCollateral> accounts = new ArrayList<>();
    return new Valued(
        unit.day(),
        accounts,
        plan.segments().stream()
            .map(
                segment ->
                    new CollateralStress(requireNonNull(plan.collateral()), segment, pools)
                        .run(unit.pledges(), accounts::add))
            .toList());
  }

  private static List<CollateralCover> covers(
      SegmentStress stress, List<MemberLosses> losses, StressPass.Summary againstMargin) {
    return IntStream.range(0, losses.size())
        .mapToObj(
            set ->
                CollateralStress.cover(
                    stress.sets().get(set),
                    new DefaultChain(losses.get(set), stress.members()),
                    againstMargin.worst().get(set)))
        .toList();
  }
}
