package co.baluarte.internal.job;

import co.baluarte.internal.check.basis.Difference;
import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.load.Loader;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.compare.CoverChange;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.Prices;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.pricing.PricedContract;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.pass.DayPlan;
import co.baluarte.internal.pass.DayPlanner;
import co.baluarte.internal.pass.StressPass;
import co.baluarte.internal.pass.StressedBook;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.TableOutput;
import java.time.LocalDate;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * Why cover 2 moved between two days: prices, then the rulebook with its deltas, then positions.
 */
public record WhyJob(
    Loader loader,
    DayPlanner planner,
    StressPass stress,
    Rules rules,
    StoreBefore past,
    RunJournal journal) {
  record EventBetweenDays(String share) implements Warning {}

  record WhyOnOtherRules(
      LocalDate date, List<Difference> differences, Segment segment, long stored, long here)
      implements Warning {}

  record StressingInTurn() implements Line {}

  public static final String COMMAND = "why";

  /** One day is compared with the business day before it. */
  public Outcome run(DateRange asked, List<String> sets) {
    LocalDate to = asked.to();
    LocalDate from = asked.from().equals(to) ? rules.calendar().shift(to, -1) : asked.from();
    DistributedBook book = loader.book();
    if (book.dates(DateRange.of(from)).isEmpty() || book.dates(DateRange.of(to)).isEmpty()) {
      journal.refuseIfProblems();
    }
    List<Valuation> steps = CoverChange.steps(rules.valuation(from), rules.valuation(to));
    List<DayPlan> plans = planner.planAndDoubt(book, steps, loader.scenarios(sets));
    warnOfEvents(plans.get(0), book.outline().prices(), to);
    journal.step(new StressingInTurn());
    StressedBook stressed = stress.run(book, plans, null);
    List<List<WorstCover>> worst =
        IntStream.range(0, steps.size())
            .mapToObj(step -> stressed.of(step, StressedBook.Summary::worst))
            .toList();
    List<CoverChange> changes = CoverChange.of(from, to, worst, rules.settings().fundSets());
    warnOfOtherRules(from, changes, CoverChange::cover2Before);
    warnOfOtherRules(to, changes, CoverChange::cover2After);
    Partitions slice = Partitions.on(to, from.toString());
    return Outcome.of(
        new DateRange(from, to),
        TableOutput.of(Tables.COVER_CHANGE, slice, changes),
        FindingsTable.beside(
            past,
            COMMAND,
            to,
            FindingsTable.rows(journal, COMMAND, to, from.toString()),
            figures -> figures != null && !figures.equals(from.toString())));
  }

  /** Both days are computed under this run's rules, so no effect holds a change of those. */
  private void warnOfOtherRules(
      LocalDate day, List<CoverChange> changes, ToLongFunction<CoverChange> cover2) {
    List<WorstCover> stored = past.readIfWhole(Tables.WORST_COVER, Partitions.on(day));
    List<Difference> differences =
        stored.isEmpty() ? List.of() : DayRules.differences(past.runOf(day), day, rules);
    for (CoverChange row : differences.isEmpty() ? List.<CoverChange>of() : changes) {
      long then =
          stored.stream()
              .filter(cover -> cover.segment() == row.segment())
              .filter(cover -> rules.settings().fundSets().has(cover.scenarioSet()))
              .mapToLong(WorstCover::cover2)
              .max()
              .orElse(0);
      long here = cover2.applyAsLong(row);
      if (row.scenarioSet().equals(CoverChange.ALL_SETS) && then != here) {
        journal
            .diagnosis()
            .add(
                new WhyOnOtherRules(day, differences, row.segment(), then, here)
                    .about(row.segment())
                    .worth((double) Math.abs(here - then)));
      }
    }
  }

  private void warnOfEvents(DayPlan earlier, Prices prices, LocalDate later) {
    int from = prices.calendar().dayOnOrBefore(earlier.valuation().date());
    int to = prices.calendar().dayOnOrBefore(later);
    earlier.models().stream()
        .flatMap(model -> model.held().all().stream())
        .map(PricedContract::underlying)
        .filter(share -> prices.history(share).lastSplitDay(to) > from)
        .forEach(share -> journal.diagnosis().add(new EventBetweenDays(share).about(share)));
  }
}
