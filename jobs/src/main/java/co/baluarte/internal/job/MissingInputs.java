package co.baluarte.internal.job;

import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.load.Loader;
import co.baluarte.internal.method.finding.Doubt;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.pass.DayPlan;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The kinds of input that a stored day had, and that a later run, or a rerun of it, lacks. */
record MissingInputs(StoreBefore past, Loader loader) {
  record InputMissing(String kind, LocalDate had, String file, long pesos) implements Doubt {}

  /** Decisions are not watched: if they go missing, the doubts that they closed open again. */
  private static final List<InputKind<?>> WATCHED =
      List.of(
          InputKind.MEMBERS,
          InputKind.EVENTS,
          InputKind.CURVES,
          InputKind.SCENARIOS,
          InputKind.COLLATERAL,
          InputKind.RESOURCES,
          InputKind.CHARGED_MARGINS);

  /**
   * The doubts of some planned days. One that is still open on a stored day goes on, or the second
   * day without a file would pass.
   */
  List<StoredFinding> of(List<DayPlan> plans) {
    boolean onCurves =
        plans.stream()
            .flatMap(plan -> plan.models().stream())
            .flatMap(model -> model.held().all().stream())
            .anyMatch(contract -> contract.curve() != null);
    List<InputKind<?>> absent =
        WATCHED.stream()
            .filter(kind -> !loader.has(kind) && (onCurves || !kind.equals(InputKind.CURVES)))
            .toList();
    List<LocalDate> dates = plans.stream().map(plan -> plan.valuation().date()).toList();
    NavigableSet<LocalDate> stored =
        absent.isEmpty() || dates.isEmpty() ? new TreeSet<>() : past.stressedDays();
    if (stored.isEmpty()) {
      return List.of();
    }
    Map<LocalDate, List<StoredFinding>> open =
        stillOpen(
            Objects.requireNonNullElse(stored.lower(dates.get(0)), dates.get(0)),
            dates.get(dates.size() - 1));
    Map<InputKind<?>, StoredFinding> byKind = new LinkedHashMap<>();
    Set<LocalDate> seen = new HashSet<>();
    List<StoredFinding> doubts = new ArrayList<>();
    for (LocalDate date : dates) {
      // The day itself, if it is run again, and the stored day before it.
      for (LocalDate day :
          Stream.of(stored.floor(date), stored.lower(date))
              .filter(Objects::nonNull)
              .filter(seen::add)
              .toList()) {
        absent.stream()
            .filter(kind -> !byKind.containsKey(kind))
            .forEach(
                kind ->
                    had(kind, day)
                        .or(
                            () ->
                                open.getOrDefault(day, List.of()).stream()
                                    .filter(row -> row.subject().equals(kind.name()))
                                    .findFirst())
                        .ifPresent(doubt -> byKind.put(kind, doubt)));
      }
      byKind.values().forEach(doubt -> doubts.add(doubt.raisedAgainOn(date)));
    }
    return doubts;
  }

  /** The stored doubts of this kind that this run's decisions leave open, by day. */
  private Map<LocalDate, List<StoredFinding>> stillOpen(LocalDate from, LocalDate to) {
    DoubtDecisions decisions = new DoubtDecisions(loader.decisions(), past);
    return past
        .readIfWhole(Tables.FINDINGS, Partitions.between(from, to, StressJob.COMMAND))
        .stream()
        .filter(
            row -> row.isAmong(List.of(InputMissing.class)) && decisions.decided(row).isOpenDoubt())
        .collect(Collectors.groupingBy(StoredFinding::date));
  }

  private Optional<StoredFinding> had(InputKind<?> kind, LocalDate stored) {
    Optional<Run.InputUsed> file =
        past.runOf(stored).inputs().stream()
            .filter(input -> input.kind().equals(kind.name()) && input.rows() > 0)
            .findFirst();
    return file.filter(any -> !kind.equals(InputKind.MEMBERS) || joinedAny(stored))
        .map(
            input -> {
              long pesos =
                  past.readIfWhole(Tables.WORST_COVER, Partitions.on(stored)).stream()
                      .mapToLong(WorstCover::cover2)
                      .max()
                      .orElse(0);
              return StoredFinding.of(
                  stored,
                  StressJob.COMMAND,
                  new InputMissing(kind.name(), stored, input.location(), pesos)
                      .about(kind.name())
                      .worth((double) pesos));
            });
  }

  /** A members input that gave only names moved no figure. */
  private boolean joinedAny(LocalDate stored) {
    return past.readIfWhole(Tables.MEMBER_RISK, Partitions.on(stored)).stream()
        .anyMatch(row -> !row.clears() || !row.memberGroup().equals(row.member()));
  }
}
