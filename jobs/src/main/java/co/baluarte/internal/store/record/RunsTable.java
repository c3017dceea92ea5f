package co.baluarte.internal.store.record;

import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.store.table.Commit;
import co.baluarte.internal.store.table.DataFile;
import co.baluarte.internal.store.table.DataFileReader;
import co.baluarte.internal.store.table.DeltaLog;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.Stamp;
import co.baluarte.internal.store.table.StoreException;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.Stored;
import co.baluarte.internal.store.table.TableLayout;
import io.delta.kernel.Snapshot;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The completed runs. Nothing names a version of this table, so its rows are trusted as of our own
 * last commit to it. If a power cut tore that run, the one before stands.
 */
final class RunsTable {
  record NewerFormat(String store, int format, int known) implements Refusal {}

  record ForeignRunsTable(String store) implements Refusal {}

  /** A run that has been listed, and is parsed only if asked for. */
  private record Entry(String runId, long sequence, Supplier<Run> row) {}

  private final DeltaLog log;
  private final DataFileReader<Run> reader;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Map<String, Run> parsed = new ConcurrentHashMap<>();
  private long named;
  private int format = Store.FORMAT_VERSION;
  private TableState state;
  private @Nullable String tornFile;

  RunsTable(DeltaLog log) {
    this.log = log;
    reader = new DataFileReader<>(log.store(), Tables.RUNS);
    named = lastOwnCommit();
    state = new TableState(log, named, Long.MIN_VALUE);
    state.torn().ifPresent(version -> tornFile = log.commitFile(version));
    Optional<String> damaged = list();
    if (damaged.isPresent()) {
      tornFile = damaged.get();
      named--;
      state = new TableState(log, named, Long.MIN_VALUE);
      index(state.completedFiles());
    }
  }

  /** Oldest first. */
  List<String> ids() {
    return List.copyOf(entries.keySet());
  }

  Optional<Run> run(String runId) {
    return Optional.ofNullable(entries.get(runId))
        .map(entry -> parsed.computeIfAbsent(runId, id -> entry.row().get()));
  }

  /** A run's place; -1 if it is not among the completed. */
  long sequenceOf(String runId) {
    return Optional.ofNullable(entries.get(runId)).map(Entry::sequence).orElse(-1L);
  }

  Optional<Stored<Run>> last() {
    return entries.keySet().stream()
        .reduce((earlier, later) -> later)
        .map(id -> new Stored<>(id, run(id).orElseThrow()));
  }

  int format() {
    return format;
  }

  TableState state() {
    return state;
  }

  /** The file that shows the last run to be torn, from the store's folder. */
  Optional<String> tornFile() {
    return Optional.ofNullable(tornFile);
  }

  /**
   * The table as it is now, unless a run has completed or someone has changed its rows since it was
   * read.
   */
  Optional<TableState> stateIfUnchanged() {
    return Optional.of(new TableState(log, state.latest(), Long.MIN_VALUE))
        .filter(TableState::isClean);
  }

  /**
   * A number that writers share only if they follow the same run, and that rises with every run.
   */
  long turn() {
    return named + 1;
  }

  long named() {
    return named;
  }

  private long lastOwnCommit() {
    NavigableSet<Long> versions = log.versions();
    for (long version : versions.descendingSet()) {
      if (log.commit(version)
          .filter(commit -> commit.stamp() != null && !commit.isUpkeep())
          .isPresent()) {
        return version;
      }
    }
    // The log's retention has taken all of ours, or the table is not ours at all.
    return versions.isEmpty() || versions.first() == 0 ? -1 : versions.first();
  }

  /** Lists the runs, unless the last has a torn file: then it gives that file. */
  private Optional<String> list() {
    if (state.latest() < 0) {
      return Optional.empty();
    }
    Snapshot latest = log.at(state.latest());
    checkFormat(TableLayout.of(Tables.RUNS, latest).format());
    List<DataFile> files = state.isClean() || named < 0 ? log.files(latest) : trustedOrLatest();
    Optional<String> damaged = tornFile != null ? Optional.empty() : tornRow(files);
    if (damaged.isPresent()) {
      return damaged;
    }
    index(files);
    return tornFile != null ? Optional.empty() : last().flatMap(this::tornCommitOf);
  }

  /**
   * If others changed the rows and the earlier ones are gone, what is left must do for a repair.
   */
  private List<DataFile> trustedOrLatest() {
    return state
        .filesBefore(Set.of(Partitions.ALL))
        .filter(files -> files.stream().allMatch(log::has))
        .orElseGet(state::latestFiles);
  }

  /** The file that our last commit added, if it is missing, cut short or filled with zeros. */
  private Optional<String> tornRow(List<DataFile> files) {
    Optional<Commit> last =
        log.store().exists(log.commitFile(named)) ? log.commit(named) : Optional.empty();
    List<String> added =
        last.filter(
                commit -> commit.stamp() != null && commit.stamp().purpose() == Stamp.Purpose.WRITE)
            .map(Commit::added)
            .orElse(List.of());
    return files.stream()
        .filter(file -> added.contains(file.path()) && isTorn(file))
        .findFirst()
        .map(file -> Tables.RUNS.name() + "/" + file.path());
  }

  /** A file that merely cannot be reached just now is an error, and not torn. */
  private boolean isTorn(DataFile file) {
    if (parses(file)) {
      return false;
    }
    if (!log.has(file)) {
      return true;
    }
    for (String part : file.parts()) {
      try (InputStream in = log.store().read(Tables.RUNS.name() + "/" + part)) {
        IOUtils.consume(in);
      } catch (IOException e) {
        throw StoreException.unreadable(log.store(), e);
      }
    }
    return !parses(file);
  }

  private boolean parses(DataFile file) {
    try {
      reader.cells(file, column -> true, cells -> {});
      return true;
    } catch (StoreException e) {
      return false;
    }
  }

  /**
   * The first release forced nothing to disk, so its last run may name a commit that never got
   * there.
   */
  private Optional<String> tornCommitOf(Stored<Run> last) {
    for (StoreTable<?> table :
        last.row().format() == 1 ? Tables.RESULTS : List.<StoreTable<?>>of()) {
      DeltaLog other = new DeltaLog(log.engine(), log.store(), table);
      long version = last.row().versionOf(table).orElse(-1);
      if (version >= 0
          && log.store().size(other.commitFile(version)) == 0
          && other.versions().last() == version) {
        return Optional.of(other.commitFile(version));
      }
    }
    return Optional.empty();
  }

  private void index(List<DataFile> files) {
    List<Entry> found = new ArrayList<>();
    Function<@Nullable Object[], Run> maker = Tables.RUNS.rowMaker();
    for (DataFile file : files) {
      // Our own file is named with its run, so the last is found without reading the rest.
      file.label()
          .ifPresentOrElse(
              label -> found.add(new Entry(label.runId(), label.number(), () -> onlyRow(file))),
              () ->
                  reader.cells(
                      file, column -> true, cells -> found.add(entry(cells.clone(), maker))));
    }
    entries.clear();
    found.stream()
        .sorted(Comparator.comparingLong(Entry::sequence))
        .forEach(entry -> entries.put(entry.runId(), entry));
  }

  private static Entry entry(@Nullable Object[] cells, Function<@Nullable Object[], Run> maker) {
    return new Entry(
        DataFileReader.runId(cells),
        cells[0] instanceof Long sequence ? sequence : -1,
        () -> maker.apply(cells));
  }

  private Run onlyRow(DataFile file) {
    List<Run> rows = new ArrayList<>();
    reader.read(file, rows::add);
    return rows.get(0);
  }

  private void checkFormat(int stated) {
    if (stated == 0 && named < 0) {
      throw new ForeignRunsTable(log.store().toString()).exception();
    }
    if (stated > Store.FORMAT_VERSION) {
      throw new NewerFormat(log.store().toString(), stated, Store.FORMAT_VERSION).exception();
    }
    format = Math.max(1, stated);
  }
}
