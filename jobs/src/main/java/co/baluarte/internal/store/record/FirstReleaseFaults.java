package co.baluarte.internal.store.record;

import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.store.table.DataFile;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What the first release left in a table with deletion vectors, which it did not know. A rerun
 * failed to remove a file with deleted rows, and so doubled its date. On other dates, it trusted
 * the deletion.
 */
final class FirstReleaseFaults {
  private final StoreTable<?> table;
  private final Map<String, List<Partitions>> stale = new TreeMap<>();
  private final List<DataFile> thinned = new ArrayList<>();

  FirstReleaseFaults(Store store, StoreTable<?> table, List<DataFile> files) {
    this.table = table;
    PastRows.byPartition(files)
        .forEach(
            (partition, inIt) -> {
              if (inIt.stream().anyMatch(file -> file.label().isEmpty())
                  || inIt.stream()
                          .map(file -> file.label().orElseThrow().runId())
                          .distinct()
                          .count()
                      > 1) {
                examine(store, Partitions.of(partition), inIt);
              }
            });
  }

  /** The partitions in which each run's rows should have been replaced. */
  Map<String, List<Partitions>> stale() {
    return stale;
  }

  /** Files of the right run, from which another tool deleted rows. */
  List<DataFile> thinned() {
    return thinned;
  }

  void refuse() {
    Diagnosis diagnosis = new Diagnosis();
    report(diagnosis);
    diagnosis.refuseIfProblems();
  }

  void report(Diagnosis diagnosis) {
    stale.forEach(
        (run, partitions) ->
            diagnosis.add(
                new DoubledRows(table.name(), run, partitions.get(0).from(), partitions.size())
                    .at(Origin.NOWHERE)));
    thinned.forEach(
        file ->
            diagnosis.add(
                new RowsDeletedOutside(table.name(), file.partitionValues().get(0))
                    .at(Origin.NOWHERE)));
  }

  private void examine(Store store, Partitions partition, List<DataFile> files) {
    Set<String> writers =
        files.stream()
            .flatMap(file -> store.writers(table, file).stream())
            .collect(Collectors.toSet());
    long last = writers.stream().mapToLong(store.runs()::sequenceOf).max().orElse(-1);
    Set<String> replaced =
        writers.stream()
            .filter(
                id -> store.runs().sequenceOf(id) < last || wasStressedAgain(store, id, partition))
            .collect(Collectors.toSet());
    replaced.forEach(id -> stale.computeIfAbsent(id, absent -> new ArrayList<>()).add(partition));
    files.stream()
        .filter(file -> file.hasDeletedRows() && !replaced.containsAll(store.writers(table, file)))
        .forEach(thinned::add);
  }

  /** A stress run replaces its dates in each of its tables, even where it has no row to write. */
  private static boolean wasStressedAgain(Store store, String runId, Partitions partition) {
    Predicate<Run> stressesIt =
        run ->
            run.command().equals("stress")
                && !partition.from().isBefore(run.fromDate())
                && !partition.to().isAfter(run.toDate());
    return store.run(runId).filter(stressesIt).isPresent()
        && store.runIds().stream()
            .filter(id -> store.runs().sequenceOf(id) > store.runs().sequenceOf(runId))
            .anyMatch(id -> store.run(id).filter(stressesIt).isPresent());
  }

  record DoubledRows(String table, String run, LocalDate first, int dates) implements Refusal {}

  record RowsDeletedOutside(String table, String date) implements Refusal {}
}
