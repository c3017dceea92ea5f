package co.baluarte.internal.store;

import co.baluarte.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSError;

/** Writes a run whole or not at all: its files, then each table's commit, then its row in runs. */
public final class RunWriter {
  private static final DateTimeFormatter ID_TIME =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final StoreLocation location;
  private final Consumer<String> progress;
  private final String runId =
      ID_TIME.format(Instant.now()) + "-" + UUID.randomUUID().toString().substring(0, 6);

  public RunWriter(StoreLocation location, Consumer<String> progress) {
    this.location = location;
    this.progress = progress;
  }

  /** Returns the run's id. {@code run} is completed here with its sequence, time and versions. */
  public String write(Run run, List<TableOutput<?>> outputs) {
    Path folder = location.localFolder().orElse(null);
    try {
      if (folder == null) {
        writeUnlocked(run, outputs);
      } else {
        writeLocked(folder, run, outputs);
      }
      return runId;
    } catch (RefusedException | StoreException e) {
      throw e;
    } catch (IOException | RuntimeException | FSError e) {
      // Hadoop reports a full local disk as an Error.
      if (DeltaLog.lostRace(e)) {
        throw new StoreException(
            "Another run wrote to the store "
                + location
                + " at the same time, so this one was not stored. Run it again.");
      }
      throw new StoreException(
          location,
          "could not be written. Its completed runs are intact; free space or allow writing, and"
              + " run again. The cause",
          e);
    }
  }

  private void writeLocked(Path folder, Run run, List<TableOutput<?>> outputs) throws IOException {
    try (StoreLock lock =
        StoreLock.acquire(
            folder, () -> progress.accept("Waiting for another run to finish writing"))) {
      Store completed = Store.open(location);
      String interrupted = lock.interruptedRun();
      if (!interrupted.isEmpty() && completed.run(interrupted).isEmpty()) {
        progress.accept("Undoing the unfinished run " + interrupted);
        undo(completed, folder, interrupted);
      }
      lock.mark(runId);
      try {
        commit(completed, run, outputs);
      } catch (IOException | RuntimeException | FSError failure) {
        try {
          if (Store.open(location).run(runId).isEmpty()) {
            undo(completed, folder, runId);
          }
          lock.mark("");
        } catch (IOException | RuntimeException | FSError alsoFailed) {
          // The lock file still names this run, so the next one undoes it.
          failure.addSuppressed(alsoFailed);
        }
        throw failure;
      }
      lock.mark("");
    }
  }

  /**
   * With no lock, the first to commit to runs wins. Whoever acts last leaves the tables as it says.
   */
  private void writeUnlocked(Run run, List<TableOutput<?>> outputs) throws IOException {
    try {
      commit(Store.open(location), run, outputs);
    } finally {
      settle();
    }
  }

  private void settle() {
    for (int attempt = 0; attempt < 5; attempt++) {
      try {
        Store completed = Store.open(location);
        TableCommits.apply(completed, Map.of());
        if (Store.open(location).lastRun().equals(completed.lastRun())) {
          return;
        }
      } catch (RuntimeException e) {
        org.slf4j.LoggerFactory.getLogger(RunWriter.class)
            .warn("The tables were not brought in line with the last completed run", e);
      }
    }
  }

  private void commit(Store completed, Run run, List<TableOutput<?>> outputs) throws IOException {
    List<List<DataFile>> files = Parallel.map(outputs, output -> output.write(location, runId));
    Map<StoreTable<?>, TableCommits.Change> changes = new HashMap<>();
    for (int output = 0; output < outputs.size(); output++) {
      changes.put(
          outputs.get(output).table(),
          new TableCommits.Change(outputs.get(output).replaces(), files.get(output)));
    }
    List<Run.TableVersion> versions = TableCommits.apply(completed, changes);
    long sequence = completed.runsSnapshot().map(snapshot -> snapshot.getVersion() + 1).orElse(0L);
    List<DataFile> row =
        new DataFileWriter<>(location, Tables.RUNS, runId, sequence)
            .write(List.of(run.completed(sequence, versions)));
    completed.log(Tables.RUNS).commit(completed.runsSnapshot(), row, List.of());
  }

  private static void undo(Store completed, Path folder, String unfinishedRun) throws IOException {
    // Files go first: on a full disk, the commits need their space.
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
    TableCommits.apply(completed, Map.of());
  }
}
