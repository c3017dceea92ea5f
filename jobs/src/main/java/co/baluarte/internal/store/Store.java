package co.baluarte.internal.store;

import co.baluarte.internal.method.finding.Refusal;
import io.delta.kernel.Snapshot;
import io.delta.kernel.defaults.engine.DefaultEngine;
import io.delta.kernel.engine.Engine;
import io.delta.kernel.exceptions.KernelException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The store as one completed run left it. Whatever a later, unfinished run wrote is not seen.
 *
 * <p>A run's row in {@code runs} is committed last, and names the version of every other table.
 */
public final class Store {
  record DayNotStressed(LocalDate date, boolean hasDays, String first, String last)
      implements Refusal {}

  record NoStressRun() implements Refusal {}

  record NewerFormat(String store, int format, int known) implements Refusal {}

  record ForeignRunsTable(String store) implements Refusal {}

  record NoCompletedRun(String store) implements Refusal {}

  /** Raised when a store written by this version could be misread by an earlier one. */
  public static final int FORMAT_VERSION = 1;

  private final StoreLocation location;
  private final Engine engine;
  private final Optional<Snapshot> runsSnapshot;
  private final List<DataFile> runFiles;
  private final Optional<Stored<Run>> head;
  private final Map<StoreTable<?>, List<DataFile>> files = new ConcurrentHashMap<>();

  private Store(StoreLocation location, Engine engine, Optional<Snapshot> runsSnapshot) {
    this.location = location;
    this.engine = engine;
    this.runsSnapshot = runsSnapshot;
    runsSnapshot.ifPresent(this::checkFormat);
    runFiles = runsSnapshot.map(log(Tables.RUNS)::files).orElse(List.of());
    // A run's file is named with its place in the sequence, so the last is found without reading
    // the rest.
    head = runFiles.stream().max(Comparator.comparingLong(DataFile::number)).map(this::readRun);
  }

  /** The store after its last completed run. It may have none. */
  public static Store open(StoreLocation location) {
    Engine engine = DefaultEngine.create(location.hadoop());
    try {
      return new Store(location, engine, new DeltaLog(engine, location, Tables.RUNS).latest());
    } catch (KernelException | UncheckedIOException e) {
      throw new StoreException(location, "has a runs table that cannot be read", e);
    }
  }

  /** The same, refused if no run has completed. */
  public static Store openExisting(StoreLocation location) {
    Store store = open(location);
    if (store.head.isEmpty()) {
      throw new NoCompletedRun(location.toString()).exception();
    }
    return store;
  }

  /** The store as it was when a run completed, even if later runs replaced its rows. */
  public Store asOf(Run run) {
    return new Store(location, engine, Optional.of(log(Tables.RUNS).at(run.sequence())));
  }

  public StoreLocation location() {
    return location;
  }

  public Optional<Stored<Run>> lastRun() {
    return head;
  }

  public Optional<Run> run(String runId) {
    return runFiles.stream()
        .filter(file -> file.runId().equals(runId))
        .findFirst()
        .map(file -> readRun(file).row());
  }

  /** The ids of the completed runs, oldest first. */
  public List<String> runIds() {
    return runFiles.stream()
        .sorted(Comparator.comparingLong(DataFile::number))
        .map(DataFile::runId)
        .toList();
  }

  public List<DataFile> files(StoreTable<?> table, Partitions slice) {
    return files.computeIfAbsent(table, this::list).stream().filter(slice::holds).toList();
  }

  /** The dates that a table has rows for, without reading any. */
  public NavigableSet<LocalDate> dates(StoreTable<?> table) {
    return files(table, Partitions.ALL).stream()
        .map(file -> LocalDate.parse(file.partitionValues().get(0)))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** A day that has stress results; with none asked for, the last. */
  public LocalDate stressedDay(@Nullable LocalDate asked) {
    NavigableSet<LocalDate> days = dates(Tables.MEMBER_RISK);
    if (asked == null && days.isEmpty()) {
      throw new NoStressRun().exception();
    }
    if (asked != null && !days.contains(asked)) {
      String first = String.valueOf(days.ceiling(LocalDate.MIN));
      String last = String.valueOf(days.floor(LocalDate.MAX));
      throw new DayNotStressed(asked, !days.isEmpty(), first, last).exception();
    }
    return asked == null ? days.last() : asked;
  }

  /** The run that wrote some partitions; the latest, if several did. */
  public Optional<Stored<Run>> writerOf(StoreTable<?> table, Partitions slice) {
    Set<String> writers =
        files(table, slice).stream().map(DataFile::runId).collect(Collectors.toSet());
    return runFiles.stream()
        .filter(file -> writers.contains(file.runId()))
        .max(Comparator.comparingLong(DataFile::number))
        .map(this::readRun);
  }

  /** Streams the rows of some partitions on this JVM, in no particular order. */
  public <R> void forEach(StoreTable<R> table, Partitions slice, Consumer<R> rows) {
    DataFileReader<R> reader = new DataFileReader<>(location, table);
    files(table, slice).forEach(file -> reader.read(file, rows));
  }

  public <R> List<R> read(StoreTable<R> table, Partitions slice) {
    List<R> rows = new ArrayList<>();
    forEach(table, slice, rows::add);
    return rows;
  }

  DeltaLog log(StoreTable<?> table) {
    return new DeltaLog(engine, location, table);
  }

  Optional<Snapshot> runsSnapshot() {
    return runsSnapshot;
  }

  OptionalLong versionOf(StoreTable<?> table) {
    return head.isEmpty() ? OptionalLong.empty() : head.get().row().versionOf(table);
  }

  private List<DataFile> list(StoreTable<?> table) {
    if (table.equals(Tables.RUNS)) {
      return runFiles;
    }
    OptionalLong version = versionOf(table);
    try {
      return version.isEmpty()
          ? List.of()
          : log(table).files(log(table).at(version.getAsLong())).stream()
              .sorted(Comparator.comparing(DataFile::path))
              .toList();
    } catch (KernelException | UncheckedIOException e) {
      throw new StoreException(
          location,
          "has lost version "
              + version.orElse(0)
              + " of "
              + table.name()
              + ", to be restored from a backup",
          e);
    }
  }

  private Stored<Run> readRun(DataFile file) {
    List<Run> runs = new ArrayList<>();
    new DataFileReader<>(location, Tables.RUNS).read(file, runs::add);
    return new Stored<>(file.runId(), runs.get(0));
  }

  private void checkFormat(Snapshot runs) {
    String format = runs.getTableProperties().getOrDefault(DeltaLog.FORMAT_PROPERTY, "");
    if (!format.matches("\\d{1,9}")) {
      throw new ForeignRunsTable(location.toString()).exception();
    }
    if (Integer.parseInt(format) > FORMAT_VERSION) {
      throw new NewerFormat(location.toString(), Integer.parseInt(format), FORMAT_VERSION)
          .exception();
    }
  }
}
