package co.baluarte.internal.pass;

import co.baluarte.RefusedException;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.job.JobContext;
import co.baluarte.internal.job.StressJob;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.fund.ReverseSearch;
import co.baluarte.internal.method.fund.ReverseStress;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.margin.MarginedAccount;
import co.baluarte.internal.method.scenario.ScaledScenarios;
import co.baluarte.internal.method.scenario.Scenarios;
import co.baluarte.internal.method.stress.MemberLosses;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.method.stress.WorstCover;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** Reverse stress: the book is margined once, and then walked once for each step of the search. */
public final class ReversePasses {
  /** Some scenarios of one set of one segment. The set itself is already on the executors. */
  private record Probe(int segment, int set, int[] picks, double[] multiples)
      implements Serializable {}

  private record Search(int segment, int set, ReverseSearch search) {
    Probe probe(ScaledScenarios scenarios) {
      return new Probe(segment, set, scenarios.picks(), scenarios.multiples());
    }
  }

  private ReversePasses() {}

  public static List<ReverseStress> run(
      JobContext context,
      YearMonth month,
      @Nullable LocalDate asked,
      List<WorstCover> stored,
      List<SegmentFund> funds) {
    DistributedBook book = new DistributedBook(context);
    context.refuseIfProblems();
    LocalDate date =
        stored.stream()
            .map(WorstCover::date)
            .filter(
                day ->
                    book.facts().census().containsKey(day) && (asked == null || day.equals(asked)))
            .max(Comparator.naturalOrder())
            .orElseThrow(
                () ->
                    new RefusedException(
                        "Reverse stress needs a day of the month or its window that is both stored"
                            + " and in the positions"
                            + (asked == null ? "." : ", and " + asked + " is not."),
                        "Run stress for it, and give the same inputs."));
    List<WorstCover> ofDay = stored.stream().filter(cover -> cover.date().equals(date)).toList();
    List<String> sets =
        ofDay.stream()
            .map(WorstCover::scenarioSet)
            .filter(
                set -> !set.equals(Scenarios.CUSTOM) || context.inputs().has(InputKind.SCENARIOS))
            .distinct()
            .toList();
    DayPlan plan =
        DayPlan.of(
                context,
                book,
                List.of(context.rules().valuation(date)),
                StressJob.choice(context, sets),
                false,
                null)
            .get(0);

    context.step("Searching for the shocks that exhaust the fund, on the book of " + date);
    Broadcast<DayPlan> shared = context.broadcast(plan);
    JavaRDD<List<List<MarginedAccount>>> accounts =
        context.keep(
            AccountShuffle.deal(context.spark(), book, List.of(date), null)
                .map(
                    unit ->
                        shared.value().segments().stream()
                            .map(segment -> segment.margined(unit.accounts()))
                            .toList()));
    List<Search> searches = searches(plan, funds);
    if (searches.isEmpty()) {
      return List.of();
    }
    List<MemberLosses> unscaled =
        walk(
            accounts,
            shared,
            searches.stream().map(search -> search.probe(search.search().unscaled())).toList());
    for (List<ScaledScenarios> next = next(searches);
        next.stream().anyMatch(scenarios -> scenarios.size() > 0);
        next = next(searches)) {
      List<ScaledScenarios> tried = next;
      List<MemberLosses> losses =
          walk(
              accounts,
              shared,
              IntStream.range(0, searches.size())
                  .mapToObj(place -> searches.get(place).probe(tried.get(place)))
                  .toList());
      IntStream.range(0, searches.size())
          .forEach(
              place -> searches.get(place).search().record(tried.get(place), losses.get(place)));
    }
    List<ReverseStress> rows =
        IntStream.range(0, searches.size())
            .boxed()
            .flatMap(
                place -> searches.get(place).search().rows(month, unscaled.get(place)).stream())
            .toList();
    warnIfDifferent(rows, ofDay, context.diagnosis());
    return rows;
  }

  private static List<Search> searches(DayPlan plan, List<SegmentFund> funds) {
    List<Search> searches = new ArrayList<>();
    for (int segment = 0; segment < plan.segments().size(); segment++) {
      SegmentStress stress = plan.segments().get(segment);
      for (SegmentFund fund : funds) {
        for (int set = 0; fund.segment() == stress.segment() && set < stress.sets().size(); set++) {
          searches.add(
              new Search(
                  segment, set, new ReverseSearch(stress, stress.sets().get(set), fund.paidIn())));
        }
      }
    }
    return searches;
  }

  private static List<ScaledScenarios> next(List<Search> searches) {
    return searches.stream().map(search -> search.search().next()).toList();
  }

  private static List<MemberLosses> walk(
      JavaRDD<List<List<MarginedAccount>>> accounts, Broadcast<DayPlan> plan, List<Probe> probes) {
    return accounts
        .map(
            bySegment ->
                probes.stream()
                    .map(
                        probe -> {
                          SegmentStress stress = plan.value().segments().get(probe.segment());
                          return stress.losses(
                              new ScaledScenarios(
                                  stress.sets().get(probe.set()), probe.picks(), probe.multiples()),
                              probe.picks().length == 0
                                  ? List.of()
                                  : bySegment.get(probe.segment()),
                              MarginedAccount::margin);
                        })
                    .toList())
        .reduce(MemberLosses::plus);
  }

  private static void warnIfDifferent(
      List<ReverseStress> rows, List<WorstCover> stored, Diagnosis diagnosis) {
    for (WorstCover cover : stored) {
      rows.stream()
          .filter(
              row ->
                  row.segment() == cover.segment() && row.scenarioSet().equals(cover.scenarioSet()))
          .mapToLong(ReverseStress::cover2)
          .max()
          .ifPresent(
              cover2 -> {
                if (cover2 != cover.cover2()) {
                  diagnosis.add(
                      Finding.warning(
                          "inputs_differ",
                          cover.segment().code(),
                          "Reverse stress starts from a cover 2 of %,d on %s, but the store has"
                              + " %,d. Give fund the inputs and flags that stress had.",
                          "El estrés inverso parte de una cobertura 2 de %,d el %s, pero la"
                              + " almacenada es %,d. Ejecute fund con los mismos datos y opciones"
                              + " que stress.",
                          cover2,
                          cover.date(),
                          cover.cover2()));
                }
              });
    }
  }
}
