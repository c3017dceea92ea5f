package co.baluarte.internal.store;

import co.baluarte.internal.method.finding.Refusal;
import io.delta.kernel.Snapshot;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Moves every table to what the last completed run left, plus one new run's changes. */
final class TableCommits {
  record ForeignTable(String store, String table) implements Refusal {}

  /** New files for a table, and the partitions that they replace. */
  record Change(List<Partitions> replaces, List<DataFile> files) {}

  private static final int ATTEMPTS = 10;

  private TableCommits() {}

  /** With no changes this only undoes what unfinished runs left. Returns each table's version. */
  static List<Run.TableVersion> apply(Store completed, Map<StoreTable<?>, Change> changes) {
    return Parallel.map(Tables.RESULTS, table -> insist(completed, table, changes.get(table)))
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  /**
   * A race for one table decides nothing, or two runs could each lose one and both stop. The race
   * for runs decides.
   */
  private static Optional<Run.TableVersion> insist(
      Store completed, StoreTable<?> table, @Nullable Change change) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return apply(completed, table, change);
      } catch (RuntimeException e) {
        if (attempt == ATTEMPTS || !DeltaLog.lostRace(e)) {
          throw e;
        }
      }
    }
  }

  private static Optional<Run.TableVersion> apply(
      Store completed, StoreTable<?> table, @Nullable Change change) throws IOException {
    DeltaLog log = completed.log(table);
    Optional<Snapshot> latest = log.latest();
    long version = latest.map(Snapshot::getVersion).orElse(-1L);
    boolean clean = completed.versionOf(table).orElse(-1) == version;
    if (change != null || !clean) {
      if (latest.isPresent()
          && !latest.get().getTableProperties().containsKey(DeltaLog.FORMAT_PROPERTY)) {
        throw new ForeignTable(completed.location().toString(), table.name()).exception();
      }
      List<DataFile> present = latest.map(log::files).orElse(List.of());
      Set<DataFile> wanted =
          new LinkedHashSet<>(clean ? present : completed.files(table, Partitions.ALL));
      if (change != null) {
        wanted.removeIf(file -> change.replaces().stream().anyMatch(slice -> slice.holds(file)));
      }
      List<DataFile> removed = present.stream().filter(file -> !wanted.contains(file)).toList();
      present.forEach(wanted::remove);
      wanted.forEach(restored -> requirePresent(completed.location(), table, restored));
      if (change != null) {
        wanted.addAll(change.files());
      }
      if (latest.isEmpty() || !wanted.isEmpty() || !removed.isEmpty()) {
        version = log.commit(latest, wanted, removed);
      }
    }
    return version < 0
        ? Optional.empty()
        : Optional.of(new Run.TableVersion(table.name(), version));
  }

  private static void requirePresent(StoreLocation store, StoreTable<?> table, DataFile file) {
    if (!store.exists(table.name() + "/" + file.path())) {
      throw new StoreException(
          "Another tool changed "
              + table.name()
              + " in "
              + store
              + " and deleted its file "
              + file.path()
              + ". Restore the table from a backup.");
    }
  }
}
