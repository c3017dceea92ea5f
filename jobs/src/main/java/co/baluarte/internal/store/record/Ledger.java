package co.baluarte.internal.store.record;

import co.baluarte.internal.store.table.Fingerprint;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a table must hold, by the runs' own account.
 *
 * @param recorded each partition's fingerprint
 * @param replaced the partitions that any run with such an account has replaced
 * @param unrecorded the dates of the first release's runs, which gave none
 */
record Ledger(
    Map<List<String>, Fingerprint> recorded,
    Set<Partitions> replaced,
    List<Partitions> unrecorded) {
  /** As of the run with a sequence. */
  static Ledger of(Store store, StoreTable<?> table, long upTo) {
    Ledger ledger = new Ledger(new LinkedHashMap<>(), new HashSet<>(), new ArrayList<>());
    store.runIds().stream()
        .filter(id -> store.runs().sequenceOf(id) <= upTo)
        .map(id -> store.run(id).orElseThrow())
        .forEach(
            run -> {
              run.writeOf(table).ifPresent(ledger::enter);
              if (run.format() == 1) {
                ledger.unrecorded.add(Partitions.between(run.fromDate(), run.toDate()));
              }
            });
    return ledger;
  }

  /** Whether the runs say all that a partition holds. */
  boolean covers(List<String> partition) {
    return Partitions.anyHolds(replaced, partition);
  }

  boolean mayHoldUnrecorded(List<String> partition) {
    return !covers(partition) && Partitions.anyHolds(unrecorded, partition);
  }

  private void enter(Run.TableWrite write) {
    recorded.keySet().removeIf(partition -> Partitions.anyHolds(write.replaced(), partition));
    write.partitions().forEach(rows -> recorded.put(rows.values(), rows.fingerprint()));
    replaced.addAll(write.replaced());
  }
}
