package co.baluarte.internal.store.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.parquet.hadoop.ParquetWriter;
import org.jspecify.annotations.Nullable;

/** The files that one task writes for a table: a new one whenever the rows' partition changes. */
final class PartitionFiles<R> implements Closeable {
  private record OpenFile(
      String path,
      List<String> values,
      ParquetWriter<@Nullable Object[]> rows,
      Fingerprint.Sum sum) {}

  private final DataFileWriter<R> run;
  private final List<Field> fields;
  private final Map<String, ColumnType> columns;
  private final int[] partitionColumns;
  private final List<DataFileWriter.Written> finished = new ArrayList<>();

  /** The current row's, with {@code run_id} last. */
  private final @Nullable Object[] cells;

  private @Nullable Object[] firstInFile = {};
  private @Nullable OpenFile open;

  PartitionFiles(DataFileWriter<R> run) {
    this.run = run;
    fields = run.table().fields();
    columns = run.table().columns();
    partitionColumns = run.table().partitionFields().stream().mapToInt(fields::indexOf).toArray();
    cells = new Object[columns.size()];
    cells[fields.size()] = run.runId();
  }

  void add(R row) throws IOException {
    OpenFile file = moveTo(row);
    file.rows().write(cells);
    file.sum().add(cells);
  }

  /** Closes the last file, and gives them all. */
  List<DataFileWriter.Written> finish() throws IOException {
    OpenFile file = open;
    if (file != null) {
      close();
      long bytes = run.store().finish(run.table().name() + "/" + file.path());
      Fingerprint all = file.sum().total();
      finished.add(
          new DataFileWriter.Written(
              new DataFile(file.path(), file.values(), bytes, all.rows(), null), all));
    }
    return finished;
  }

  @Override
  public void close() throws IOException {
    OpenFile file = open;
    open = null;
    if (file != null) {
      file.rows().close();
    }
  }

  /** Takes a row's cells, and gives the file that they belong in. */
  private OpenFile moveTo(R row) throws IOException {
    for (int column = 0; column < fields.size(); column++) {
      cells[column] = fields.get(column).cell(row);
    }
    if (open != null && isInOpenPartition()) {
      return open;
    }
    long number = run.firstNumber() + finish().size();
    firstInFile = cells.clone();
    List<String> values =
        Arrays.stream(partitionColumns).mapToObj(column -> String.valueOf(cells[column])).toList();
    String path = run.table().folder(values) + DataFile.name(run.runId(), number);
    ParquetWriter<@Nullable Object[]> rows =
        CellWriteSupport.open(
            run.store().create(run.table().name() + "/" + path), columns, "account");
    open = new OpenFile(path, values, rows, new Fingerprint.Sum(fields));
    return open;
  }

  private boolean isInOpenPartition() {
    for (int column : partitionColumns) {
      if (!Objects.equals(firstInFile[column], cells[column])) {
        return false;
      }
    }
    return true;
  }
}
