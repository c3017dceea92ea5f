package co.baluarte.internal.store;

import io.delta.kernel.Operation;
import io.delta.kernel.Snapshot;
import io.delta.kernel.TableManager;
import io.delta.kernel.Transaction;
import io.delta.kernel.TransactionCommitResult;
import io.delta.kernel.commit.CommitFailedException;
import io.delta.kernel.data.FilteredColumnarBatch;
import io.delta.kernel.data.Row;
import io.delta.kernel.engine.Engine;
import io.delta.kernel.exceptions.ConcurrentWriteException;
import io.delta.kernel.exceptions.TableAlreadyExistsException;
import io.delta.kernel.exceptions.TableNotFoundException;
import io.delta.kernel.expressions.Column;
import io.delta.kernel.hook.PostCommitHook;
import io.delta.kernel.internal.InternalScanFileUtils;
import io.delta.kernel.internal.actions.AddFile;
import io.delta.kernel.internal.actions.SingleAction;
import io.delta.kernel.internal.util.Utils;
import io.delta.kernel.internal.util.VectorUtils;
import io.delta.kernel.statistics.DataFileStatistics;
import io.delta.kernel.transaction.DataLayoutSpec;
import io.delta.kernel.types.FieldMetadata;
import io.delta.kernel.types.StructType;
import io.delta.kernel.utils.CloseableIterable;
import io.delta.kernel.utils.CloseableIterator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.FSError;

/**
 * One table's Delta log, read and committed through Delta Kernel, which starts no Spark job.
 *
 * <p>Kernel's public API only appends, so the actions that replace files are made with its internal
 * classes. They are used here alone.
 */
final class DeltaLog {
  static final String FORMAT_PROPERTY = "baluarte.formatVersion";

  /** Delta forgets replaced rows after 30 days unless told otherwise, and replay needs them. */
  private static final String TEN_YEARS = "interval 3653 days";

  private static final String ENGINE_NAME = "Baluarte";

  private final Engine engine;
  private final StoreTable<?> table;
  private final StoreLocation store;

  DeltaLog(Engine engine, StoreLocation store, StoreTable<?> table) {
    this.engine = engine;
    this.table = table;
    this.store = store;
  }

  Optional<Snapshot> latest() {
    try {
      return store.exists(table.name() + "/_delta_log")
          ? Optional.of(TableManager.loadSnapshot(store.resolve(table.name())).build(engine))
          : Optional.empty();
    } catch (TableNotFoundException e) {
      return Optional.empty();
    }
  }

  Snapshot at(long version) {
    return TableManager.loadSnapshot(store.resolve(table.name())).atVersion(version).build(engine);
  }

  List<DataFile> files(Snapshot snapshot) {
    List<DataFile> files = new ArrayList<>();
    CloseableIterator<FilteredColumnarBatch> batches =
        snapshot.getScanBuilder().build().getScanFiles(engine, true);
    try (CloseableIterator<Row> rows = Utils.intoRows(batches)) {
      rows.forEachRemaining(
          row -> {
            AddFile add = new AddFile(row.getStruct(InternalScanFileUtils.ADD_FILE_ORDINAL));
            Map<String, String> values = InternalScanFileUtils.getPartitionValues(row);
            files.add(
                new DataFile(
                    add.getPath(),
                    table.partitions().stream().map(values::get).toList(),
                    add.getSize(),
                    add.getNumRecords().orElse(0L)));
          });
    } catch (IOException e) {
      throw new StoreException(store, "cannot be read", e);
    }
    return files;
  }

  /**
   * Commits the version after {@code base}, or creates the table. Fails if another got there first.
   */
  long commit(Optional<Snapshot> base, Collection<DataFile> added, Collection<DataFile> removed)
      throws IOException {
    long now = System.currentTimeMillis();
    List<Row> actions = new ArrayList<>();
    removed.forEach(
        file ->
            actions.add(
                SingleAction.createRemoveFileSingleAction(
                    new AddFile(addAction(file, now)).toRemoveFileRow(true, Optional.of(now)))));
    added.forEach(
        file -> actions.add(SingleAction.createAddFileSingleAction(addAction(file, now))));
    Transaction transaction =
        base.map(
                snapshot ->
                    snapshot
                        .buildUpdateTableTransaction(ENGINE_NAME, Operation.WRITE)
                        .withMaxRetries(0)
                        .build(engine))
            .orElseGet(this::creation);
    TransactionCommitResult result =
        transaction.commit(
            engine,
            CloseableIterable.inMemoryIterable(Utils.toCloseableIterator(actions.iterator())));
    checkpoint(result);
    return result.getVersion();
  }

  /** Whether a commit failed because another writer took its version first. */
  static boolean lostRace(Throwable failure) {
    return ExceptionUtils.getThrowableList(failure).stream()
        .anyMatch(
            cause ->
                cause instanceof ConcurrentWriteException
                    || cause instanceof TableAlreadyExistsException
                    || (cause instanceof CommitFailedException commit && commit.isConflict()));
  }

  /** A checkpoint only speeds up reading, so the commit stands even if it cannot be written. */
  private void checkpoint(TransactionCommitResult result) {
    for (PostCommitHook hook : result.getPostCommitHooks()) {
      try {
        if (hook.getType() == PostCommitHook.PostCommitHookType.CHECKPOINT) {
          hook.threadSafeInvoke(engine);
        }
      } catch (IOException | RuntimeException | FSError e) {
        org.slf4j.LoggerFactory.getLogger(DeltaLog.class)
            .warn("No checkpoint was written for {}", table.name(), e);
      }
    }
  }

  private Transaction creation() {
    List<Column> partitions = table.partitions().stream().map(Column::new).toList();
    return TableManager.buildCreateTableTransaction(
            store.resolve(table.name()), schema(), ENGINE_NAME)
        .withTableProperties(
            Map.of(
                "delta.logRetentionDuration",
                TEN_YEARS,
                "delta.deletedFileRetentionDuration",
                TEN_YEARS,
                FORMAT_PROPERTY,
                Integer.toString(Store.FORMAT_VERSION)))
        .withDataLayoutSpec(
            partitions.isEmpty()
                ? DataLayoutSpec.noDataLayout()
                : DataLayoutSpec.partitioned(partitions))
        .withMaxRetries(0)
        .build(engine);
  }

  private StructType schema() {
    StructType schema = new StructType();
    for (Field field : table.fields()) {
      schema = schema.add(field.name(), field.type().delta(), true, comment(field.comment()));
    }
    return schema.add(
        StoreTable.RUN_ID, ColumnType.STRING.delta(), true, comment(StoreTable.RUN_ID_COMMENT));
  }

  private static FieldMetadata comment(String text) {
    return FieldMetadata.builder().putString("comment", text).build();
  }

  private Row addAction(DataFile file, long now) {
    Map<String, String> values = new LinkedHashMap<>();
    table
        .partitions()
        .forEach(column -> values.put(column, file.partitionValues().get(values.size())));
    return AddFile.createAddFileRow(
        new StructType(),
        file.path(),
        VectorUtils.stringStringMapValue(values),
        file.bytes(),
        now,
        true,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.of(
            new DataFileStatistics(file.rows(), Map.of(), Map.of(), Map.of(), Optional.empty())));
  }
}
