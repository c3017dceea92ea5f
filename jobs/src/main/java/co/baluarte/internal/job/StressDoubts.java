package co.baluarte.internal.job;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.check.doubt.DoubtedScenario;
import co.baluarte.internal.check.doubt.IdleAccounts;
import co.baluarte.internal.check.doubt.Materiality;
import co.baluarte.internal.check.doubt.MemberDoubts;
import co.baluarte.internal.check.doubt.OpenBook;
import co.baluarte.internal.load.RunJournal;
import co.baluarte.internal.method.book.BookOutline;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.Exclusion;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.SegmentStress;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.pass.DayPlan;
import co.baluarte.internal.pass.DaySegment;
import co.baluarte.internal.pass.DoubtPlanner;
import co.baluarte.internal.pass.StressedBook;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Weighs each stressed day's doubts by its own figures, and raises those that need them. */
final class StressDoubts {
  private final StressDays.Planned planned;
  private final StressedBook stressed;
  private final BookOutline book;
  private final RunJournal journal;
  private final DoubtPlanner inputs;
  private final Map<DaySegment, Materiality> materialities = new HashMap<>();
  private final Map<DaySegment, DoubtedScenario> doubted = new TreeMap<>();

  /** Raises the doubts on each day's inputs, and finds the scenarios that are in doubt. */
  StressDoubts(StressDays.Planned planned, StressedBook stressed, RunJournal journal) {
    this.planned = planned;
    this.stressed = stressed;
    this.journal = journal;
    book = planned.book().outline();
    inputs = new DoubtPlanner(planned.book(), journal);
    IntStream.range(0, planned.plans().size()).forEach(this::weigh);
  }

  private void weigh(int day) {
    DayPlan plan = planned.plans().get(day);
    inputs.raise(
        plan, planned.collateral(), members(day), stressed.of(day, StressedBook.Summary::worst));
    for (int place = 0; place < plan.segments().size(); place++) {
      DaySegment key = new DaySegment(day, place);
      SegmentStress segment = plan.segments().get(place);
      List<WorstCover> covers = requireNonNull(stressed.summaries().get(key)).worst();
      OpenBook open = OpenBook.of(segment.model(), book);
      Materiality materiality = inputs.materiality(open, members(day), covers);
      materialities.put(key, materiality);
      DoubtedScenario.find(open, segment, covers, book.settings().history().days(), materiality)
          .ifPresent(scenario -> doubted.put(key, scenario));
    }
  }

  /** The moves to run the historical set without, where its worst scenario is in doubt. */
  Map<DaySegment, List<Exclusion>> suspects() {
    return doubted.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, entry -> entry.getValue().suspects()));
  }

  void raiseSuspectScenarios(Map<DaySegment, Long> cleaned) {
    doubted.forEach(
        (key, scenario) -> {
          Finding doubt = scenario.doubt(requireNonNull(cleaned.get(key)));
          if (requireNonNull(materialities.get(key)).passes(doubt)) {
            journal.diagnosis(scenario.worst().date()).add(doubt);
          }
        });
  }

  Map<Segment, Materiality> materialityOn(int day) {
    return materialities.entrySet().stream()
        .filter(segment -> segment.getKey().day() == day)
        .collect(
            Collectors.toMap(
                segment -> segment.getKey().in(planned.plans()).segment(), Map.Entry::getValue));
  }

  /** An account's collateral serves both segments, so it is material if it is in either. */
  void raiseMisspelt(int day, List<IdleAccounts.Match> accounts) {
    IdleAccounts.doubts(accounts).stream()
        .filter(
            doubt ->
                materialityOn(day).values().stream().anyMatch(segment -> segment.passes(doubt)))
        .forEach(journal.diagnosis(planned.plans().get(day).valuation().date())::add);
  }

  /**
   * Sets each day's margins against those of the day before it: in this run, or else in the store.
   */
  void raiseJumps(StoreBefore past, List<LocalDate> dates) {
    NavigableSet<LocalDate> known = new TreeSet<>(past.stressedDays());
    known.addAll(dates);
    for (int day = 0; day < dates.size(); day++) {
      LocalDate date = dates.get(day);
      LocalDate previous = known.lower(date);
      List<MemberRisk> before =
          previous == null
              ? List.of()
              : dates.contains(previous)
                  ? members(day - 1)
                  : past.readIfWhole(Tables.MEMBER_RISK, Partitions.on(previous));
      List<MemberRisk> today = members(day);
      for (Segment segment : Segment.values()) {
        MemberDoubts.jumps(
                of(segment, before),
                of(segment, today),
                book.heldOn(date),
                book.settings(),
                unsettled(day, segment))
            .forEach(journal.diagnosis(date)::add);
      }
      LocalDate next = known.higher(date);
      if (next != null && !dates.contains(next) && !today.isEmpty()) {
        raiseJumpsAfter(day, past, next);
      }
    }
  }

  /** Sets the next stored day against one of this run. Jumps that it already has are left out. */
  private void raiseJumpsAfter(int day, StoreBefore past, LocalDate next) {
    List<MemberRisk> last = members(day);
    List<MemberRisk> later = past.readIfWhole(Tables.MEMBER_RISK, Partitions.on(next));
    Set<StoredFinding.Topic> raised =
        past.readIfWhole(Tables.FINDINGS, Partitions.on(next, StressJob.COMMAND)).stream()
            .map(StoredFinding::topic)
            .collect(Collectors.toSet());
    Arrays.stream(Segment.values())
        .flatMap(
            segment ->
                MemberDoubts.jumpsAfter(
                    of(segment, last), of(segment, later), book.settings(), unsettled(day, segment))
                    .stream())
        .filter(doubt -> !raised.contains(new StoredFinding.Topic(doubt.code(), doubt.subject())))
        .forEach(journal.diagnosis(last.get(0).date())::add);
  }

  private double unsettled(int day, Segment segment) {
    return planned.plans().get(day).models().stream()
        .filter(model -> model.segment() == segment)
        .mapToDouble(model -> OpenBook.of(model, book).unsettledMargin())
        .sum();
  }

  private List<MemberRisk> members(int day) {
    return stressed.of(day, StressedBook.Summary::members);
  }

  private static List<MemberRisk> of(Segment segment, List<MemberRisk> rows) {
    return rows.stream().filter(row -> row.segment() == segment).toList();
  }
}
