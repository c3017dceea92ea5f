package co.baluarte.internal.store.record;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.store.table.Commit;
import co.baluarte.internal.store.table.DataFile;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.SpareCopies;
import co.baluarte.internal.store.table.Stamp;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.TableEditor;
import co.baluarte.internal.store.table.TableLayout;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Mends a store, and settles other tools' changes as the user decides. It is recorded as a run, and
 * like one it is whole or not seen.
 */
public final class StoreRepair {
  /** What to do with other tools' changes. */
  public enum Choice {
    UNDECIDED,
    KEEP,
    UNDO
  }

  public static final String COMMAND = "repair";

  private final RunWriter writer;
  private final Choice choice;
  private final String productVersion;
  private final List<Message> done = new ArrayList<>();
  private final List<Run.KeptChange> kept = new ArrayList<>();
  private final List<Run.TableWrite> writes = new ArrayList<>();

  public StoreRepair(RunWriter writer, Choice choice, String productVersion) {
    this.writer = writer;
    this.choice = choice;
    this.productVersion = productVersion;
  }

  /** Gives what it did; nothing for a sound store. */
  public List<Message> run() {
    writer.inTurn(this::requireDecision, this::repair);
    return done;
  }

  /** Finds all that stands in the way first, so that a refused repair changes nothing. */
  private void requireDecision(Store store) {
    store
        .tornRunNotice()
        .ifPresentOrElse(notice -> done.add(new TornRunRemoved()), store::requireARun);
    Diagnosis obstacles = new Diagnosis();
    for (StoreTable<?> table : Tables.ALL) {
      TableState state = store.state(table);
      if (choice == Choice.UNDECIDED) {
        OutsideChanges.report(state, obstacles);
      } else if (!state.outside().isEmpty()) {
        (choice == Choice.KEEP ? obstaclesToKeeping(store, state) : obstaclesToUndoing(state))
            .forEach(refusal -> obstacles.add(refusal.at(Origin.NOWHERE)));
      }
    }
    TableState runs = store.state(Tables.RUNS);
    if (choice == Choice.KEEP && !runs.outside().isEmpty() && obstaclesToUndoing(runs).isEmpty()) {
      // Keeping a change to runs fingerprints every table anew, which must not hide other damage.
      Tables.RESULTS.stream()
          .filter(table -> store.state(table).outside().isEmpty())
          .flatMap(
              table ->
                  new TableAudit<>(store, table, store.state(table).completedFiles())
                      .againstRuns().stream())
          .forEach(fault -> obstacles.add(fault.at(Origin.NOWHERE)));
    }
    obstacles.refuseIfProblems();
  }

  private static List<Refusal> obstaclesToKeeping(Store store, TableState state) {
    StoreTable<?> table = state.log().table();
    if (state.latest() >= 0 && !TableLayout.of(table, state.log().at(state.latest())).isOurs()) {
      return List.of(new CannotKeepColumns(table.name()));
    }
    if (state.unfinished().stream()
        .anyMatch(ours -> state.changedOutside().stream().anyMatch(ours::meets))) {
      return List.of(new ChangeOnUnfinishedRun(table.name()));
    }
    List<DataFile> files = state.latestFiles();
    return new TableAudit<>(
            store,
            table,
            files.stream()
                .filter(file -> !Partitions.anyHolds(state.unfinished(), file.partitionValues()))
                .toList())
        .faults();
  }

  private static List<Refusal> obstaclesToUndoing(TableState state) {
    boolean leavesNoRun = state.log().table().equals(Tables.RUNS) && state.trusted() < 0;
    boolean possible =
        !leavesNoRun
            && state.trusted() < state.latest()
            && earlierFiles(state, state.changedOutside()).isPresent();
    return possible ? List.of() : List.of(new TableState.RowsGone(state.log().table().name()));
  }

  private static Optional<List<DataFile>> earlierFiles(
      TableState state, Set<Partitions> partitions) {
    return state.filesBefore(partitions).filter(files -> files.stream().allMatch(state.log()::has));
  }

  private void repair(Store before) throws IOException {
    TableState runs = before.state(Tables.RUNS);
    if (!runs.outside().isEmpty() && choice == Choice.UNDO) {
      revert(writer.commits(before), runs);
    } else {
      runs.outside().forEach(commit -> keep(before, Tables.RUNS, commit));
    }
    Store store = Store.open(before.location());
    List<Long> versions = new ArrayList<>();
    for (StoreTable<?> table : Tables.RESULTS) {
      versions.add(repair(store, table, !runs.outside().isEmpty() && choice == Choice.KEEP));
    }
    if (done.isEmpty() || store.lastRun().isEmpty()) {
      return;
    }
    writer.migrate(store);
    Run last = store.lastRun().orElseThrow().row();
    List<String> arguments =
        choice == Choice.UNDECIDED
            ? List.of()
            : List.of(choice == Choice.KEEP ? "--keep" : "--undo");
    writer.complete(
        store,
        Run.of(
            COMMAND,
            new DateRange(last.fromDate(), last.toDate()),
            arguments,
            List.of(),
            productVersion,
            List.of(),
            List.of(),
            last.synthetic()),
        versions,
        writes,
        kept);
  }

  /** {@code runsChanged} says that the runs may no longer account for the table's rows. */
  private long repair(Store store, StoreTable<?> table, boolean runsChanged) throws IOException {
    TableCommits commits = writer.commits(store);
    TableState state = store.stateNow(table);
    TableCommits.dropTorn(state);
    Set<Partitions> accepted = new HashSet<>(runsChanged ? Set.of(Partitions.ALL) : Set.of());
    if (!state.outside().isEmpty() && choice == Choice.UNDO) {
      revert(commits, state);
    } else {
      state.outside().forEach(commit -> keep(store, table, commit));
      accepted.addAll(state.changedOutside());
      accepted.addAll(undoUnfinished(store, commits, state));
    }
    if (store.isOfFirstRelease()) {
      mendFirstRelease(store, commits, table);
    }
    TableState after = store.stateNow(table);
    if (after.outside().stream()
        .anyMatch(commit -> commit.version() > state.latest() && state.latest() >= 0)) {
      throw new TableEditor.LostRace(null);
    }
    if (!accepted.isEmpty()) {
      List<DataFile> files =
          after.latestFiles().stream()
              .filter(file -> Partitions.anyHolds(accepted, file.partitionValues()))
              .toList();
      writes.add(
          new Run.TableWrite(
              table.name(),
              List.copyOf(accepted),
              new TableAudit<>(store, table, files).partitions()));
    }
    return after.latest();
  }

  private void revert(TableCommits commits, TableState state) throws IOException {
    if (state.outside().stream().anyMatch(Commit::breaksColumns)) {
      commits
          .sparkEditor(state)
          .restoreWhole(commits.stamp().to(Stamp.Purpose.REVERT, state.latest()), state.trusted());
    } else {
      Set<Partitions> changed = new HashSet<>(state.changedOutside());
      changed.addAll(state.unfinished());
      commits.restore(state, changed, Stamp.Purpose.REVERT);
    }
    state
        .outside()
        .forEach(
            commit ->
                done.add(
                    new ChangeUndone(
                        state.log().table().name(), commit.version(), commit.operation())));
  }

  /**
   * Gives the partitions that had to be emptied, because the rows that the unfinished run replaced
   * are gone.
   */
  private Set<Partitions> undoUnfinished(Store store, TableCommits commits, TableState state)
      throws IOException {
    if (state.unfinished().isEmpty()) {
      return Set.of();
    }
    done.add(new UnfinishedRunUndone(state.log().table().name()));
    if (choice != Choice.KEEP || earlierFiles(state, state.unfinished()).isPresent()) {
      commits.restore(state, state.unfinished(), Stamp.Purpose.UNDO);
      return Set.of();
    }
    commits.restore(state, state.unfinished(), Stamp.Purpose.WRITE, List.of());
    keep(store, state.log().table(), Commit.inferred(state.latest(), "VACUUM", state.unfinished()));
    return state.unfinished();
  }

  private void mendFirstRelease(Store store, TableCommits commits, StoreTable<?> table)
      throws IOException {
    TableState state = store.stateNow(table);
    List<DataFile> files = state.latestFiles();
    FirstReleaseFaults faults =
        new FirstReleaseFaults(
            store,
            table,
            files.stream()
                .filter(
                    file -> !Partitions.anyHolds(state.changedOutside(), file.partitionValues()))
                .toList());
    if (!faults.thinned().isEmpty() && choice == Choice.UNDECIDED) {
      faults.refuse();
    }
    if (!faults.stale().isEmpty()) {
      SpareCopies.make(state.log(), files);
      commits.sparkEditor(state).delete(commits.stamp(), faults.stale());
      faults
          .stale()
          .forEach((run, partitions) -> done.add(new DoubledRowsRemoved(table.name(), run)));
    }
    for (DataFile file : faults.thinned()) {
      Commit deletion =
          Commit.inferred(
              store.versionOf(table), "DELETE", Set.of(Partitions.of(file.partitionValues())));
      if (choice == Choice.KEEP) {
        keep(store, table, deletion);
      } else {
        commits
            .sparkEditor(store.stateNow(table))
            .undelete(
                commits.stamp(),
                files.stream()
                    .filter(other -> other.partitionValues().equals(file.partitionValues()))
                    .toList());
        done.add(new ChangeUndone(table.name(), deletion.version(), deletion.operation()));
      }
    }
  }

  private void keep(Store store, StoreTable<?> table, Commit commit) {
    Set<Partitions> changed =
        commit.changed().isEmpty() ? Set.of(Partitions.ALL) : commit.changed();
    List<Partitions> sorted =
        changed.stream().sorted(Comparator.comparing(Partitions::from)).toList();
    kept.add(
        new Run.KeptChange(
            table.name(),
            commit.version(),
            commit.operation(),
            commit.user(),
            commit.time(),
            sorted,
            store.lastSequence() + 1,
            Instant.now().truncatedTo(ChronoUnit.SECONDS)));
    done.add(new ChangeKept(table.name(), commit.version(), commit.operation()));
  }

  record CannotKeepColumns(String table) implements Refusal {}

  record ChangeOnUnfinishedRun(String table) implements Refusal {}

  record ChangeKept(String table, long commit, String operation) implements Message {}

  record ChangeUndone(String table, long commit, String operation) implements Message {}

  record UnfinishedRunUndone(String table) implements Message {}

  record DoubledRowsRemoved(String table, String run) implements Message {}

  record TornRunRemoved() implements Message {}
}
