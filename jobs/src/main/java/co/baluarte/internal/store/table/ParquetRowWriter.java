package co.baluarte.internal.store.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Writes rows of cells to one Parquet file. */
public final class ParquetRowWriter implements Closeable {
  /** A row group is held in memory, and is the least that one task can read. */
  static final int ROWS_IN_GROUP = 125_000;

  private final ParquetFileWriter file;
  private final ColumnChunk[] chunks;
  private int rows;

  /** Opens a file with these columns, in the map's order. */
  public ParquetRowWriter(OutputFile output, Map<String, ColumnType> columns) throws IOException {
    MessageType schema =
        new MessageType(
            "baluarte",
            columns.entrySet().stream()
                .map(column -> column.getValue().parquet(column.getKey()))
                .toList());
    chunks =
        columns.entrySet().stream()
            .map(
                column ->
                    new ColumnChunk(
                        column.getValue(),
                        schema.getColumnDescription(new String[] {column.getKey()})))
            .toArray(ColumnChunk[]::new);
    int noPadding = 0;
    boolean pageChecksums = true;
    file =
        new ParquetFileWriter(
            output,
            schema,
            ParquetFileWriter.Mode.CREATE,
            output.defaultBlockSize(),
            noPadding,
            ParquetProperties.DEFAULT_COLUMN_INDEX_TRUNCATE_LENGTH,
            ParquetProperties.DEFAULT_STATISTICS_TRUNCATE_LENGTH,
            pageChecksums);
    file.start();
  }

  public void write(@Nullable Object[] cells) throws IOException {
    for (int column = 0; column < chunks.length; column++) {
      chunks[column].add(cells[column], 1);
    }
    countRows(1);
  }

  /** Writes {@code count} rows that have {@code cells}, except in the columns that vary. */
  void write(@Nullable Object[] cells, @Nullable List<?>[] varying, int count) throws IOException {
    for (int column = 0; column < chunks.length; column++) {
      List<?> own = varying[column];
      if (own == null) {
        chunks[column].add(cells[column], count);
      } else {
        chunks[column].addAll(own);
      }
    }
    countRows(count);
  }

  @Override
  public void close() throws IOException {
    try (file) {
      flush();
      file.end(Map.of());
    }
  }

  private void countRows(int added) throws IOException {
    rows += added;
    if (rows >= ROWS_IN_GROUP) {
      flush();
    }
  }

  private void flush() throws IOException {
    int held = rows;
    rows = 0;
    if (held > 0) {
      file.startBlock(held);
      for (ColumnChunk chunk : chunks) {
        chunk.flush(file, held);
      }
      file.endBlock();
    }
  }
}
