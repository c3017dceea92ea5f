package co.baluarte.internal.store.table;

import io.delta.kernel.Snapshot;
import io.delta.kernel.data.FilteredColumnarBatch;
import io.delta.kernel.data.Row;
import io.delta.kernel.internal.InternalScanFileUtils;
import io.delta.kernel.internal.actions.AddFile;
import io.delta.kernel.internal.actions.DeletionVectorDescriptor;
import io.delta.kernel.internal.actions.Protocol;
import io.delta.kernel.internal.actions.SingleAction;
import io.delta.kernel.internal.types.DataTypeJsonSerDe;
import io.delta.kernel.internal.util.ColumnMapping;
import io.delta.kernel.internal.util.Utils;
import io.delta.kernel.internal.util.VectorUtils;
import io.delta.kernel.statistics.DataFileStatistics;
import io.delta.kernel.types.StructField;
import io.delta.kernel.types.StructType;
import io.delta.kernel.utils.CloseableIterable;
import io.delta.kernel.utils.CloseableIterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that the store takes from Delta Kernel's internal classes, which any release of Delta may
 * change. Kernel's public API only appends, and does not describe the files that a scan finds.
 */
final class KernelInternals {
  /**
   * A file as the log describes it.
   *
   * @param partitionValues by the columns' physical names
   * @param rows 0 if the log does not say
   * @param deletions its deletion vector's file, if it has one in the table's folder
   */
  record LoggedFile(
      String path,
      Map<String, String> partitionValues,
      long bytes,
      long rows,
      boolean hasDeletedRows,
      @Nullable String deletions) {}

  private KernelInternals() {}

  static CloseableIterator<Row> rows(CloseableIterator<FilteredColumnarBatch> batches) {
    return Utils.intoRows(batches);
  }

  static LoggedFile loggedFile(Row scanned) {
    AddFile add = new AddFile(scanned.getStruct(InternalScanFileUtils.ADD_FILE_ORDINAL));
    Optional<DeletionVectorDescriptor> deleted = add.getDeletionVector();
    return new LoggedFile(
        add.getPath(),
        InternalScanFileUtils.getPartitionValues(scanned),
        add.getSize(),
        add.getNumRecords().orElse(0L),
        deleted.isPresent(),
        deleted
            .filter(
                vector -> vector.getStorageType().equals(DeletionVectorDescriptor.UUID_DV_MARKER))
            .map(vector -> vector.getAbsolutePath("/").substring(1))
            .orElse(null));
  }

  /** The name that a column has in the files, which differs if the table maps its columns. */
  static String physicalName(StructField column) {
    return ColumnMapping.getPhysicalName(column);
  }

  static StructType parseSchema(String json) {
    return DataTypeJsonSerDe.deserializeStructType(json);
  }

  static boolean hasProtocolAtMost(Snapshot snapshot, int reader, int writer) {
    Protocol protocol = snapshot.getProtocol();
    return protocol.getMinReaderVersion() <= reader && protocol.getMinWriterVersion() <= writer;
  }

  static Row addAction(StoreTable<?> table, DataFile file, long now) {
    return SingleAction.createAddFileSingleAction(addFile(table, file, now));
  }

  static Row removeAction(StoreTable<?> table, DataFile file, long now) {
    return SingleAction.createRemoveFileSingleAction(
        new AddFile(addFile(table, file, now)).toRemoveFileRow(true, Optional.of(now)));
  }

  /** Gives a table a new schema, and some properties on top of those that it has. */
  static Row metadataAction(Snapshot base, StructType schema, Map<String, String> properties) {
    return SingleAction.createMetadataSingleAction(
        base.getMetadata().withNewSchema(schema).withMergedConfiguration(properties).toRow());
  }

  static CloseableIterable<Row> iterable(List<Row> actions) {
    return CloseableIterable.inMemoryIterable(Utils.toCloseableIterator(actions.iterator()));
  }

  private static Row addFile(StoreTable<?> table, DataFile file, long now) {
    Map<String, @Nullable String> values = new LinkedHashMap<>();
    for (String column : table.partitions()) {
      String value = file.partitionValues().get(values.size());
      values.put(column, value.isEmpty() ? null : value);
    }
    // Another tool's file may come with no count of its rows.
    Optional<DataFileStatistics> statistics =
        Optional.of(file.rows())
            .filter(rows -> rows > 0)
            .map(
                rows ->
                    new DataFileStatistics(rows, Map.of(), Map.of(), Map.of(), Optional.empty()));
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
        statistics);
  }
}
