package co.baluarte.internal.store.record;

import static java.util.Objects.requireNonNull;

import co.baluarte.RefusedException;
import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.finding.Message;
import co.baluarte.internal.store.table.DataFileWriter;
import co.baluarte.internal.store.table.Fingerprint;
import co.baluarte.internal.store.table.SpareCopies;
import co.baluarte.internal.store.table.Stamp;
import co.baluarte.internal.store.table.StoreException;
import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.Stored;
import co.baluarte.internal.store.table.TableEditor;
import co.baluarte.internal.store.table.TableOutput;
import co.baluarte.internal.threads.Parallel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSError;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Writes a run whole or not at all: its files, then each table's commit, then its row in runs. */
public final class RunWriter {

  record AnotherRunWrote(String store) implements Line {}

  record Migrating(int format) implements Line {}

  record WaitingForRun() implements Line {}

  record UndoingRun(String run) implements Line {}

  record SettlingTables() implements Line {}

  record TakingRowsOut(List<String> tables) implements Line {}

  /** What one turn at writing does to the store, as it then stands. */
  interface Work {
    void on(Store completed) throws IOException;
  }

  private static final DateTimeFormatter ID_TIME =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final StoreLocation location;
  private final Supplier<JavaSparkContext> spark;
  private final Consumer<Message> progress;
  private final String runId = newRunId();

  /** Spark is asked for only if a table needs delta-spark. */
  public RunWriter(
      StoreLocation location, Supplier<JavaSparkContext> spark, Consumer<Message> progress) {
    this.location = location;
    this.spark = spark;
    this.progress = progress;
  }

  static String newRunId() {
    return ID_TIME.format(Instant.now()) + "-" + UUID.randomUUID().toString().substring(0, 6);
  }

  /** Returns the run's id. {@code run} is completed here with its sequence, time and versions. */
  public String write(Run run, List<TableOutput<?>> outputs) {
    return write(() -> run, outputs, null).runId();
  }

  /**
   * The same for a run that may rest on rows that it read from {@code earlier}. {@code run} is
   * called while the tables' files are written, and may refuse. Gives what it gave.
   */
  public Stored<Run> write(
      Supplier<Run> run, List<TableOutput<?>> outputs, @Nullable Store earlier) {
    AtomicReference<Run> described = new AtomicReference<>();
    inTurn(
        Store::requireSound,
        completed -> {
          if (earlier != null && completed.hasMovedSince(earlier)) {
            throw new TableEditor.LostRace(null);
          }
          described.set(commit(completed, run, outputs));
        });
    return new Stored<>(runId, requireNonNull(described.get()));
  }

  /**
   * Does some work on the store, alone if it has a lock. {@code check} comes first, and may refuse.
   */
  void inTurn(Work check, Work work) {
    Path folder = location.localFolder().orElse(null);
    try {
      if (folder == null) {
        withNoLock(check, work);
      } else {
        withLock(folder, check, work);
      }
    } catch (RefusedException | StoreException e) {
      throw e;
    } catch (TableEditor.LostRace e) {
      throw new StoreException(new AnotherRunWrote(location.toString()), null);
    } catch (IOException | RuntimeException | FSError e) {
      throw StoreException.unwritten(location, e);
    }
  }

  TableCommits commits(Store completed) {
    return new TableCommits(completed, runId, spark);
  }

  /** Gives the store the columns that it lacks. */
  void migrate(Store completed) throws IOException {
    if (completed.format() < Store.FORMAT_VERSION) {
      progress.accept(new Migrating(Store.FORMAT_VERSION));
      new Migration(completed, commits(completed)).bringTo(Store.FORMAT_VERSION, Tables.ALL);
    }
  }

  /** Commits the run's own row. {@code versions} are in the order of {@link Tables#RESULTS}. */
  void complete(
      Store completed,
      Run run,
      List<Long> versions,
      List<Run.TableWrite> writes,
      List<Run.KeptChange> kept)
      throws IOException {
    List<Run.TableVersion> named =
        IntStream.range(0, versions.size())
            .filter(table -> versions.get(table) >= 0)
            .mapToObj(
                table ->
                    new Run.TableVersion(
                        Tables.RESULTS.get(table).name(),
                        versions.get(table),
                        completed
                            .log(Tables.RESULTS.get(table))
                            .hashOf(versions.get(table))
                            .orElse(null)))
            .toList();
    long sequence = completed.lastSequence() + 1;
    Run row =
        run.completed(
            sequence,
            named,
            writes,
            Stream.concat(completed.keptChanges().stream(), kept.stream()).toList());
    commits(completed)
        .appendRun(
            new DataFileWriter<>(location, Tables.RUNS, runId, sequence)
                .write(List.of(row))
                .get(0)
                .file());
    try {
      SpareCopies.discard(location);
    } catch (IOException e) {
      LoggerFactory.getLogger(RunWriter.class).warn("The next run will delete the spare copies", e);
    }
  }

  private void withLock(Path folder, Work check, Work work) throws IOException {
    try (StoreLock lock = StoreLock.acquire(folder, () -> progress.accept(new WaitingForRun()))) {
      Store completed = opened(check);
      String interrupted = lock.interruptedRun();
      if (!interrupted.isEmpty() && completed.run(interrupted).isEmpty()) {
        progress.accept(new UndoingRun(interrupted));
        deleteFilesOf(interrupted, folder);
      }
      lock.mark(runId);
      try {
        work.on(completed);
      } catch (IOException | RuntimeException | FSError failure) {
        cleanUpAfter(failure, folder, lock);
        throw failure;
      }
      lock.mark("");
    }
  }

  private void cleanUpAfter(Throwable failure, Path folder, StoreLock lock) {
    try {
      Store completed = Store.open(location);
      if (completed.run(runId).isEmpty()) {
        // Files go first: on a full disk, the commits need their space.
        deleteFilesOf(runId, folder);
        Parallel.map(Tables.RESULTS, commits(completed)::settle);
      }
      lock.mark("");
    } catch (IOException | RuntimeException | FSError alsoFailed) {
      // The lock file still names this run, so the next one undoes it.
      failure.addSuppressed(alsoFailed);
    }
  }

  /**
   * With no lock, the first to commit to runs wins. Whoever acts last leaves the tables as it says.
   */
  private void withNoLock(Work check, Work work) throws IOException {
    Store before = opened(check);
    try {
      work.on(before);
    } catch (IOException | CompletionException e) {
      // The winner clears away the spare copies, also those that the loser is still making.
      Store now = Store.open(location);
      if (!now.lastRun().equals(before.lastRun()) && now.run(runId).isEmpty()) {
        throw new TableEditor.LostRace(e);
      }
      throw e;
    } finally {
      for (int attempt = 0; attempt < 5 && !settled(); attempt++) {
        progress.accept(new SettlingTables());
      }
    }
  }

  private boolean settled() {
    try {
      Store completed = Store.open(location);
      Parallel.map(Tables.RESULTS, commits(completed)::settle);
      return Store.open(location).lastRun().equals(completed.lastRun());
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(RunWriter.class)
          .warn("The tables are not as the last run left them", e);
      return e instanceof RefusedException;
    }
  }

  /** The store, checked, and with a torn last run taken out of {@code runs}. */
  private Store opened(Work check) throws IOException {
    Store completed = Store.open(location);
    check.on(completed);
    if (completed.tornRunNotice().isEmpty()) {
      return completed;
    }
    progress.accept(completed.tornRunNotice().get());
    TableState runs = completed.runs().state();
    TableCommits.dropTorn(runs);
    if (!runs.unfinished().isEmpty()) {
      commits(completed).restore(runs, runs.unfinished(), Stamp.Purpose.UNDO);
    }
    return Store.open(location);
  }

  private Run commit(Store completed, Supplier<Run> describe, List<TableOutput<?>> outputs)
      throws IOException {
    List<String> unfinished =
        Tables.RESULTS.stream()
            .filter(table -> !completed.state(table).unfinished().isEmpty())
            .map(StoreTable::name)
            .toList();
    if (!unfinished.isEmpty()) {
      progress.accept(new TakingRowsOut(unfinished));
    }
    List<List<DataFileWriter.Written>> written = new ArrayList<>();
    Run run;
    try {
      run =
          Parallel.beside(
              describe,
              () -> written.addAll(Parallel.map(outputs, output -> output.write(location, runId))));
      migrate(completed);
    } catch (RefusedException e) {
      discard(outputs, written);
      throw e;
    }
    List<StoreTable<?>> tables = outputs.stream().<StoreTable<?>>map(TableOutput::table).toList();
    TableCommits commits = commits(completed);
    List<Long> versions =
        Parallel.map(
            Tables.RESULTS,
            table -> {
              int output = tables.indexOf(table);
              return output < 0
                  ? commits.settle(table)
                  : commits.replace(
                      table,
                      outputs.get(output).replaces(),
                      written.get(output).stream().map(DataFileWriter.Written::file).toList());
            });
    List<Run.TableWrite> writes =
        IntStream.range(0, outputs.size())
            .mapToObj(output -> account(outputs.get(output), written.get(output)))
            .toList();
    complete(completed, run, versions, writes, List.of());
    return run;
  }

  /** A store with no lock has no later run to clear a refused one's files away. */
  private void discard(List<TableOutput<?>> outputs, List<List<DataFileWriter.Written>> written)
      throws IOException {
    for (int output = 0; output < written.size(); output++) {
      for (DataFileWriter.Written made : written.get(output)) {
        location.delete(outputs.get(output).table().name() + "/" + made.file().path());
      }
    }
  }

  static Run.TableWrite account(TableOutput<?> output, List<DataFileWriter.Written> files) {
    Map<List<String>, Fingerprint> partitions = new LinkedHashMap<>();
    files.forEach(
        made ->
            partitions.merge(made.file().partitionValues(), made.fingerprint(), Fingerprint::plus));
    return new Run.TableWrite(
        output.table().name(),
        output.replaces(),
        partitions.entrySet().stream()
            .map(entry -> new Run.PartitionRows(entry.getKey(), entry.getValue()))
            .toList());
  }

  private static void deleteFilesOf(String unfinishedRun, Path folder) throws IOException {
    for (StoreTable<?> table : Tables.ALL) {
      if (Files.isDirectory(folder.resolve(table.name()))) {
        try (Stream<Path> files = Files.walk(folder.resolve(table.name()))) {
          for (Path file :
              files
                  .filter(path -> path.getFileName().toString().startsWith(unfinishedRun + "_"))
                  .toList()) {
            Files.delete(file);
          }
        }
      }
    }
  }
}
