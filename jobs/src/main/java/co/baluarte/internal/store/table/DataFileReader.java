package co.baluarte.internal.store.table;

import co.baluarte.internal.input.file.KernelFile;
import co.baluarte.internal.input.file.ParquetRows;
import io.delta.kernel.data.Row;
import io.delta.kernel.defaults.engine.DefaultEngine;
import io.delta.kernel.exceptions.KernelEngineException;
import io.delta.kernel.types.DataType;
import io.delta.kernel.types.DateType;
import io.delta.kernel.types.IntegerType;
import io.delta.kernel.utils.CloseableIterator;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.parquet.ParquetRuntimeException;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table's files back into its rows. A column that a file lacks reads as null, and one that
 * is not ours is skipped.
 */
public record DataFileReader<R>(StoreLocation store, StoreTable<R> table) implements Serializable {
  public void read(DataFile file, Consumer<R> rows) {
    readStored(file, stored -> rows.accept(stored.row()));
  }

  public void readStored(DataFile file, Consumer<Stored<R>> rows) {
    Function<@Nullable Object[], R> maker = table.rowMaker();
    cells(
        file, column -> true, cells -> rows.accept(new Stored<>(runId(cells), maker.apply(cells))));
  }

  public List<R> readWhere(DataFile file, String column, Set<String> wanted) {
    int place = List.copyOf(table.columns().keySet()).indexOf(column);
    Function<@Nullable Object[], R> maker = table.rowMaker();
    List<R> rows = new ArrayList<>();
    cells(
        file,
        any -> true,
        cells -> {
          if (wanted.contains(String.valueOf(cells[place]))) {
            rows.add(maker.apply(cells));
          }
        });
    return rows;
  }

  /** The runs that wrote a file's rows. */
  public Set<String> writers(DataFile file) {
    Set<String> writers = new HashSet<>();
    file.label()
        .ifPresentOrElse(
            label -> writers.add(label.runId()),
            () -> cells(file, StoreTable.RUN_ID::equals, cells -> writers.add(runId(cells))));
    return writers;
  }

  public static String runId(@Nullable Object[] cells) {
    return String.valueOf(cells[cells.length - 1]);
  }

  /**
   * Gives each row's cells, in the order of the table's columns, in one array that is reused. Those
   * not wanted may be null.
   */
  public void cells(DataFile file, Predicate<String> wanted, Consumer<@Nullable Object[]> rows) {
    DataFile.Special special = file.special();
    try {
      if (special == null) {
        asPlainParquet(file, wanted, rows);
      } else {
        throughKernel(special.reader(), rows);
      }
    } catch (IOException
        | UncheckedIOException
        | KernelEngineException
        | ParquetRuntimeException e) {
      throw StoreException.lostFile(store, table, file, e);
    }
  }

  private void asPlainParquet(
      DataFile file, Predicate<String> wanted, Consumer<@Nullable Object[]> rows)
      throws IOException {
    List<String> names = List.copyOf(table.columns().keySet());
    List<ColumnType> types = List.copyOf(table.columns().values());
    @Nullable Object[] cells = new Object[names.size()];
    // Other writers leave the partition's values out of the file.
    for (int level = 0; level < file.partitionValues().size(); level++) {
      int column = names.indexOf(table.partitions().get(level));
      String value = file.partitionValues().get(level);
      cells[column] = types.get(column) == ColumnType.DATE ? LocalDate.parse(value) : value;
    }
    try (ParquetFileReader parquet = open(store.open(table.name() + "/" + file.path()))) {
      ParquetRows stored = new ParquetRows(parquet, 0, parquet.getRowGroups().size(), cells);
      for (Type field : parquet.getFileMetaData().getSchema().getFields()) {
        int column = names.indexOf(field.getName());
        if (column >= 0 && wanted.test(field.getName())) {
          ColumnType type = types.get(column);
          stored.select(field, column, value -> cell(value, type));
        }
      }
      while (stored.next()) {
        rows.accept(cells);
      }
    }
  }

  private static ParquetFileReader open(InputFile file) throws IOException {
    try {
      return ParquetRows.open(file);
    } catch (RuntimeException e) {
      // Parquet reports a file that is cut short with a bare RuntimeException.
      throw new IOException("It is not a whole Parquet file");
    }
  }

  private static Object cell(Object value, ColumnType type) {
    if (value instanceof LocalDateTime time) {
      return time.toInstant(ZoneOffset.UTC);
    }
    return value instanceof Long whole ? type.ofWhole(whole) : value;
  }

  private void throughKernel(KernelFile file, Consumer<@Nullable Object[]> rows)
      throws IOException {
    List<Map.Entry<String, ColumnType>> columns = List.copyOf(table.columns().entrySet());
    @Nullable Object[] cells = new Object[columns.size()];
    try (CloseableIterator<Row> read = file.rows(DefaultEngine.create(store.hadoop()))) {
      while (read.hasNext()) {
        Row row = read.next();
        Arrays.setAll(cells, at -> cell(row, columns.get(at).getKey(), columns.get(at).getValue()));
        rows.accept(cells);
      }
    }
  }

  private static @Nullable Object cell(Row row, String column, ColumnType type) {
    int at = row.getSchema().indexOf(column);
    if (at < 0 || row.isNullAt(at)) {
      return null;
    }
    DataType stored = row.getSchema().at(at).getDataType();
    return switch (type) {
      case STRING -> row.getString(at);
      case DOUBLE -> row.getDouble(at);
      case BOOLEAN -> row.getBoolean(at);
      case DATE, INT, BIGINT, TIMESTAMP ->
          type.ofWhole(
              stored instanceof IntegerType || stored instanceof DateType
                  ? row.getInt(at)
                  : row.getLong(at));
    };
  }
}
