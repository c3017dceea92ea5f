package co.baluarte.internal.store.table;

import io.delta.kernel.data.ColumnVector;
import io.delta.kernel.data.ColumnarBatch;
import io.delta.kernel.data.FilteredColumnarBatch;
import io.delta.kernel.engine.Engine;
import io.delta.kernel.engine.ExpressionHandler;
import io.delta.kernel.engine.FileReadResult;
import io.delta.kernel.engine.FileSystemClient;
import io.delta.kernel.engine.JsonHandler;
import io.delta.kernel.engine.ParquetHandler;
import io.delta.kernel.expressions.Column;
import io.delta.kernel.expressions.Predicate;
import io.delta.kernel.types.StructType;
import io.delta.kernel.utils.CloseableIterator;
import io.delta.kernel.utils.DataFileStatus;
import io.delta.kernel.utils.FileStatus;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The engine for writing a checkpoint. Kernel keeps the removal of a file that was added again, as
 * an undo or a RESTORE does. delta-spark then takes the file for removed, and its rows vanish
 * there. So this leaves such removals out.
 *
 * @param live the paths of the checkpointed version's files
 */
record CheckpointEngine(Engine engine, Set<String> live) implements Engine, ParquetHandler {
  @Override
  public void writeParquetFileAtomically(
      String path, CloseableIterator<FilteredColumnarBatch> actions) throws IOException {
    engine
        .getParquetHandler()
        .writeParquetFileAtomically(path, actions.map(this::withoutRemovalsOfLiveFiles));
  }

  private FilteredColumnarBatch withoutRemovalsOfLiveFiles(FilteredColumnarBatch actions) {
    ColumnarBatch batch = actions.getData();
    ColumnVector removals = batch.getColumnVector(batch.getSchema().indexOf("remove"));
    ColumnVector paths = removals.getChild(((StructType) removals.getDataType()).indexOf("path"));
    ColumnVector selected = actions.getSelectionVector().orElse(null);
    boolean[] kept = new boolean[batch.getSize()];
    for (int row = 0; row < kept.length; row++) {
      kept[row] =
          (selected == null || (!selected.isNullAt(row) && selected.getBoolean(row)))
              && (removals.isNullAt(row) || !live.contains(paths.getString(row)));
    }
    return new FilteredColumnarBatch(
        batch, Optional.of(getExpressionHandler().createSelectionVector(kept, 0, kept.length)));
  }

  @Override
  public CloseableIterator<FileReadResult> readParquetFiles(
      CloseableIterator<FileStatus> files, StructType schema, Optional<Predicate> filter)
      throws IOException {
    return engine.getParquetHandler().readParquetFiles(files, schema, filter);
  }

  @Override
  public CloseableIterator<DataFileStatus> writeParquetFiles(
      String folder, CloseableIterator<FilteredColumnarBatch> rows, List<Column> statistics)
      throws IOException {
    return engine.getParquetHandler().writeParquetFiles(folder, rows, statistics);
  }

  @Override
  public ParquetHandler getParquetHandler() {
    return this;
  }

  @Override
  public ExpressionHandler getExpressionHandler() {
    return engine.getExpressionHandler();
  }

  @Override
  public JsonHandler getJsonHandler() {
    return engine.getJsonHandler();
  }

  @Override
  public FileSystemClient getFileSystemClient() {
    return engine.getFileSystemClient();
  }
}
