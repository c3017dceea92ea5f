package co.baluarte.internal.store.table;

import co.baluarte.internal.input.file.KernelFile;
import io.delta.kernel.Scan;
import io.delta.kernel.Snapshot;
import io.delta.kernel.TableManager;
import io.delta.kernel.data.Row;
import io.delta.kernel.engine.Engine;
import io.delta.kernel.exceptions.KernelEngineException;
import io.delta.kernel.exceptions.KernelException;
import io.delta.kernel.utils.CloseableIterator;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;

/** Reads one table's Delta log, through Delta Kernel, which starts no Spark job. */
public record DeltaLog(Engine engine, StoreLocation store, StoreTable<?> table) {
  private static final Pattern COMMIT_NAME = Pattern.compile("\\d{20}\\.json");
  private static final Pattern PLAIN_PATH = Pattern.compile("[\\w=./-]+");

  String folder() {
    return store.resolve(table.name());
  }

  /**
   * The versions whose commits are still there. Delta deletes those older than the table's
   * retention.
   */
  public NavigableSet<Long> versions() {
    return store.names(logFile("")).stream()
        .filter(COMMIT_NAME.asMatchPredicate())
        .map(name -> Long.parseLong(name.substring(0, 20)))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** A commit's file, from the store's folder. */
  public String commitFile(long version) {
    return logFile(String.format(Locale.ROOT, "%020d.json", version));
  }

  /** Empty if its file is torn. */
  public Optional<Commit> commit(long version) {
    return Commit.parse(table, version, text(version));
  }

  /** What tells a commit from another table's of the same version. Empty if it has expired. */
  public Optional<String> hashOf(long version) {
    return store.exists(commitFile(version))
        ? Optional.of(DigestUtils.sha256Hex(text(version)).substring(0, 16))
        : Optional.empty();
  }

  private String text(long version) {
    try (InputStream in = store.read(commitFile(version))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw StoreException.unreadable(store, e);
    }
  }

  /**
   * Deletes a torn last commit, with any checksum or checkpoint of its version, so that the version
   * can be written again.
   */
  public void dropTorn(long version) throws IOException {
    String commit = commitFile(version);
    String prefix =
        commit.substring(commit.lastIndexOf('/') + 1, commit.length() - "json".length());
    for (String name : store.names(logFile(""))) {
      if (name.contains(prefix) || name.contains("_last_checkpoint")) {
        store.delete(logFile(name));
      }
    }
  }

  /** Forces to disk what the log has gained since a version. delta-spark does not. */
  void forceAfter(long version) {
    String first = String.format(Locale.ROOT, "%020d", version + 1);
    try {
      for (String name : store.names(logFile(""))) {
        if (name.equals("_last_checkpoint")
            || (name.matches("\\d{20}\\..*") && name.compareTo(first) > 0)) {
          store.finish(logFile(name));
        }
      }
    } catch (IOException e) {
      throw StoreException.unwritten(store, e);
    }
  }

  public Snapshot at(long version) {
    try {
      return TableManager.loadSnapshot(folder()).atVersion(version).build(engine);
    } catch (KernelException | KernelEngineException | UncheckedIOException e) {
      throw StoreException.unreadableLog(store, table, e);
    }
  }

  /** A version's files; empty if the log no longer reaches back to it. Version -1 has none. */
  public Optional<List<DataFile>> filesIfKnown(long version) {
    try {
      return Optional.of(version < 0 ? List.of() : files(at(version)));
    } catch (StoreException e) {
      if (e.getCause() instanceof KernelException) {
        return Optional.empty();
      }
      throw e;
    }
  }

  public List<DataFile> files(Snapshot snapshot) {
    TableLayout layout = TableLayout.of(table, snapshot);
    Scan scan = snapshot.getScanBuilder().withReadSchema(layout.readSchema()).build();
    FileLister lister =
        new FileLister(
            layout, layout.storesColumnsPlainly(), KernelFile.of(scan.getScanState(engine)));
    List<DataFile> files = new ArrayList<>();
    try (CloseableIterator<Row> rows = KernelInternals.rows(scan.getScanFiles(engine, true))) {
      rows.forEachRemaining(row -> files.add(lister.file(row)));
    } catch (IOException | KernelEngineException | UncheckedIOException e) {
      throw StoreException.unreadableLog(store, table, e);
    }
    files.sort(
        Comparator.comparing((DataFile file) -> table.folder(file.partitionValues()))
            .thenComparing(DataFile::path));
    return files;
  }

  /** Whether all of a file is on disk. */
  public boolean has(DataFile file) {
    return file.parts().stream().allMatch(part -> store.exists(table.name() + "/" + part));
  }

  private String logFile(String name) {
    return table.name() + "/_delta_log/" + name;
  }

  private record FileLister(
      TableLayout layout, boolean plainColumns, Function<Row, KernelFile> readers) {
    DataFile file(Row row) {
      KernelInternals.LoggedFile logged = KernelInternals.loggedFile(row);
      Map<String, String> stored = logged.partitionValues();
      List<String> values =
          layout.table().partitions().stream()
              .map(column -> Objects.requireNonNullElse(stored.get(physicalName(column)), ""))
              .toList();
      String path = logged.path();
      boolean inItsFolder =
          PLAIN_PATH.matcher(path).matches()
              && path.substring(0, path.lastIndexOf('/') + 1).equals(layout.table().folder(values));
      DataFile.Special special =
          plainColumns && inItsFolder && !logged.hasDeletedRows()
              ? null
              : new DataFile.Special(
                  readers.apply(row), logged.hasDeletedRows(), logged.deletions());
      return new DataFile(path, values, logged.bytes(), logged.rows(), special);
    }

    private String physicalName(String column) {
      return layout.has(column)
          ? KernelInternals.physicalName(layout.schema().get(column))
          : column;
    }
  }
}
