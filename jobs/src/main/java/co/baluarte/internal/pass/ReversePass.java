package co.baluarte.internal.pass;

import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.method.fund.ReverseSearch;
import co.baluarte.internal.method.fund.ReverseStress;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.scenario.ScaledScenarios;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.spark.SparkScope;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/** Reverse stress: the book is margined once, and then walked once for each step of the search. */
public record ReversePass(SparkScope spark) {
  /** Some scenarios of one set of one segment. The set itself is already on the executors. */
  private record Probe(int segment, int set, int[] picks, double[] multiples)
      implements Serializable {
    MemberLosses losses(DayPlan plan, List<List<MarginedAccount>> bySegment) {
      SegmentStress stress = plan.segments().get(segment);
      return stress.losses(
          new ScaledScenarios(stress.sets().get(set), picks, multiples),
          picks.length == 0 ? List.of() : bySegment.get(segment),
          MarginedAccount::cover);
    }
  }

  private record Search(int segment, int set, ReverseSearch search) {}

  public List<ReverseStress> run(
      DistributedBook book, DayPlan plan, YearMonth month, List<SegmentFund> funds) {
    List<Search> searches = searches(plan, funds);
    if (searches.isEmpty()) {
      return List.of();
    }
    Broadcast<DayPlan> shared = spark.broadcast(plan);
    JavaRDD<AccountBatch> batches =
        AccountShuffle.deal(spark.context(), book, List.of(plan.valuation().date()), null);
    JavaRDD<List<List<MarginedAccount>>> accounts =
        spark.keep(batches.map(batch -> margined(shared.value(), batch)));

    List<MemberLosses> unscaled =
        walk(accounts, shared, searches, ask(searches, ReverseSearch::unscaled));
    List<ScaledScenarios> tried = ask(searches, ReverseSearch::next);
    while (tried.stream().anyMatch(scenarios -> scenarios.size() > 0)) {
      List<MemberLosses> losses = walk(accounts, shared, searches, tried);
      for (int place = 0; place < searches.size(); place++) {
        searches.get(place).search().record(tried.get(place), losses.get(place));
      }
      tried = ask(searches, ReverseSearch::next);
    }
    return IntStream.range(0, searches.size())
        .boxed()
        .flatMap(place -> searches.get(place).search().rows(month, unscaled.get(place)).stream())
        .toList();
  }

  private static List<Search> searches(DayPlan plan, List<SegmentFund> funds) {
    List<Search> searches = new ArrayList<>();
    for (int segment = 0; segment < plan.segments().size(); segment++) {
      SegmentStress stress = plan.segments().get(segment);
      SegmentFund fund =
          funds.stream().filter(one -> one.segment() == stress.segment()).findFirst().orElse(null);
      for (int set = 0; fund != null && set < stress.sets().size(); set++) {
        searches.add(
            new Search(
                segment, set, new ReverseSearch(stress, stress.sets().get(set), fund.paidIn())));
      }
    }
    return searches;
  }

  private static List<List<MarginedAccount>> margined(DayPlan plan, AccountBatch batch) {
    return plan.segments().stream().map(segment -> segment.margined(batch.accounts())).toList();
  }

  private static List<ScaledScenarios> ask(
      List<Search> searches, Function<ReverseSearch, ScaledScenarios> question) {
    return searches.stream().map(Search::search).map(question).toList();
  }

  private static List<MemberLosses> walk(
      JavaRDD<List<List<MarginedAccount>>> accounts,
      Broadcast<DayPlan> plan,
      List<Search> searches,
      List<ScaledScenarios> tried) {
    List<Probe> probes = new ArrayList<>();
    for (Search search : searches) {
      ScaledScenarios scenarios = tried.get(probes.size());
      probes.add(
          new Probe(search.segment(), search.set(), scenarios.picks(), scenarios.multiples()));
    }
    return accounts
        .map(batch -> probes.stream().map(probe -> probe.losses(plan.value(), batch)).toList())
        .reduce(MemberLosses::plus);
  }
}
