package co.baluarte.internal.input.file;

import io.delta.kernel.Scan;
import io.delta.kernel.Snapshot;
import io.delta.kernel.data.ColumnarBatch;
import io.delta.kernel.data.FilteredColumnarBatch;
import io.delta.kernel.data.Row;
import io.delta.kernel.defaults.internal.json.JsonUtils;
import io.delta.kernel.engine.Engine;
import io.delta.kernel.engine.FileReadResult;
import io.delta.kernel.internal.InternalScanFileUtils;
import io.delta.kernel.internal.SnapshotImpl;
import io.delta.kernel.internal.actions.DeletionVectorDescriptor;
import io.delta.kernel.internal.data.ScanStateRow;
import io.delta.kernel.internal.types.DataTypeJsonSerDe;
import io.delta.kernel.internal.util.Utils;
import io.delta.kernel.utils.CloseableIterator;
import java.io.IOException;
import java.io.Serializable;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * One file of a Delta table, read through Kernel, which applies deletion vectors and column
 * mapping. Kernel's rows are held as JSON, so that a task can receive them.
 *
 * <p>Kernel has no public API for these steps. No other class of this module uses its internals.
 */
public record KernelFile(String scanState, String stateSchema, String scanFile)
    implements Serializable {
  /** Makes a scan's files from its rows. */
  public static Function<Row, KernelFile> of(Row scanState) {
    String state = JsonUtils.rowToJson(scanState);
    String schema = scanState.getSchema().toJson();
    return row -> new KernelFile(state, schema, JsonUtils.rowToJson(row));
  }

  /** The features that the table's protocol asks a reader to support. */
  static Set<String> readerFeatures(Snapshot snapshot) {
    return ((SnapshotImpl) snapshot).getProtocol().getReaderFeatures();
  }

  static String path(Row scanFile) {
    return InternalScanFileUtils.getAddFileStatus(scanFile).getPath();
  }

  static Map<String, String> partitionValues(Row scanFile) {
    return InternalScanFileUtils.getPartitionValues(scanFile);
  }

  /** Empty when the file has no deleted rows. */
  static String deletionVectorId(Row scanFile) {
    DeletionVectorDescriptor deleted =
        InternalScanFileUtils.getDeletionVectorDescriptorFromRow(scanFile);
    return deleted == null ? "" : deleted.getUniqueId();
  }

  public CloseableIterator<Row> rows(Engine engine) throws IOException {
    return Utils.intoRows(batches(engine));
  }

  CloseableIterator<FilteredColumnarBatch> batches(Engine engine) throws IOException {
    Row state =
        JsonUtils.rowFromJson(scanState, DataTypeJsonSerDe.deserializeStructType(stateSchema));
    Row file = JsonUtils.rowFromJson(scanFile, InternalScanFileUtils.SCAN_FILE_SCHEMA);
    CloseableIterator<ColumnarBatch> physical =
        engine
            .getParquetHandler()
            .readParquetFiles(
                Utils.singletonCloseableIterator(InternalScanFileUtils.getAddFileStatus(file)),
                ScanStateRow.getPhysicalDataReadSchema(state),
                Optional.empty())
            .map(FileReadResult::getData);
    return Scan.transformPhysicalData(engine, state, file, physical);
  }
}
