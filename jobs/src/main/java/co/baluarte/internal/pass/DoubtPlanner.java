package co.baluarte.internal.pass;

import co.baluarte.internal.block.FileSamples;
import co.baluarte.internal.check.doubt.DayDoubts;
import co.baluarte.internal.check.doubt.Duplicates;
import co.baluarte.internal.check.doubt.Materiality;
import co.baluarte.internal.check.doubt.MemberDoubts;
import co.baluarte.internal.check.doubt.OpenBook;
import co.baluarte.internal.load.CollateralInput;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.method.stress.WorstCover;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Raises the doubts that need only a day's inputs. */
public record DoubtPlanner(BookOutline book, FileSamples positionFiles, RunJournal journal) {
  public DoubtPlanner(DistributedBook book, RunJournal journal) {
    this(book.outline(), book.samples(), journal);
  }

  /** For a run with no stress results, in which gross margin decides what is material. */
  public void raise(DayPlan plan, @Nullable CollateralInput collateral) {
    raise(plan, collateral, List.of(), List.of());
  }

  /** {@code members} and {@code covers} are the day's results, if it has any. */
  public void raise(
      DayPlan plan,
      @Nullable CollateralInput collateral,
      List<MemberRisk> members,
      List<WorstCover> covers) {
    LocalDate date = plan.valuation().date();
    // Positions valued at another day's prices are a comparison, and raise no doubts.
    if (!plan.valuation().positionsDate().equals(date) || plan.segments().isEmpty()) {
      return;
    }
    Diagnosis diagnosis = journal.diagnosis(date);
    double margin = 0;
    double least = Double.MAX_VALUE;
    for (SegmentStress segment : plan.segments()) {
      OpenBook open = OpenBook.of(segment.model(), book);
      Materiality materiality = materiality(open, members, covers);
      DayDoubts.of(open, segment.sets(), materiality).forEach(diagnosis::add);
      margin += margin(open, members);
      least = Math.min(least, materiality.pesos());
    }
    Stream.of(
            Duplicates.check(positionFiles.on(date), date, false, margin),
            Duplicates.check(
                collateral == null ? List.of() : collateral.samplesOn(date), date, true, margin),
            MemberDoubts.similar(book.members(), book.heldOn(date), marginOf(members, margin)))
        .flatMap(List::stream)
        .filter(new Materiality(least)::passes)
        .forEach(diagnosis::add);
  }

  public Materiality materiality(OpenBook open, List<MemberRisk> members, List<WorstCover> covers) {
    long cover2 =
        covers.stream()
            .filter(
                row ->
                    row.segment() == open.segment()
                        && book.settings().fundSets().has(row.scenarioSet()))
            .mapToLong(WorstCover::cover2)
            .max()
            .orElse(0);
    return Materiality.of(book.settings(), margin(open, members), (double) cover2);
  }

  private static double margin(OpenBook open, List<MemberRisk> members) {
    return members.isEmpty()
        ? open.grossMargin()
        : members.stream()
            .filter(row -> row.segment() == open.segment())
            .mapToDouble(MemberRisk::margin)
            .sum();
  }

  /**
   * Each member's margin. With no results to go by, a member is assumed to hold half of the total.
   */
  private static ToDoubleFunction<String> marginOf(List<MemberRisk> members, double all) {
    Map<String, Double> margins =
        members.stream()
            .collect(
                Collectors.groupingBy(
                    MemberRisk::member, Collectors.summingDouble(MemberRisk::margin)));
    return member -> members.isEmpty() ? all / 2 : margins.getOrDefault(member, 0.0);
  }
}
