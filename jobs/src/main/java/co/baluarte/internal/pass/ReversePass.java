package co.baluarte.internal.pass;

import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.method.fund.ReverseSearch;
import co.baluarte.internal.method.fund.ReverseStress;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.scenario.ScaledScenarios;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.spark.JavaSerialized;
import co.baluarte.internal.spark.SparkScope;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/**
 * Reverse stress: the book is margined once, and then walked once for each step of the search.
 *
 * <p>If the book fits in one task, each task searches some scenarios from start to end. That sends
 * no member's losses anywhere, which with thousands of members would take most of the time.
 */
public record ReversePass(SparkScope spark) {
  private static final int SCENARIOS_A_TASK = 400;

  /** Some scenarios of one set of one segment. The set itself is already on the executors. */
  private record Search(int segment, int set, int from, int to, long fund) implements Serializable {
    Scenarios scenarios(DayPlan plan) {
      return ScaledScenarios.between(stress(plan).sets().get(set), from, to);
    }

    SegmentStress stress(DayPlan plan) {
      return plan.segments().get(segment);
    }

    List<ReverseStress> run(
        DayPlan plan, YearMonth month, Function<ScaledScenarios, MemberLosses> walk) {
      return new ReverseSearch(stress(plan), scenarios(plan), fund).run(month, walk);
    }
  }

  /** Some accounts, by segment. */
  private record Margined(List<List<MarginedAccount>> bySegment) implements Serializable {}

  public List<ReverseStress> run(
      DistributedBook book, DayPlan plan, YearMonth month, List<SegmentFund> funds) {
    LocalDate date = plan.valuation().date();
    boolean fitsOneTask = AccountShuffle.fitsOneTask(spark.context(), book, date);
    List<Search> searches =
        searches(plan, funds, fitsOneTask ? SCENARIOS_A_TASK : Integer.MAX_VALUE);
    if (searches.isEmpty()) {
      return List.of();
    }
    Broadcast<DayPlan> shared = spark.broadcast(plan);
    JavaRDD<Margined> accounts =
        spark.keep(
            AccountShuffle.deal(spark.context(), book, List.of(date), null)
                .map(
                    batch ->
                        new Margined(
                            shared.value().segments().stream()
                                .map(segment -> segment.margined(batch.accounts()))
                                .toList())));
    if (!fitsOneTask) {
      return searches.stream()
          .flatMap(
              search ->
                  search
                      .run(
                          plan,
                          month,
                          tried -> walk(accounts, shared, search, tried.picks(), tried.multiples()))
                      .stream())
          .toList();
    }
    return JavaSerialized.collect(
        accounts
            .coalesce(1)
            .glom()
            .cartesian(JavaSerialized.parallelize(spark.context(), searches, searches.size()))
            .flatMap(task -> searchAlone(shared.value(), month, task._2(), task._1()).iterator()));
  }

  private static List<Search> searches(DayPlan plan, List<SegmentFund> funds, int mostScenarios) {
    List<Search> searches = new ArrayList<>();
    for (int segment = 0; segment < plan.segments().size(); segment++) {
      SegmentStress stress = plan.segments().get(segment);
      SegmentFund fund =
          funds.stream().filter(one -> one.segment() == stress.segment()).findFirst().orElse(null);
      for (int set = 0; fund != null && set < stress.sets().size(); set++) {
        int size = stress.sets().get(set).size();
        int parts = (size - 1) / mostScenarios + 1;
        for (int part = 0; part < parts; part++) {
          searches.add(
              new Search(
                  segment, set, part * size / parts, (part + 1) * size / parts, fund.paidIn()));
        }
      }
    }
    return searches;
  }

  private static List<ReverseStress> searchAlone(
      DayPlan plan, YearMonth month, Search search, List<Margined> book) {
    List<MarginedAccount> accounts =
        book.stream().flatMap(some -> some.bySegment().get(search.segment()).stream()).toList();
    return search.run(
        plan, month, tried -> search.stress(plan).losses(tried, accounts, MarginedAccount::cover));
  }

  private static MemberLosses walk(
      JavaRDD<Margined> accounts,
      Broadcast<DayPlan> plan,
      Search search,
      int[] picks,
      double[] multiples) {
    return accounts
        .map(
            some ->
                new JavaSerialized<>(
                    search
                        .stress(plan.value())
                        .losses(
                            new ScaledScenarios(search.scenarios(plan.value()), picks, multiples),
                            some.bySegment().get(search.segment()),
                            MarginedAccount::cover)))
        .reduce((one, other) -> new JavaSerialized<>(one.content().plus(other.content())))
        .content();
  }
}
