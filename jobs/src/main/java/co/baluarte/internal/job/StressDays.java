package co.baluarte.internal.job;

import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.load.CollateralInput;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.load.Loader;
import co.baluarte.internal.load.PricePanel;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.BusinessCalendar;
import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.pass.DayPlan;
import co.baluarte.internal.pass.DayPlanner;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads and checks the inputs of a stress run, and plans its days, before any account is valued.
 */
public record StressDays(Loader loader, DayPlanner planner, Rules rules, RunJournal journal) {
  public record Planned(
      DistributedBook book, List<DayPlan> plans, @Nullable CollateralInput collateral) {
    List<Valuation> valuations() {
      return plans.stream().map(DayPlan::valuation).toList();
    }
  }

  /** With no range, the last date in the positions. With no sets, the default ones. */
  public Planned plan(@Nullable DateRange range, List<String> sets) {
    return plan(book -> book.dates(range), sets);
  }

  /** Refuses what a run would refuse, on every date if none is given, and values nothing. */
  public void check(@Nullable DateRange range) {
    if (loader.has(InputKind.POSITIONS)) {
      Planned planned =
          plan(book -> book.dates(range == null ? everyDate(book) : range), List.of());
      planner.checkAccountTypes(planned.book(), planned.valuations());
    } else {
      loader.checkWithoutPositions(range == null ? BusinessCalendar.LAST : range.to());
    }
    journal.refuseIfProblems();
  }

  private Planned plan(Function<DistributedBook, List<LocalDate>> chooseDates, List<String> sets) {
    loader.require(InputKind.POSITIONS);
    PricePanel panel = loader.prices();
    CollateralInput collateral = loader.collateral();
    DistributedBook book = loader.book(panel, collateral == null ? Set.of() : collateral.assets());
    if (collateral != null && loader.has(InputKind.MEMBERS)) {
      book.outline().members().requireKnown(collateral.members(), journal.diagnosis());
    }
    List<LocalDate> dates = chooseDates.apply(book);
    List<Valuation> valuations = dates.stream().map(rules::valuation).toList();
    List<DayPlan> plans = planner.planWhole(book, valuations, loader.scenarios(sets), collateral);
    book.auditPrices(
        plans.stream().flatMap(plan -> plan.models().stream()).toList(),
        dates.get(dates.size() - 1));
    return new Planned(book, plans, collateral);
  }

  private static @Nullable DateRange everyDate(DistributedBook book) {
    NavigableMap<LocalDate, DayHoldings> held = book.outline().census();
    return held.isEmpty() ? null : new DateRange(held.firstKey(), held.lastKey());
  }
}
