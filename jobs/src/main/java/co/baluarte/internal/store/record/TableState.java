package co.baluarte.internal.store.record;

import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.store.table.Commit;
import co.baluarte.internal.store.table.DataFile;
import co.baluarte.internal.store.table.DeltaLog;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.SpareCopies;
import co.baluarte.internal.store.table.Stamp;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What has happened to a table since the version that the last completed run names. Upkeep changes
 * no row, so it is followed. The rest is an unfinished run of ours, or someone else's change.
 */
final class TableState {
  private final DeltaLog log;
  private final long lastRun;
  private final Set<Partitions> unfinished = new HashSet<>();
  private final List<Commit> outside = new ArrayList<>();
  private long trusted;
  private long latest;
  private long torn = -1;
  private boolean hasGap;
  private boolean overtaken;
  private long lastChange = -1;

  /**
   * {@code named} is the version that the run with the sequence {@code lastRun} names; -1 if it
   * names none.
   */
  TableState(DeltaLog log, long named, long lastRun) {
    this.log = log;
    this.lastRun = lastRun;
    NavigableSet<Long> versions = log.versions();
    trusted = named;
    latest = versions.isEmpty() ? -1 : versions.last();
    NavigableSet<Long> since = versions.tailSet(named, false);
    hasGap = !since.isEmpty() && since.first() > named + 1;
    for (long version : since) {
      Optional<Commit> commit = log.commit(version);
      commit.ifPresent(this::follow);
      if (commit.isEmpty() && version == latest) {
        torn = latest;
        latest--;
      }
    }
    if (latest < named) {
      distrust("the table was deleted, or replaced by an older copy");
    }
  }

  private void follow(Commit commit) {
    Stamp stamp = commit.stamp();
    // delta-spark may commit on top of a change that the stamp's maker never saw, and so did not
    // take out.
    boolean takesOutAll = stamp != null && stamp.after() == lastRun && stamp.seen() >= lastChange;
    Stamp.Purpose purpose = stamp != null && takesOutAll ? stamp.purpose() : Stamp.Purpose.WRITE;
    overtaken |=
        stamp != null
            && (stamp.after() > lastRun
                || (stamp.isOfFirstRelease() && lastRun < 0 && commit.version() > 0));
    lastChange = commit.isUpkeep() ? lastChange : commit.version();
    if (purpose == Stamp.Purpose.REVERT) {
      outside.clear();
      overtaken = false;
    }
    if (purpose == Stamp.Purpose.REVERT || purpose == Stamp.Purpose.UNDO) {
      unfinished.clear();
    } else if (stamp != null) {
      unfinished.addAll(commit.changed());
    } else if (!commit.isUpkeep()) {
      outside.add(commit);
    }
    if (isClean()) {
      trusted = commit.version();
    }
  }

  /** Notes that the rows may not be the runs', although no commit says why. */
  void distrust(String why) {
    outside.add(Commit.inferred(latest, why, Set.of(Partitions.ALL)));
  }

  /**
   * The same for a log that is not the one that the runs wrote to, so that none of it can be gone
   * back to.
   */
  void disownLog() {
    unfinished.clear();
    outside.clear();
    overtaken = false;
    trusted = latest;
    distrust("the table was replaced by another");
  }

  /** Whether a commit follows a completed run that is later than the last one known. */
  boolean isOvertaken() {
    return overtaken;
  }

  /** Notes that {@code runs} has lost those runs, whose rows are then not ours to take out. */
  void disownUnfinished() {
    outside.add(
        Commit.inferred(
            latest,
            "runs that the table runs no longer has; if it was deleted or put back to an older"
                + " copy, restore it first",
            unfinished));
    unfinished.clear();
    overtaken = false;
  }

  DeltaLog log() {
    return log;
  }

  /** The last whole commit; -1 if there is no table. */
  long latest() {
    return latest;
  }

  /** The last version whose rows are all the completed runs'. */
  long trusted() {
    return trusted;
  }

  /** A last commit that a power cut tore. */
  OptionalLong torn() {
    return torn < 0 ? OptionalLong.empty() : OptionalLong.of(torn);
  }

  /**
   * Whether commits since the last run have left the log, so that only the rows can tell what they
   * did.
   */
  boolean hasGap() {
    return hasGap;
  }

  boolean isClean() {
    return unfinished.isEmpty() && outside.isEmpty();
  }

  /** The partitions that hold an unfinished run's changes. */
  Set<Partitions> unfinished() {
    return unfinished;
  }

  /** Other tools' commits that changed rows or our columns, oldest first. */
  List<Commit> outside() {
    return outside;
  }

  Set<Partitions> changedOutside() {
    return outside.stream()
        .flatMap(
            commit ->
                commit.breaksColumns() ? Stream.of(Partitions.ALL) : commit.changed().stream())
        .collect(Collectors.toSet());
  }

  List<DataFile> latestFiles() {
    return latest < 0 ? List.of() : log.files(log.at(latest));
  }

  /**
   * The files that some partitions had before they were changed; empty if the log has forgotten.
   */
  Optional<List<DataFile>> filesBefore(Set<Partitions> changed) {
    Optional<List<DataFile>> before =
        log.filesIfKnown(trusted)
            .map(
                files ->
                    files.stream()
                        .filter(file -> Partitions.anyHolds(changed, file.partitionValues()))
                        .toList());
    before.ifPresent(files -> SpareCopies.putBack(log, files));
    return before;
  }

  /**
   * The files of the completed runs' rows. Partitions that nobody changed come from the latest
   * version, as a VACUUM may have taken their older files.
   */
  List<DataFile> completedFiles() {
    if (isClean()) {
      return latestFiles();
    }
    Set<Partitions> changed = new HashSet<>(unfinished);
    changed.addAll(changedOutside());
    List<DataFile> before =
        filesBefore(changed).orElseThrow(() -> new RowsGone(log.table().name()).exception());
    return Stream.concat(
            before.stream(),
            latestFiles().stream()
                .filter(file -> !Partitions.anyHolds(changed, file.partitionValues())))
        .toList();
  }

  record RowsGone(String table) implements Refusal {}
}
