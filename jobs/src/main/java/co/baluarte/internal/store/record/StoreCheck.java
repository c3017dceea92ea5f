package co.baluarte.internal.store.record;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.store.table.DataFile;
import co.baluarte.internal.store.table.Fingerprint;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.threads.Parallel;
import java.util.ArrayList;
import java.util.List;

/**
 * All that is wrong with a store, found by reading the whole of it. It writes nothing.
 *
 * @param unfinished the tables in which an unfinished run has left rows, which is no fault
 */
public record StoreCheck(Diagnosis faults, List<TableSize> tables, List<String> unfinished) {
  /** A table's completed rows, and how many of them have a fingerprint to be held to. */
  public record TableSize(String table, long files, long rows, long fingerprinted) {}

  public static StoreCheck of(Store store) {
    store.requireARun();
    StoreCheck all = new StoreCheck(new Diagnosis(), new ArrayList<>(), new ArrayList<>());
    for (StoreCheck one : Parallel.map(Tables.ALL, table -> of(store, table))) {
      all.faults.addAll(one.faults);
      all.tables.addAll(one.tables);
      all.unfinished.addAll(one.unfinished);
    }
    return all;
  }

  private static StoreCheck of(Store store, StoreTable<?> table) {
    Diagnosis faults = new Diagnosis();
    TableState state = store.state(table);
    OutsideChanges.report(state, faults);
    if (faults.hasProblems() || state.latest() < 0) {
      return new StoreCheck(faults, List.of(), List.of());
    }
    List<DataFile> files = state.completedFiles();
    TableAudit<?> audit = new TableAudit<>(store, table, files);
    boolean isRuns = table.equals(Tables.RUNS);
    if (store.isOfFirstRelease() && !isRuns && files.stream().allMatch(state.log()::has)) {
      new FirstReleaseFaults(store, table, files).report(faults);
    }
    (isRuns ? audit.faults() : audit.againstRuns())
        .forEach(fault -> faults.add(fault.at(Origin.NOWHERE)));
    long rows =
        audit.partitions().stream().mapToLong(partition -> partition.fingerprint().rows()).sum();
    long recorded =
        Ledger.of(store, table, store.lastSequence()).recorded().values().stream()
            .mapToLong(Fingerprint::rows)
            .sum();
    return new StoreCheck(
        faults,
        List.of(new TableSize(table.name(), files.size(), rows, recorded)),
        state.unfinished().isEmpty() ? List.of() : List.of(table.name()));
  }
}
