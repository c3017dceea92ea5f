package co.baluarte.internal.job;

import co.baluarte.internal.check.basis.Basis;
import co.baluarte.internal.check.basis.Fingerprints;
import co.baluarte.internal.check.doubt.DecisionRow;
import co.baluarte.internal.check.doubt.SuspectMoves;
import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.load.CollateralInput;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.load.Loader;
import co.baluarte.internal.load.PricePanel;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.pricing.ContractMoves;
import co.baluarte.internal.method.scenario.Exclusion;
import co.baluarte.internal.pass.DayPlan;
import co.baluarte.internal.pass.DayPlanner;
import co.baluarte.internal.pass.DoubtPlanner;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.TableOutput;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads and checks the inputs of a stress run, and plans its days, before any account is valued.
 */
record StressDays(
    Loader loader, DayPlanner planner, Rules rules, StoreBefore past, RunJournal journal) {
  @Code("decision_unused")
  record ExclusionUnused(String series, String by, LocalDate from, LocalDate to)
      implements Warning {}

  private static final LocalDate LAST_DATE = BusinessCalendar.LAST.minusYears(2);

  record Planned(DistributedBook book, List<DayPlan> plans, @Nullable CollateralInput collateral) {
    List<Valuation> valuations() {
      return plans.stream().map(DayPlan::valuation).toList();
    }
  }

  /** With no range, the last date in the positions. With no sets, the default ones. */
  Planned plan(@Nullable DateRange range, List<String> sets) {
    return plan(range, book -> dates(book, range), sets);
  }

  /**
   * Refuses what a run would refuse, on every date if none is given, and finds the doubts that need
   * no stress. It values nothing.
   */
  Outcome check(@Nullable DateRange range) {
    if (!loader.has(InputKind.POSITIONS)) {
      LocalDate upTo = range == null ? LAST_DATE : range.to();
      loader.checkWithoutPositions(upTo);
      journal.refuseIfProblems();
      return Outcome.of(DateRange.of(upTo), FindingsTable.of(journal, StressJob.COMMAND, upTo));
    }
    Planned planned =
        plan(range, book -> dates(book, range == null ? everyDate(book) : range), List.of());
    planner.checkAccountTypes(planned.book(), planned.valuations());
    journal.refuseIfProblems();
    planned
        .plans()
        .forEach(
            plan -> new DoubtPlanner(planned.book(), journal).raise(plan, planned.collateral()));
    List<LocalDate> dates = planned.valuations().stream().map(Valuation::date).toList();
    DateRange checked =
        range == null ? new DateRange(dates.get(0), dates.get(dates.size() - 1)) : range;
    List<StoredFinding> findings =
        FindingsTable.rows(journal, StressJob.COMMAND, checked.to(), null);
    Partitions slice = Partitions.between(checked.from(), checked.to(), StressJob.COMMAND);
    return Outcome.of(
        checked,
        FindingsTable.with(
            TableOutput.of(Tables.FINDINGS, slice, findings), missingInputs(planned)));
  }

  List<Basis> basis(Planned planned) {
    Fingerprints inputs = loader.fingerprints(planned.book().outline());
    return planned.valuations().stream().flatMap(day -> inputs.of(day.date()).stream()).toList();
  }

  List<StoredFinding> missingInputs(Planned planned) {
    return new MissingInputs(past, loader).of(planned.plans());
  }

  private List<LocalDate> dates(DistributedBook book, @Nullable DateRange range) {
    return book.dates(
        range,
        range == null ? Set.of() : past.daysToSpare(Tables.MEMBER_RISK, range, book.outline()));
  }

  private Planned plan(
      @Nullable DateRange range,
      Function<DistributedBook, List<LocalDate>> chooseDates,
      List<String> sets) {
    loader.require(InputKind.POSITIONS);
    PricePanel panel = loader.pricesAheadOfBook(range == null ? LAST_DATE : range.to());
    CollateralInput collateral = loader.collateral();
    DistributedBook book = loader.book(panel, collateral == null ? Set.of() : collateral.assets());
    if (collateral != null && loader.has(InputKind.MEMBERS)) {
      book.outline().members().requireKnown(collateral.members(), journal.diagnosis());
    }
    List<LocalDate> dates = chooseDates.apply(book);
    List<Valuation> valuations = dates.stream().map(rules::valuation).toList();
    List<DayPlan> plans =
        planner.planWithCallsAndCollateral(book, valuations, loader.scenarios(sets), collateral);
    book.auditPrices(
        plans.stream().flatMap(plan -> plan.models().stream()).toList(),
        dates.get(dates.size() - 1));
    checkExclusions(book.outline(), dates.get(dates.size() - 1));
    return new Planned(book, plans, collateral);
  }

  /** An exclusion of later moves has had no chance to match yet. */
  private void checkExclusions(BookOutline book, LocalDate last) {
    SuspectMoves suspects =
        new SuspectMoves(
            ContractMoves.of(book),
            rules.calendar().dayOnOrBefore(last),
            rules.settings().history().days());
    for (DecisionRow row : loader.decisions()) {
      for (Exclusion moves : DecisionRow.exclusions(List.of(row))) {
        if (!moves.from().isAfter(last)
            && suspects.of(moves.series()).stream()
                .noneMatch(move -> row.meets(move.scenarios().from(), move.scenarios().to()))) {
          journal
              .diagnosis()
              .add(
                  new ExclusionUnused(row.subject(), row.by(), moves.from(), moves.to())
                      .about(row.subject())
                      .at(row.origin()));
        }
      }
    }
  }

  private static @Nullable DateRange everyDate(DistributedBook book) {
    NavigableMap<LocalDate, DayHoldings> held = book.outline().heldByDate();
    return held.isEmpty() ? null : new DateRange(held.firstKey(), held.lastKey());
  }
}
