package co.baluarte.internal.job;

import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.load.Loader;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.finding.Warning;
import co.baluarte.internal.method.fund.ReverseStress;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.pass.DayPlan;
import co.baluarte.internal.pass.DayPlanner;
import co.baluarte.internal.pass.ReversePass;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reverse stress of a month's funds, on one stored day's book. */
record ReverseJob(
    Loader loader, DayPlanner planner, ReversePass pass, Rules rules, RunJournal journal) {
  record InputsDiffer(long cover2, LocalDate date, long stored) implements Warning {}

  record SearchingShocks(LocalDate date) implements Line {}

  record NoReverseStress() implements Note {}

  record NoDayForReverse(LocalDate date) implements Refusal {}

  List<ReverseStress> run(
      YearMonth month,
      @Nullable LocalDate asked,
      List<WorstCover> stored,
      List<SegmentFund> funds) {
    if (!loader.has(InputKind.POSITIONS) && asked == null) {
      journal.diagnosis().add(new NoReverseStress().about("inputs"));
      return List.of();
    }
    DistributedBook book = loader.book();
    journal.refuseIfProblems();
    LocalDate date =
        stored.stream()
            .map(WorstCover::date)
            .filter(
                day ->
                    book.outline().heldByDate().containsKey(day)
                        && (asked == null || day.equals(asked)))
            .max(Comparator.naturalOrder())
            .orElse(null);
    if (date == null && asked != null) {
      throw new NoDayForReverse(asked).exception();
    }
    if (date == null) {
      journal.diagnosis().add(new NoReverseStress().about("inputs"));
      return List.of();
    }
    List<WorstCover> ofDay = stored.stream().filter(cover -> cover.date().equals(date)).toList();
    ScenarioChoice sets =
        loader.scenariosAmong(ofDay.stream().map(WorstCover::scenarioSet).toList());
    DayPlan plan = planner.plan(book, List.of(rules.valuation(date)), sets).get(0);
    journal.step(new SearchingShocks(date));
    List<ReverseStress> rows = pass.run(book, plan, month, funds);
    ofDay.forEach(cover -> warnIfDifferent(rows, cover));
    return rows;
  }

  private void warnIfDifferent(List<ReverseStress> rows, WorstCover stored) {
    long cover2 =
        rows.stream()
            .filter(row -> row.segment() == stored.segment())
            .filter(row -> row.scenarioSet().equals(stored.scenarioSet()))
            .mapToLong(ReverseStress::cover2)
            .max()
            .orElse(stored.cover2());
    if (cover2 != stored.cover2()) {
      journal
          .diagnosis()
          .add(new InputsDiffer(cover2, stored.date(), stored.cover2()).about(stored.segment()));
    }
  }
}
