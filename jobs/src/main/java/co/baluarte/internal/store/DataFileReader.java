package co.baluarte.internal.store;

import java.io.IOException;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.HadoopParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Reads a table's Parquet files back into its rows. A column that a file lacks reads as null. */
public record DataFileReader<R>(StoreLocation store, StoreTable<R> table) implements Serializable {
  public void read(DataFile file, Consumer<R> rows) {
    ParquetReadOptions options =
        ParquetReadOptions.builder(new HadoopParquetConfiguration(new Configuration(false)))
            .build();
    try (ParquetFileReader reader =
        ParquetFileReader.open(store.open(table.name() + "/" + file.path()), options)) {
      MessageType schema = reader.getFileMetaData().getSchema();
      RowMaker maker = new RowMaker(schema);
      for (PageReadStore group = reader.readNextRowGroup();
          group != null;
          group = reader.readNextRowGroup()) {
        RecordReader<R> records =
            new ColumnIOFactory().getColumnIO(schema).getRecordReader(group, maker);
        for (long row = 0; row < group.getRowCount(); row++) {
          rows.accept(records.read());
        }
      }
    } catch (IOException e) {
      throw new StoreException(
          store, "has lost a file of " + table.name() + ", to be restored from a backup", e);
    }
  }

  private final class RowMaker extends RecordMaterializer<R> {
    private final @Nullable Object[] cells = new Object[table.fields().size() + 1];
    private final Function<@Nullable Object[], R> maker = table.rowMaker();
    private final List<Converter> converters;

    RowMaker(MessageType schema) {
      List<String> names = table.fields().stream().map(Field::name).toList();
      converters =
          schema.getFields().stream()
              .map(field -> names.indexOf(field.getName()))
              .<Converter>map(
                  column ->
                      column < 0
                          ? new Cell(cells, names.size(), ColumnType.STRING)
                          : new Cell(cells, column, table.fields().get(column).type()))
              .toList();
    }

    @Override
    public R getCurrentRecord() {
      return maker.apply(cells);
    }

    @Override
    public GroupConverter getRootConverter() {
      return new GroupConverter() {
        @Override
        public Converter getConverter(int field) {
          return converters.get(field);
        }

        @Override
        public void start() {
          Arrays.fill(cells, null);
        }

        @Override
        public void end() {}
      };
    }
  }

  private static final class Cell extends PrimitiveConverter {
    private final @Nullable Object[] cells;
    private final int column;
    private final ColumnType type;

    Cell(@Nullable Object[] cells, int column, ColumnType type) {
      this.cells = cells;
      this.column = column;
      this.type = type;
    }

    @Override
    public void addBinary(Binary value) {
      cells[column] = value.toStringUsingUTF8();
    }

    @Override
    public void addBoolean(boolean value) {
      cells[column] = value;
    }

    @Override
    public void addDouble(double value) {
      cells[column] = value;
    }

    @Override
    public void addInt(int value) {
      cells[column] = type == ColumnType.DATE ? LocalDate.ofEpochDay(value) : value;
    }

    @Override
    public void addLong(long value) {
      cells[column] =
          type == ColumnType.TIMESTAMP ? Instant.EPOCH.plus(value, ChronoUnit.MICROS) : value;
    }
  }
}
