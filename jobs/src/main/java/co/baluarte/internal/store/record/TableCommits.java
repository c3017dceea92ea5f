package co.baluarte.internal.store.record;

import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.store.table.DataFile;
import co.baluarte.internal.store.table.KernelEditor;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.SpareCopies;
import co.baluarte.internal.store.table.SparkEditor;
import co.baluarte.internal.store.table.Stamp;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.TableEditor;
import co.baluarte.internal.store.table.TableLayout;
import co.baluarte.internal.threads.Parallel;
import io.delta.kernel.Snapshot;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Makes one run's commits to the tables, each with the writer that the table's features call for.
 */
final class TableCommits {
  record ForeignTable(String store, String table) implements Refusal {}

  private static final int ATTEMPTS = 10;

  private final Store completed;
  private final Stamp stamp;
  private final Supplier<JavaSparkContext> spark;

  TableCommits(Store completed, String runId, Supplier<JavaSparkContext> spark) {
    this.completed = completed;
    this.spark = spark;
    stamp = new Stamp(Stamp.Purpose.WRITE, runId, completed.lastSequence(), -1);
  }

  Stamp stamp() {
    return stamp;
  }

  /**
   * Takes out what unfinished runs left in a table, and gives the version that then holds the
   * completed runs' rows.
   */
  long settle(StoreTable<?> table) throws IOException {
    return insist(table, TableState::latest);
  }

  /** The same, and then replaces some partitions' rows. */
  long replace(StoreTable<?> table, List<Partitions> partitions, List<DataFile> added)
      throws IOException {
    return insist(
        table,
        state -> {
          Optional<Snapshot> base = snapshot(state);
          List<DataFile> replaced =
              base.map(state.log()::files).orElse(List.of()).stream()
                  .filter(file -> Partitions.anyHolds(partitions, file.partitionValues()))
                  .toList();
          if (base.isPresent() && replaced.isEmpty() && added.isEmpty()) {
            return state.latest();
          }
          SpareCopies.make(state.log(), replaced);
          return editor(state, base, -1).replace(stamp, partitions, replaced, added);
        });
  }

  /** Completes the run, unless another has completed since the store was opened. */
  void appendRun(DataFile row) throws IOException {
    for (int attempt = 1; ; attempt++) {
      TableState state =
          completed.runs().stateIfUnchanged().orElseThrow(() -> new TableEditor.LostRace(null));
      try {
        editor(state, snapshot(state), completed.runs().turn())
            .replace(stamp, List.of(), List.of(), List.of(row));
        return;
      } catch (TableEditor.LostRace e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  /** Gives some partitions the rows that they had after the last completed run. */
  void restore(TableState state, Set<Partitions> partitions, Stamp.Purpose purpose)
      throws IOException {
    restore(
        state,
        partitions,
        purpose,
        state
            .filesBefore(partitions)
            .filter(files -> files.stream().allMatch(state.log()::has))
            .orElseThrow(() -> new TableState.RowsGone(state.log().table().name()).exception()));
  }

  void restore(
      TableState state, Set<Partitions> partitions, Stamp.Purpose purpose, List<DataFile> earlier)
      throws IOException {
    TableEditor editor =
        earlier.stream().anyMatch(file -> file.special() != null)
            ? sparkEditor(state)
            : editor(state);
    editor.restore(stamp.to(purpose, state.latest()), partitions, state.trusted(), earlier);
  }

  /** Clears the way for a commit. */
  static void dropTorn(TableState state) throws IOException {
    if (state.torn().isPresent()) {
      state.log().dropTorn(state.torn().getAsLong());
    }
  }

  TableEditor editor(TableState state) {
    return editor(state, snapshot(state), -1);
  }

  SparkEditor sparkEditor(TableState state) {
    return new SparkEditor(state.log(), state.latest(), spark, -1);
  }

  /**
   * A race for one table decides nothing, or two runs could each lose one and both stop. The race
   * for runs decides.
   */
  private long insist(StoreTable<?> table, Parallel.Work<TableState, Long> onCleanTable)
      throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return onCleanTable.on(cleaned(table));
      } catch (TableEditor.LostRace e) {
        if (attempt == ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private TableState cleaned(StoreTable<?> table) throws IOException {
    TableState state = OutsideChanges.refuse(completed.stateNow(table));
    if (state.isOvertaken()) {
      throw new TableEditor.LostRace(null);
    }
    dropTorn(state);
    if (state.isClean()) {
      return state;
    }
    restore(state, state.unfinished(), Stamp.Purpose.UNDO);
    TableState undone = OutsideChanges.refuse(completed.stateNow(table));
    // delta-spark makes no commit if there was nothing to take out.
    if (!undone.isClean() && undone.latest() != state.latest()) {
      throw new TableEditor.LostRace(null);
    }
    return undone;
  }

  private Optional<Snapshot> snapshot(TableState state) {
    return state.latest() < 0 ? Optional.empty() : Optional.of(state.log().at(state.latest()));
  }

  private TableEditor editor(TableState state, Optional<Snapshot> base, long turn) {
    StoreTable<?> table = state.log().table();
    if (base.isPresent()
        && completed.versionOf(table) < 0
        && TableLayout.of(table, base.get()).format() == 0) {
      throw new ForeignTable(completed.location().toString(), table.name()).exception();
    }
    return base.map(KernelEditor::understands).orElse(true)
        ? new KernelEditor(state.log(), base, Store.FORMAT_VERSION)
        : new SparkEditor(state.log(), state.latest(), spark, turn);
  }
}
