package co.baluarte.internal.job;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.load.CollateralInput;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.calls.CallTrigger;
import co.baluarte.internal.method.collateral.CollateralCover;
import co.baluarte.internal.method.compare.ReconciledMargin;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.stress.Concentration;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.ScenarioShock;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.pass.CollateralPass;
import co.baluarte.internal.pass.DayPlan;
import co.baluarte.internal.pass.StressPass;
import co.baluarte.internal.pass.StressedBook;
import co.baluarte.internal.pass.WorstScenarioPass;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.TableOutput;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Margin and stress for a day or a range of days. {@code stressed} is shown the pass, for later
 * questions.
 */
public record StressJob(
    StressDays days,
    StressPass stress,
    CollateralPass collateral,
    StoreBefore past,
    RunJournal journal,
    BiConsumer<StressDays.Planned, StressedBook> stressed) {
  record StressingOneDay(long positions, LocalDate date) implements Line {}

  record StressingDays(long positions, int days) implements Line {}

  public static final String COMMAND = "stress";

  /** With no range, the last date in the positions. With no sets, the default ones. */
  public Outcome run(@Nullable DateRange range, List<String> sets) {
    StressDays.Planned planned = days.plan(range, sets);
    List<LocalDate> dates = planned.valuations().stream().map(Valuation::date).toList();
    long rows =
        dates.stream().mapToLong(date -> planned.book().outline().heldOn(date).rows()).sum();
    journal.step(
        dates.size() == 1
            ? new StressingOneDay(rows, dates.get(0))
            : new StressingDays(rows, dates.size()));
    CollateralInput pledged = planned.collateral();
    StressedBook book =
        stress.run(planned.book(), planned.plans(), pledged == null ? null : pledged.rows());
    stressed.accept(planned, book);
    List<CallTrigger> triggers =
        planned.plans().stream()
            .flatMap(plan -> plan.calls().stream())
            .flatMap(calls -> calls.triggers().stream())
            .toList();
    List<Concentration> concentration = concentration(book, planned.book().outline(), dates);
    StressDoubts doubts = new StressDoubts(planned, book, journal);
    WorstScenarioPass.Result again = WorstScenarioPass.run(book, doubts.suspects());
    doubts.raiseSuspectScenarios(again.cleaned());
    List<WorstCover> worst = again.worst();
    List<MemberRisk> members = book.all(StressedBook.Summary::members);
    CollateralPass.Result valued = collateral.run(book).orElse(null);

    DateRange written = range == null ? DateRange.of(dates.get(0)) : range;
    Partitions slice = Partitions.between(written.from(), written.to());
    NavigableSet<LocalDate> spared =
        past.daysToSpare(Tables.MEMBER_RISK, written, planned.book().outline());
    doubts.raiseJumps(past, dates);
    Map<Integer, CollateralPass.Sums> sums = valued == null ? Map.of() : valued.sums();
    sums.forEach((day, ofDay) -> doubts.raiseMisspelt(day, ofDay.misspelt()));
    DayToDay dayToDay = new DayToDay(days, planned, book, sums);
    HouseFigures house = new HouseFigures(planned, book, journal);
    house.checkIssues();
    List<ReconciledMargin> reconciled = house.reconcile(doubts::materialityOn);

    List<StoredFinding> sinceStored = new ArrayList<>(days.missingInputs(planned));
    List<CollateralCover> againstCollateral = valued == null ? List.of() : valued.covers();
    sinceStored.addAll(
        new NarrowerReruns(past, days.rules().settings(), dates)
            .of(members, worst, pledged == null ? null : againstCollateral));
    return Outcome.of(
            written,
            TableOutput.of(Tables.MEMBER_STRESS, slice, book.memberStress()),
            TableOutput.of(Tables.ACCOUNT_RISK, slice, book.accounts()),
            TableOutput.of(Tables.COVER, slice, book.cover()),
            TableOutput.of(Tables.WORST_COVER, slice, worst),
            TableOutput.of(Tables.SCENARIO_SHOCKS, slice, shocks(planned, worst)),
            TableOutput.of(Tables.MEMBER_RISK, slice, members),
            TableOutput.of(
                Tables.HEDGE_FAILURE, slice, book.all(StressedBook.Summary::hedgeFailure)),
            TableOutput.of(Tables.LARGE_POSITIONS, slice, book.largePositions()),
            TableOutput.of(Tables.CONCENTRATION, slice, concentration),
            TableOutput.of(Tables.CALL_TRIGGERS, slice, triggers),
            TableOutput.of(Tables.MARGIN_CALLS, slice, book.calls()),
            valued == null
                ? TableOutput.of(Tables.ACCOUNT_COLLATERAL, slice, List.of())
                : TableOutput.of(Tables.ACCOUNT_COLLATERAL, slice, valued.accounts()),
            TableOutput.of(Tables.COLLATERAL_COVER, slice, againstCollateral),
            TableOutput.of(Tables.RESOURCES, slice, house.resources()),
            TableOutput.of(Tables.GUARANTEED_COVER, slice, again.guaranteed()),
            TableOutput.of(Tables.GROUP_RISK, slice, book.all(StressedBook.Summary::groups)),
            TableOutput.of(Tables.WRONG_WAY, slice, book.all(StressedBook.Summary::wrongWay)),
            TableOutput.of(Tables.LIQUIDITY, slice, house.liquidity()),
            TableOutput.of(Tables.MARGIN_RECONCILIATION, slice, reconciled),
            TableOutput.of(Tables.DAY_BASIS, slice, days.basis(planned)),
            TableOutput.of(Tables.OPEN_INTEREST, slice, dayToDay.holdings()),
            TableOutput.of(Tables.BOOK_CHANGES, slice, dayToDay.changes()),
            FindingsTable.with(FindingsTable.of(journal, COMMAND, dates, written), sinceStored))
        .sparing(spared);
  }

  private List<Concentration> concentration(
      StressedBook book, BookOutline outline, List<LocalDate> dates) {
    List<Concentration> all = new ArrayList<>();
    for (int day = 0; day < dates.size(); day++) {
      List<Concentration> rows =
          Concentration.of(dates.get(day), book.netShares(day), outline.prices());
      Concentration.findings(rows, outline.settings().concentrationAlertDays())
          .forEach(journal.diagnosis(dates.get(day))::add);
      all.addAll(rows);
    }
    return all;
  }

  private static List<ScenarioShock> shocks(StressDays.Planned planned, List<WorstCover> worst) {
    Map<LocalDate, DayPlan> plans =
        planned.plans().stream()
            .collect(Collectors.toMap(plan -> plan.valuation().date(), plan -> plan));
    return worst.stream()
        .flatMap(
            cover ->
                Objects.requireNonNull(plans.get(cover.date())).segments().stream()
                    .flatMap(
                        segment ->
                            ScenarioShock.of(
                                segment, cover, planned.book().outline().heldOn(cover.date()))
                                .stream()))
        .toList();
  }
}
