package co.baluarte.internal.store.record;

import co.baluarte.RefusedException;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.store.table.DataFile;
import co.baluarte.internal.store.table.DeltaLog;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.Stored;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds the rows that a table had when a run completed. They are in the version that the run names,
 * unless upkeep has taken that version or its files. They are then still the table's present rows,
 * unless those have been replaced.
 */
public record PastRows(Store present, Run run, StoreTable<?> table) {
  record NotReplayable(String run, String table) implements Refusal {}

  /** Empty if any of the rows are gone. */
  public Optional<List<DataFile>> files(List<Partitions> slices) {
    DeltaLog log = present.log(table);
    Optional<List<DataFile>> named =
        log.filesIfKnown(run.versionOf(table).orElse(-1)).map(files -> within(slices, files));
    if (named.isPresent() && named.get().stream().allMatch(log::has)) {
      return named;
    }
    Map<List<String>, List<DataFile>> then = byPartition(named.orElse(List.of()));
    Map<List<String>, List<DataFile>> now =
        byPartition(within(slices, present.files(table, Partitions.ALL)));
    List<DataFile> found = new ArrayList<>();
    for (List<String> partition : named.isPresent() ? then.keySet() : heldThen(slices, now)) {
      List<DataFile> old = then.getOrDefault(partition, List.of());
      List<DataFile> files =
          !old.isEmpty() && old.stream().allMatch(log::has)
              ? old
              : now.getOrDefault(partition, List.of());
      if (!files.equals(old) && !isUnchanged(partition, files)) {
        return Optional.empty();
      }
      found.addAll(files);
    }
    return named.isEmpty() && keptChangeSince(slices) ? Optional.empty() : Optional.of(found);
  }

  /** The refusal for a run that needs rows which are gone. */
  public static RefusedException gone(Stored<Run> run, StoreTable<?> table) {
    return new NotReplayable(run.runId(), table.name()).exception();
  }

  /**
   * The partitions that had rows then, or may have had: the first release recorded only its dates.
   */
  private Set<List<String>> heldThen(
      List<Partitions> slices, Map<List<String>, List<DataFile>> now) {
    Ledger ledger = Ledger.of(present, table, run.sequence());
    Set<List<String>> held = new LinkedHashSet<>(ledger.recorded().keySet());
    now.forEach(
        (partition, files) -> {
          if (isUnchanged(partition, files) || ledger.mayHoldUnrecorded(partition)) {
            held.add(partition);
          }
        });
    held.removeIf(partition -> !Partitions.anyHolds(slices, partition));
    return held;
  }

  private boolean isUnchanged(List<String> partition, List<DataFile> files) {
    return !files.isEmpty()
        && !keptChangeSince(List.of(Partitions.of(partition)))
        && files.stream()
            .flatMap(file -> present.writers(table, file).stream())
            .allMatch(id -> present.runs().sequenceOf(id) <= run.sequence());
  }

  private boolean keptChangeSince(List<Partitions> slices) {
    return present.keptChanges().stream()
        .anyMatch(
            change ->
                change.repair() > run.sequence()
                    && slices.stream().anyMatch(slice -> change.touches(table, slice)));
  }

  private static List<DataFile> within(List<Partitions> slices, List<DataFile> files) {
    return files.stream()
        .filter(file -> Partitions.anyHolds(slices, file.partitionValues()))
        .toList();
  }

  static Map<List<String>, List<DataFile>> byPartition(List<DataFile> files) {
    return files.stream()
        .collect(
            Collectors.groupingBy(
                DataFile::partitionValues, LinkedHashMap::new, Collectors.toList()));
  }
}
