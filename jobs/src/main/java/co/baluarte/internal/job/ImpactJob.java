package co.baluarte.internal.job;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.load.Loader;
import co.baluarte.internal.load.Rules;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.compare.DeltaImpact;
import co.baluarte.internal.method.compare.MarginImpact;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Note;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.pass.DayPlanner;
import co.baluarte.internal.pass.StressPass;
import co.baluarte.internal.pass.StressedBook;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.TableOutput;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each member's margin on one book under two sets of rules. */
public record ImpactJob(
    Loader loader, DayPlanner planner, StressPass stress, Rules rules, RunJournal journal) {
  record NoBookForMonth() implements Note {}

  record MarginingTwice() implements Line {}

  /** A change of rules by member, and for deltas also each one's alone. */
  record Priced(List<MarginImpact> byMember, List<DeltaImpact> byDelta) {
    static final Priced NONE = new Priced(List.of(), List.of());
  }

  public static final String COMMAND = "impact";

  private record Comparison(
      YearMonth month, MarginImpact.Kind kind, Valuation before, Valuation after) {}

  /**
   * Compares the editions in force on two dates.
   *
   * @param date null for the last date in the positions
   * @param before null for the book's own date
   */
  public Outcome run(@Nullable LocalDate date, @Nullable LocalDate before, LocalDate after) {
    DistributedBook book = loader.book();
    List<LocalDate> dates = book.dates(date == null ? null : DateRange.of(date));
    if (dates.isEmpty()) {
      journal.refuseIfProblems();
    }
    LocalDate day = dates.get(0);
    YearMonth month = YearMonth.from(day);
    Valuation base =
        before == null ? rules.valuation(day) : Valuation.on(day, before, rules.deltas());
    Comparison editions =
        new Comparison(
            month, MarginImpact.Kind.EDITIONS, base, Valuation.on(day, after, rules.deltas()));
    Partitions slice = Partitions.on(month.atDay(1), editions.kind().code());
    return Outcome.of(
        DateRange.of(day),
        TableOutput.of(
            Tables.MARGIN_IMPACT, slice, compare(book, List.of(editions), List.of()).byMember()),
        FindingsTable.of(journal, COMMAND, day));
  }

  /**
   * Printed against recalibrated deltas, on the last book of each month or else of the month
   * before. {@code changed} are the last month's.
   */
  Priced ofDeltas(DistributedBook book, List<YearMonth> months, List<HedgeRatio> changed) {
    List<Comparison> comparisons = new ArrayList<>();
    for (YearMonth month : months) {
      LocalDate day = book.outline().heldByDate().floorKey(month.atEndOfMonth());
      LocalDate edition = rules.editionDate(month.atEndOfMonth());
      if (day != null
          && (months.size() == 1 || !day.isBefore(month.minusMonths(1).atDay(1)))
          && !book.dates(DateRange.of(day)).isEmpty()) {
        comparisons.add(
            new Comparison(
                month,
                MarginImpact.Kind.DELTAS,
                new Valuation(day, day, edition, month, DeltaSource.PUBLISHED),
                new Valuation(day, day, edition, month, DeltaSource.RECALIBRATED)));
      } else {
        journal.diagnosis(month.atDay(1)).add(new NoBookForMonth().about("positions"));
      }
    }
    journal.refuseIfProblems();
    Priced rows = comparisons.isEmpty() ? Priced.NONE : compare(book, comparisons, changed);
    for (Comparison one : comparisons) {
      journal.diagnosis(one.month().atDay(1)).addAll(journal.diagnosis(one.before().date()));
    }
    return rows;
  }

  private Priced compare(
      DistributedBook book, List<Comparison> comparisons, List<HedgeRatio> changed) {
    journal.step(new MarginingTwice());
    Comparison last = comparisons.get(comparisons.size() - 1);
    List<HedgeRatio> alone =
        changed.stream().filter(ratio -> ratio.month().equals(last.month().atDay(1))).toList();
    List<Valuation> valuations =
        Stream.concat(
                comparisons.stream().flatMap(one -> Stream.of(one.before(), one.after())),
                alone.stream().map(ratio -> last.before().changing(ratio.pair())))
            .toList();
    StressedBook margined =
        stress.run(book, planner.planAndDoubt(book, valuations, ScenarioChoice.NONE), null);
    List<MarginImpact> rows = new ArrayList<>();
    for (int place = 0; place < comparisons.size(); place++) {
      // The same book gives the same members in the same order under any rules.
      Iterator<MemberRisk> afterwards =
          margined.of(2 * place + 1, StressedBook.Summary::members).iterator();
      for (MemberRisk was : margined.of(2 * place, StressedBook.Summary::members)) {
        long margin = afterwards.next().margin();
        if (was.accounts() > 0) {
          rows.add(row(comparisons.get(place), was, margin));
        }
      }
    }
    int first = 2 * comparisons.size();
    List<MemberRisk> printed = margined.of(first - 2, StressedBook.Summary::members);
    return new Priced(
        rows,
        IntStream.range(0, alone.size())
            .mapToObj(
                at ->
                    ofOneDelta(
                        alone.get(at),
                        last.before().date(),
                        printed,
                        margined.of(first + at, StressedBook.Summary::members)))
            .toList());
  }

  private static DeltaImpact ofOneDelta(
      HedgeRatio ratio, LocalDate day, List<MemberRisk> before, List<MemberRisk> after) {
    long[] changes =
        IntStream.range(0, before.size())
            .filter(at -> before.get(at).segment() == ratio.segment())
            .mapToLong(at -> after.get(at).margin() - before.get(at).margin())
            .toArray();
    return new DeltaImpact(
        ratio.month(),
        ratio.segment(),
        ratio.leg(),
        ratio.hedge(),
        day,
        Arrays.stream(changes).sum(),
        Arrays.stream(changes).map(Math::abs).sum());
  }

  private MarginImpact row(Comparison comparison, MemberRisk was, long margin) {
    return new MarginImpact(
        comparison.month().atDay(1),
        comparison.kind(),
        was.date(),
        was.segment(),
        was.member(),
        label(comparison.before(), was.segment()),
        label(comparison.after(), was.segment()),
        was.margin(),
        margin,
        margin - was.margin());
  }

  private String label(Valuation valuation, Segment segment) {
    Edition edition = rules.rulebook().inForce(segment, valuation.editionDate()).orElseThrow();
    return edition.id() + ", " + valuation.deltas().code() + " deltas";
  }
}
