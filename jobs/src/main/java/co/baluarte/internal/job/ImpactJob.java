package co.baluarte.internal.job;

import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.method.compare.MarginImpact;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.method.market.DateRange;
import co.baluarte.internal.method.model.DeltaSource;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.pass.DayPlan;
import co.baluarte.internal.pass.StressPass;
import co.baluarte.internal.store.Partitions;
import co.baluarte.internal.store.TableOutput;
import co.baluarte.internal.store.Tables;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Each member's margin on one book under the editions in force on two dates.
 *
 * @param date null for the last date in the positions
 * @param before null for the book's own date
 */
public record ImpactJob(@Nullable LocalDate date, @Nullable LocalDate before, LocalDate after) {
  public static final String COMMAND = "impact";

  private record Comparison(YearMonth month, String name, Valuation before, Valuation after) {}

  public Outcome run(JobContext context) {
    DistributedBook book = new DistributedBook(context);
    List<LocalDate> dates = book.dates(date == null ? null : DateRange.of(date));
    if (dates.isEmpty()) {
      context.refuseIfProblems();
    }
    LocalDate day = dates.get(0);
    DeltaSource deltas = context.rules().deltas();
    Valuation base =
        before == null ? context.rules().valuation(day) : Valuation.on(day, before, deltas);
    YearMonth month = YearMonth.from(day);
    List<MarginImpact> rows =
        compare(
            context,
            book,
            List.of(
                new Comparison(
                    month, MarginImpact.EDITIONS, base, Valuation.on(day, after, deltas))));
    return new Outcome(
        day,
        day,
        List.of(
            TableOutput.of(
                Tables.MARGIN_IMPACT, Partitions.on(month.atDay(1), MarginImpact.EDITIONS), rows),
            context.findingsTable(COMMAND, day)));
  }

  /**
   * Printed against recalibrated deltas, on the last book of each month or else of the month
   * before.
   */
  static List<MarginImpact> ofDeltas(
      JobContext context, DistributedBook book, List<YearMonth> months) {
    List<Comparison> comparisons = new ArrayList<>();
    for (YearMonth month : months) {
      LocalDate day = book.facts().census().floorKey(month.atEndOfMonth());
      LocalDate edition =
          Objects.requireNonNullElse(context.rules().pinnedEdition(), month.atEndOfMonth());
      if (day != null
          && (months.size() == 1 || !day.isBefore(month.minusMonths(1).atDay(1)))
          && !book.dates(DateRange.of(day)).isEmpty()) {
        comparisons.add(
            new Comparison(
                month,
                MarginImpact.DELTAS,
                new Valuation(day, day, edition, month, DeltaSource.PUBLISHED),
                new Valuation(day, day, edition, month, DeltaSource.RECALIBRATED)));
      } else {
        context
            .diagnosis(month.atDay(1))
            .add(
                Finding.note(
                    "no_book_for_month",
                    "positions",
                    "A month with no positions in it or just before it has no margin impact.",
                    "Un mes sin posiciones en él ni justo antes no tiene impacto en garantías."));
      }
    }
    context.refuseIfProblems();
    List<MarginImpact> rows =
        comparisons.isEmpty() ? List.of() : compare(context, book, comparisons);
    comparisons.forEach(
        comparison ->
            context
                .diagnosis(comparison.month().atDay(1))
                .addAll(context.diagnosis(comparison.before().date())));
    return rows;
  }

  private static List<MarginImpact> compare(
      JobContext context, DistributedBook book, List<Comparison> comparisons) {
    context.step("Margining the book under both sets of rules");
    List<Valuation> valuations =
        comparisons.stream()
            .flatMap(comparison -> Stream.of(comparison.before(), comparison.after()))
            .toList();
    StressPass pass =
        new StressPass(
            context,
            book,
            DayPlan.of(context, book, valuations, ScenarioChoice.NONE, false, null),
            null);
    List<MarginImpact> rows = new ArrayList<>();
    for (int place = 0; place < comparisons.size(); place++) {
      Comparison comparison = comparisons.get(place);
      // The same book gives the same members in the same order under any rules.
      Iterator<MemberRisk> afterwards =
          pass.of(2 * place + 1, StressPass.Summary::members).iterator();
      for (MemberRisk was : pass.of(2 * place, StressPass.Summary::members)) {
        long margin = afterwards.next().margin();
        if (was.accounts() > 0) {
          rows.add(
              new MarginImpact(
                  comparison.month().atDay(1),
                  comparison.name(),
                  was.date(),
                  was.segment(),
                  was.member(),
                  label(context, comparison.before(), was.segment()),
                  label(context, comparison.after(), was.segment()),
                  was.margin(),
                  margin,
                  margin - was.margin()));
        }
      }
    }
    return rows;
  }

  private static String label(JobContext context, Valuation valuation, Segment segment) {
    return context.rules().rulebook().inForce(segment, valuation.editionDate()).orElseThrow().id()
        + ", "
        + valuation.deltas().code()
        + " deltas";
  }
}
