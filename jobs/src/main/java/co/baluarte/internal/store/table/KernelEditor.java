package co.baluarte.internal.store.table;

import io.delta.kernel.Operation;
import io.delta.kernel.Snapshot;
import io.delta.kernel.TableManager;
import io.delta.kernel.Transaction;
import io.delta.kernel.TransactionCommitResult;
import io.delta.kernel.commit.CommitFailedException;
import io.delta.kernel.data.Row;
import io.delta.kernel.exceptions.ConcurrentWriteException;
import io.delta.kernel.exceptions.TableAlreadyExistsException;
import io.delta.kernel.expressions.Column;
import io.delta.kernel.hook.PostCommitHook;
import io.delta.kernel.transaction.DataLayoutSpec;
import io.delta.kernel.types.StructType;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.FSError;
import org.slf4j.LoggerFactory;

/**
 * The fast writer, for tables that use no feature of Delta beyond those that we create them with.
 *
 * @param format the store format that a new table is marked with
 */
public record KernelEditor(DeltaLog log, Optional<Snapshot> base, int format)
    implements TableEditor {
  /** Delta forgets replaced rows after 30 days unless told otherwise, and replay shows them. */
  private static final String TEN_YEARS = "interval 3653 days";

  /**
   * Writer version 2 has two features, append-only tables and invariants. Every other needs a
   * higher one.
   */
  public static boolean understands(Snapshot snapshot) {
    return KernelInternals.hasProtocolAtMost(snapshot, 1, 2)
        && !Boolean.parseBoolean(snapshot.getTableProperties().get("delta.appendOnly"))
        && snapshot.getSchema().fields().stream()
            .allMatch(
                column ->
                    column.isNullable() && !column.getMetadata().contains("delta.invariants"));
  }

  @Override
  public long replace(
      Stamp stamp,
      Collection<Partitions> partitions,
      List<DataFile> replaced,
      List<DataFile> added) {
    long now = System.currentTimeMillis();
    Stream<Row> removals =
        replaced.stream().map(file -> KernelInternals.removeAction(log.table(), file, now));
    Stream<Row> additions =
        added.stream().map(file -> KernelInternals.addAction(log.table(), file, now));
    TransactionCommitResult result = commit(stamp, Stream.concat(removals, additions).toList());
    result.getPostCommitHooks().forEach(hook -> checkpoint(hook, result.getVersion()));
    return result.getVersion();
  }

  @Override
  public void restore(
      Stamp stamp, Collection<Partitions> partitions, long version, List<DataFile> earlier) {
    List<DataFile> present =
        log.files(base.orElseThrow()).stream()
            .filter(file -> Partitions.anyHolds(partitions, file.partitionValues()))
            .toList();
    replace(stamp, partitions, without(present, earlier), without(earlier, present));
  }

  @Override
  public void addColumns(Stamp stamp, List<Field> columns, int raisedTo) {
    Snapshot snapshot = base.orElseThrow();
    StructType schema =
        new StructType(
            Stream.concat(
                    snapshot.getSchema().fields().stream(),
                    columns.stream().map(TableLayout::column))
                .toList());
    Map<String, String> properties =
        Map.of(TableLayout.FORMAT_PROPERTY, Integer.toString(raisedTo));
    commit(stamp, List.of(KernelInternals.metadataAction(snapshot, schema, properties)));
  }

  private static List<DataFile> without(List<DataFile> files, List<DataFile> others) {
    Set<String> paths = others.stream().map(DataFile::path).collect(Collectors.toSet());
    return files.stream().filter(file -> !paths.contains(file.path())).toList();
  }

  private TransactionCommitResult commit(Stamp stamp, List<Row> actions) {
    try {
      Transaction transaction =
          base.isEmpty()
              ? creation(stamp)
              : base.get()
                  .buildUpdateTableTransaction(stamp.text(), Operation.WRITE)
                  .withMaxRetries(0)
                  .build(log.engine());
      return transaction.commit(log.engine(), KernelInternals.iterable(actions));
    } catch (RuntimeException e) {
      throw ExceptionUtils.getThrowableList(e).stream().anyMatch(KernelEditor::isConflict)
          ? new LostRace(e)
          : e;
    }
  }

  private static boolean isConflict(Throwable cause) {
    return cause instanceof ConcurrentWriteException
        || cause instanceof TableAlreadyExistsException
        || (cause instanceof CommitFailedException commit && commit.isConflict());
  }

  /** A checkpoint only speeds up reading, so the commit stands even if it cannot be written. */
  private void checkpoint(PostCommitHook hook, long version) {
    try {
      if (hook.getType() == PostCommitHook.PostCommitHookType.CHECKPOINT) {
        Set<String> live =
            log.files(log.at(version)).stream().map(DataFile::path).collect(Collectors.toSet());
        hook.threadSafeInvoke(new CheckpointEngine(log.engine(), live));
      }
    } catch (IOException | RuntimeException | FSError e) {
      LoggerFactory.getLogger(KernelEditor.class).warn("No checkpoint for {}", log.folder(), e);
    }
  }

  private Transaction creation(Stamp stamp) {
    List<Column> partitions = log.table().partitions().stream().map(Column::new).toList();
    return TableManager.buildCreateTableTransaction(
            log.folder(), TableLayout.schemaOf(log.table()), stamp.text())
        .withTableProperties(
            Map.of(
                "delta.logRetentionDuration",
                TEN_YEARS,
                "delta.deletedFileRetentionDuration",
                TEN_YEARS,
                TableLayout.FORMAT_PROPERTY,
                Integer.toString(format)))
        .withDataLayoutSpec(
            partitions.isEmpty()
                ? DataLayoutSpec.noDataLayout()
                : DataLayoutSpec.partitioned(partitions))
        .withMaxRetries(0)
        .build(log.engine());
  }
}
