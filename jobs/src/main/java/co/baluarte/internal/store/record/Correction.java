package co.baluarte.internal.store.record;

import co.baluarte.internal.block.HugeAccounts;
import co.baluarte.internal.input.table.InputKind;
import co.baluarte.internal.store.table.StoreTable;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A correction to Baluarte that changes figures. A run records how many it had, so that {@code
 * replay} can name those that came after it.
 *
 * @param name as in docs/upgrading.md
 * @param tables those whose figures it changes
 * @param mayTouch whether a run can have had the case that it concerns
 */
public record Correction(String name, Set<StoreTable<?>> tables, Predicate<Run> mayTouch) {
  /** Oldest first. Only ever add at the end. */
  public static final List<Correction> ALL =
      List.of(
          new Correction("Corrected editions", Set.copyOf(Tables.ALL)),
          new Correction("Collateral", Set.of(Tables.ACCOUNT_COLLATERAL, Tables.COLLATERAL_COVER)),
          new Correction("The TRM's day, and rates as prices", Set.copyOf(Tables.RESULTS)),
          new Correction(
              "Actual moves",
              Set.of(
                  Tables.CALL_TRIGGERS,
                  Tables.MARGIN_CALLS,
                  Tables.BACKTEST,
                  Tables.BACKTEST_DAYS,
                  Tables.BACKTEST_BREACHES)),
          new Correction(
              "Volatility if hedges fail",
              Set.of(Tables.ACCOUNT_RISK, Tables.MEMBER_RISK, Tables.HEDGE_FAILURE)),
          new Correction(
              "COLCAP in custom scenarios",
              Set.of(
                  Tables.COVER,
                  Tables.WORST_COVER,
                  Tables.MEMBER_STRESS,
                  Tables.MEMBER_RISK,
                  Tables.COLLATERAL_COVER,
                  Tables.COVER_CHANGE,
                  Tables.REVERSE_STRESS)),
          new Correction(
              "Defaulters in the waterfall", Set.of(Tables.WATERFALL, Tables.SURVIVOR_COSTS)),
          new Correction(
              "Huge accounts", Set.copyOf(Tables.RESULTS), Correction::hasRoomForAHugeAccount),
          new Correction("Each market's own days", Set.copyOf(Tables.RESULTS)),
          new Correction(
              "Options on futures",
              Set.copyOf(Tables.RESULTS),
              run -> has(run, InputKind.CONTRACTS)),
          new Correction("Deltas on carried closes", Set.copyOf(Tables.RESULTS)),
          new Correction("Workbooks and file names", Set.copyOf(Tables.ALL)));

  public Correction(String name, Set<StoreTable<?>> tables) {
    this(name, tables, any -> true);
  }

  /** Those of a list that came after a run, and change any of some tables. */
  public static List<Correction> since(
      Run run, List<Correction> all, Collection<StoreTable<?>> changed) {
    return all.stream()
        .skip(Objects.requireNonNullElse(run.corrections(), 0))
        .filter(correction -> !Collections.disjoint(correction.tables(), changed))
        .filter(correction -> correction.mayTouch().test(run))
        .toList();
  }

  private static boolean has(Run run, InputKind<?> kind) {
    return run.inputs().stream().anyMatch(input -> input.kind().equals(kind.name()));
  }

  private static boolean hasRoomForAHugeAccount(Run run) {
    return run.inputs().stream()
            .filter(input -> input.kind().equals(InputKind.POSITIONS.name()))
            .mapToLong(Run.InputUsed::rows)
            .sum()
        > HugeAccounts.MOST_ROWS;
  }
}
