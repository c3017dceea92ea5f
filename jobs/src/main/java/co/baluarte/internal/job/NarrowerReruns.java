package co.baluarte.internal.job;

import co.baluarte.internal.check.doubt.Materiality;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.method.collateral.AccountCollateral;
import co.baluarte.internal.method.collateral.CollateralCover;
import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.FundSets;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.model.Settings;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a rerun drops that its days had: a segment, one of the sets that size the fund, or the
 * collateral.
 */
record NarrowerReruns(StoreBefore past, Settings settings, List<LocalDate> dates) {
  record NarrowerRerun(LocalDate date, Segment segment, String set, long before, long after)
      implements Doubt {}

  @Code("narrower_rerun")
  record SegmentDropped(LocalDate date, Segment segment, long margin) implements Doubt {}

  @Code("narrower_rerun")
  record CollateralDropped(LocalDate date, long shortfall, long cover2) implements Doubt {}

  private static final String COLLATERAL = InputKind.COLLATERAL.name();

  private record Place(LocalDate date, Segment segment) {}

  private record Subject(LocalDate date, String name) {}

  /**
   * A doubt stays until what it names is back, however often the narrower run is repeated. {@code
   * collateral} is null if the run has no such input, which is a doubt of another code.
   */
  List<StoredFinding> of(
      List<MemberRisk> members,
      List<WorstCover> covers,
      @Nullable List<CollateralCover> collateral) {
    List<LocalDate> repeated = dates.stream().filter(past.stressedDays()::contains).toList();
    Map<Place, Long> margins = margins(members);
    Map<Place, List<WorstCover>> now = byPlace(covers);
    Map<Place, List<WorstCover>> then = byPlace(stored(Tables.WORST_COVER, repeated));
    List<StoredFinding> doubts = new ArrayList<>();
    margins(stored(Tables.MEMBER_RISK, repeated))
        .forEach(
            (place, margin) -> {
              Stream<Finding> found =
                  margins.containsKey(place)
                      ? droppedSets(
                          place,
                          margin,
                          then.getOrDefault(place, List.of()),
                          now.getOrDefault(place, List.of()))
                      : Stream.of(
                          new SegmentDropped(place.date(), place.segment(), margin)
                              .about(place.segment())
                              .worth((double) margin));
              found.forEach(
                  doubt -> doubts.add(StoredFinding.of(place.date(), StressJob.COMMAND, doubt)));
            });
    Set<Subject> back = present(margins.keySet(), now);
    if (collateral != null) {
      collateral.forEach(row -> back.add(new Subject(row.date(), COLLATERAL)));
      repeated.stream()
          .filter(date -> !back.contains(new Subject(date, COLLATERAL)))
          .forEach(date -> droppedCollateral(date).ifPresent(doubts::add));
    }
    stored(Tables.FINDINGS, repeated, StressJob.COMMAND).stream()
        .filter(
            row ->
                row.isAmong(List.of(NarrowerRerun.class))
                    && !back.contains(new Subject(row.date(), row.subject())))
        .forEach(row -> doubts.add(row.raisedAgainOn(row.date())));
    // A damaged day's file may hold another day's rows, and a run writes under its own dates alone.
    return doubts.stream().filter(doubt -> dates.contains(doubt.date())).toList();
  }

  private <R> List<R> stored(StoreTable<R> table, List<LocalDate> days, String... labels) {
    return days.stream()
        .flatMap(day -> past.readIfWhole(table, Partitions.on(day, labels)).stream())
        .toList();
  }

  private Optional<StoredFinding> droppedCollateral(LocalDate date) {
    return stored(Tables.COLLATERAL_COVER, List.of(date)).stream()
        .map(CollateralCover::cover2)
        .max(Long::compare)
        .map(
            cover2 -> {
              long shortfall =
                  stored(Tables.ACCOUNT_COLLATERAL, List.of(date)).stream()
                      .mapToLong(AccountCollateral::shortfall)
                      .sum();
              return StoredFinding.of(
                  date,
                  StressJob.COMMAND,
                  new CollateralDropped(date, shortfall, cover2)
                      .about(COLLATERAL)
                      .worth((double) Math.max(shortfall, cover2)));
            });
  }

  /**
   * Dropping a set raises no doubt if it did not decide cover 2 and the remaining sets give the
   * same figure as before.
   */
  private Stream<Finding> droppedSets(
      Place place, long margin, List<WorstCover> then, List<WorstCover> now) {
    Set<String> kept = now.stream().map(WorstCover::scenarioSet).collect(Collectors.toSet());
    long after = deciding(now);
    boolean sameBook =
        after == deciding(then.stream().filter(row -> kept.contains(row.scenarioSet())).toList());
    Materiality materiality = Materiality.of(settings, (double) margin, (double) after);
    FundSets sizedThen = past.runOf(place.date()).fundSets();
    return then.stream()
        .filter(
            row ->
                (settings.fundSets().has(row.scenarioSet()) || sizedThen.has(row.scenarioSet()))
                    && !kept.contains(row.scenarioSet()))
        .filter(row -> !sameBook || materiality.passes((double) (row.cover2() - after)))
        .map(
            row ->
                new NarrowerRerun(
                        place.date(), place.segment(), row.scenarioSet(), row.cover2(), after)
                    .about(subject(place.segment(), row.scenarioSet()))
                    .worth((double) Math.abs(row.cover2() - after)));
  }

  private long deciding(List<WorstCover> covers) {
    return covers.stream()
        .filter(row -> settings.fundSets().has(row.scenarioSet()))
        .mapToLong(WorstCover::cover2)
        .max()
        .orElse(0);
  }

  /** The segments that are there, and their sets. */
  private Set<Subject> present(Set<Place> places, Map<Place, List<WorstCover>> covers) {
    Set<Subject> present = new HashSet<>();
    for (Place place : places) {
      present.add(new Subject(place.date(), place.segment().code()));
      covers
          .getOrDefault(place, List.of())
          .forEach(
              row ->
                  present.add(
                      new Subject(place.date(), subject(place.segment(), row.scenarioSet()))));
    }
    return present;
  }

  private static String subject(Segment segment, String set) {
    return segment.code() + "/" + set;
  }

  private static Map<Place, Long> margins(List<MemberRisk> members) {
    return members.stream()
        .collect(
            Collectors.groupingBy(
                row -> new Place(row.date(), row.segment()),
                LinkedHashMap::new,
                Collectors.summingLong(MemberRisk::margin)));
  }

  private static Map<Place, List<WorstCover>> byPlace(List<WorstCover> covers) {
    return covers.stream()
        .collect(Collectors.groupingBy(row -> new Place(row.date(), row.segment())));
  }
}
