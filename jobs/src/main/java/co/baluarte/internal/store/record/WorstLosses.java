package co.baluarte.internal.store.record;

import co.baluarte.internal.method.model.FundSets;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.scenario.ScenarioChoice;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.MemberStress;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.Stored;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/**
 * Members' stored days, with each worst loss taken over some fund sets, whatever those of its own
 * run were.
 */
public record WorstLosses(Store store, FundSets sets) {
  private record Whose(LocalDate date, Segment segment, String member) {}

  /** As a run chooses: on a tie, the first set in their order, and the first scenario by name. */
  public static final Comparator<MemberStress> WORST_FIRST =
      Comparator.comparingLong((MemberStress row) -> -row.uncoveredLoss())
          .thenComparingInt(row -> ScenarioChoice.names().indexOf(row.scenarioSet()))
          .thenComparing(MemberStress::scenario);

  /**
   * Under the sets that decide a stored day: those of its month's fund, or with no fund those of
   * the day's own run.
   */
  public static WorstLosses deciding(Store store, LocalDate date) {
    Stored<Run> run =
        store
            .writerOf(Tables.WATERFALL, Partitions.on(date.withDayOfMonth(1)))
            .or(() -> store.writerOf(Tables.WORST_COVER, Partitions.on(date)))
            .or(store::lastRun)
            .orElseThrow();
    return new WorstLosses(store, run.row().fundSets());
  }

  /**
   * Takes rows of {@code member_risk}. Only the days that were run under other sets are read again.
   */
  public List<MemberRisk> of(List<MemberRisk> stored) {
    Set<LocalDate> otherwise =
        stored.stream()
            .map(MemberRisk::date)
            .distinct()
            .filter(this::ranUnderOtherSets)
            .collect(Collectors.toSet());
    Map<Whose, MemberStress> worst = new HashMap<>();
    for (LocalDate date : otherwise) {
      store.forEach(
          Tables.MEMBER_STRESS,
          Partitions.on(date),
          row -> {
            if (sets.has(row.scenarioSet())) {
              worst.merge(
                  new Whose(date, row.segment(), row.member()),
                  row,
                  BinaryOperator.minBy(WORST_FIRST));
            }
          });
    }
    return stored.stream()
        .map(
            row ->
                otherwise.contains(row.date())
                    ? row.withWorst(worst.get(new Whose(row.date(), row.segment(), row.member())))
                    : row)
        .toList();
  }

  private boolean ranUnderOtherSets(LocalDate date) {
    return store
        .writerOf(Tables.MEMBER_RISK, Partitions.on(date))
        .filter(run -> run.row().fundSets().equals(sets))
        .isEmpty();
  }
}
