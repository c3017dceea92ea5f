package co.baluarte.internal.job;

import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.load.CollateralInput;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.load.JobInputs;
import co.baluarte.internal.load.PricePanel;
import co.baluarte.internal.method.book.DayHoldings;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.method.model.ScenarioRow;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.pass.AccountTypeCheck;
import co.baluarte.internal.pass.CollateralPass;
import co.baluarte.internal.pass.DayPlan;
import co.baluarte.internal.pass.GrossLossPass;
import co.baluarte.internal.pass.StressPass;
import co.baluarte.internal.store.Partitions;
import co.baluarte.internal.store.TableOutput;
import co.baluarte.internal.store.Tables;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Margin and stress for a day or a range of days.
 *
 * @param range null for the last date in the positions
 * @param scenarioSets empty for the default
 */
public record StressJob(@Nullable DateRange range, List<String> scenarioSets) {
  public static final String COMMAND = "stress";

  /** The inputs, read and checked, before any account is valued. */
  public record Prepared(
      DistributedBook book, List<DayPlan> plans, @Nullable CollateralInput collateral) {}

  public Outcome run(JobContext context) {
    Prepared prepared = prepare(context);
    List<DayPlan> plans = prepared.plans();
    List<LocalDate> dates = plans.stream().map(plan -> plan.valuation().date()).toList();
    context.step(
        String.format(
            Locale.ROOT,
            "Margining and stressing %,d positions on %s",
            dates.stream().mapToLong(date -> prepared.book().facts().census(date).rows()).sum(),
            dates.size() == 1 ? dates.get(0) : dates.size() + " days"));
    CollateralInput collateral = prepared.collateral();
    StressPass pass =
        new StressPass(
            context, prepared.book(), plans, collateral == null ? null : collateral.rows());

    DateRange written = range == null ? DateRange.of(dates.get(0)) : range;
    Partitions slice = Partitions.between(written.from(), written.to());
    List<TableOutput<?>> tables =
        new ArrayList<>(
            List.of(
                TableOutput.of(Tables.MEMBER_STRESS, slice, pass.memberStress()),
                TableOutput.of(Tables.ACCOUNT_RISK, slice, pass.accounts()),
                TableOutput.of(Tables.COVER, slice, pass.cover()),
                TableOutput.of(Tables.WORST_COVER, slice, GrossLossPass.complete(pass)),
                TableOutput.of(Tables.MEMBER_RISK, slice, pass.all(StressPass.Summary::members)),
                TableOutput.of(
                    Tables.HEDGE_FAILURE, slice, pass.all(StressPass.Summary::hedgeFailure)),
                TableOutput.of(Tables.LARGE_POSITIONS, slice, pass.largePositions()),
                TableOutput.of(
                    Tables.CALL_TRIGGERS,
                    slice,
                    plans.stream()
                        .flatMap(plan -> plan.calls().stream())
                        .flatMap(calls -> calls.triggers().stream())
                        .toList()),
                TableOutput.of(Tables.MARGIN_CALLS, slice, pass.calls())));
    tables.addAll(CollateralPass.run(context, pass, slice));
    tables.add(context.findingsTable(COMMAND, dates, written.from(), written.to()));
    return new Outcome(written.from(), written.to(), tables);
  }

  /** Refuses what {@link #run} would refuse, on every date if none is given, and values nothing. */
  public void check(JobContext context) {
    if (!context.inputs().has(InputKind.POSITIONS)) {
      InputCheck.withoutPositions(context, range);
      return;
    }
    Prepared prepared = prepare(context, true);
    AccountTypeCheck.run(
        context, prepared.book(), prepared.plans().stream().map(DayPlan::valuation).toList());
    context.refuseIfProblems();
  }

  public Prepared prepare(JobContext context) {
    return prepare(context, false);
  }

  private Prepared prepare(JobContext context, boolean allDatesByDefault) {
    JobInputs inputs = context.inputs();
    inputs.require(InputKind.POSITIONS);
    PricePanel panel = new PricePanel(context);
    CollateralInput collateral =
        inputs.has(InputKind.COLLATERAL) ? new CollateralInput(context) : null;
    DistributedBook book =
        new DistributedBook(context, panel, collateral == null ? Set.of() : collateral.assets());
    if (collateral != null && inputs.has(InputKind.MEMBERS)) {
      book.facts().members().requireKnown(collateral.members(), context.diagnosis());
    }
    NavigableMap<LocalDate, DayHoldings> held = book.facts().census();
    List<LocalDate> dates =
        book.dates(
            range == null && allDatesByDefault && !held.isEmpty()
                ? new DateRange(held.firstKey(), held.lastKey())
                : range);
    List<DayPlan> plans =
        DayPlan.of(
            context,
            book,
            dates.stream().map(context.rules()::valuation).toList(),
            choice(context, scenarioSets),
            true,
            collateral);
    book.auditPrices(DayPlan.models(plans), dates.get(dates.size() - 1));
    return new Prepared(book, plans, collateral);
  }

  public static ScenarioChoice choice(JobContext context, List<String> sets) {
    Diagnosis own = new Diagnosis();
    List<ScenarioRow> custom = context.inputs().readAll(InputKind.SCENARIOS, own);
    context.diagnosis().addAll(own);
    return ScenarioChoice.of(own.hasProblems() ? List.of() : sets, custom);
  }
}
