package co.baluarte.internal.job;

import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.method.compare.CoverChange;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.pass.DayPlan;
import co.baluarte.internal.pass.StressPass;
import co.baluarte.internal.store.Partitions;
import co.baluarte.internal.store.TableOutput;
import co.baluarte.internal.store.Tables;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Why cover 2 moved between two days: prices, then the rulebook with its deltas, then positions.
 */
public record WhyJob(DateRange range, List<String> scenarioSets) {
  public static final String COMMAND = "why";

  private void warnOfEvents(DayPlan earlier, Prices prices, Diagnosis diagnosis) {
    int from = prices.calendar().dayOnOrBefore(range.from());
    int to = prices.calendar().dayOnOrBefore(range.to());
    earlier.segments().stream()
        .flatMap(segment -> segment.model().held().all().stream())
        .map(PricedContract::underlying)
        .filter(share -> prices.history(share).lastEventDay(to) > from)
        .forEach(
            share ->
                diagnosis.add(
                    Finding.warning(
                        "event_between_days",
                        share,
                        "%s has a corporate event between the two days. It shows as a price effect,"
                            + " and its new quantities as a position effect.",
                        "%s tiene un evento corporativo entre los dos días. Aparece como efecto de"
                            + " precios, y sus nuevas cantidades como efecto de posiciones.",
                        share)));
  }

  public Outcome run(JobContext context) {
    DistributedBook book = new DistributedBook(context);
    if (book.dates(DateRange.of(range.from())).isEmpty()
        || book.dates(DateRange.of(range.to())).isEmpty()) {
      context.refuseIfProblems();
    }
    List<Valuation> steps =
        CoverChange.steps(
            context.rules().valuation(range.from()), context.rules().valuation(range.to()));
    List<DayPlan> plans =
        DayPlan.of(context, book, steps, StressJob.choice(context, scenarioSets), false, null);
    warnOfEvents(plans.get(0), book.facts().prices(), context.diagnosis());
    context.step("Stressing the book as prices, rules and positions change in turn");
    StressPass pass = new StressPass(context, book, plans, null);
    List<CoverChange> changes =
        CoverChange.of(
            range.from(),
            range.to(),
            IntStream.range(0, steps.size())
                .mapToObj(step -> pass.of(step, StressPass.Summary::worst))
                .toList());
    return new Outcome(
        range.from(),
        range.to(),
        List.of(
            TableOutput.of(
                Tables.COVER_CHANGE, Partitions.on(range.to(), range.from().toString()), changes),
            context.findingsTable(COMMAND, range.to())));
  }
}
