package co.baluarte.internal.store.table;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.JulianFields;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.HadoopParquetConfiguration;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Reads one plain Parquet file of a table into cells, whether we wrote it or Spark did. */
final class ParquetCells extends RecordMaterializer<@Nullable Object[]> {
  private final List<String> names;
  private final List<ColumnType> types;

  /** The partition's values, which other writers leave out of the file. */
  private final @Nullable Object[] blank;

  private final @Nullable Object[] cells;
  private List<Converter> converters = List.of();

  ParquetCells(StoreTable<?> table, List<String> partitionValues) {
    names = List.copyOf(table.columns().keySet());
    types = List.copyOf(table.columns().values());
    blank = new Object[names.size()];
    cells = new Object[names.size()];
    for (int level = 0; level < partitionValues.size(); level++) {
      int column = names.indexOf(table.partitions().get(level));
      String value = partitionValues.get(level);
      blank[column] = types.get(column) == ColumnType.DATE ? LocalDate.parse(value) : value;
    }
  }

  void read(InputFile file, Predicate<String> wanted, Consumer<@Nullable Object[]> rows)
      throws IOException {
    try (ParquetFileReader reader = open(file)) {
      MessageType stored = reader.getFileMetaData().getSchema();
      List<Type> fields =
          stored.getFields().stream()
              .filter(field -> names.contains(field.getName()) && wanted.test(field.getName()))
              .toList();
      MessageType schema = new MessageType(stored.getName(), fields);
      reader.setRequestedSchema(schema);
      converters =
          fields.stream()
              .<Converter>map(field -> new CellConverter(names.indexOf(field.getName())))
              .toList();
      for (PageReadStore group = reader.readNextRowGroup();
          group != null;
          group = reader.readNextRowGroup()) {
        RecordReader<@Nullable Object[]> records =
            new ColumnIOFactory().getColumnIO(schema).getRecordReader(group, this);
        for (long row = 0; row < group.getRowCount(); row++) {
          rows.accept(records.read());
        }
      }
    }
  }

  private static ParquetFileReader open(InputFile file) throws IOException {
    try {
      return ParquetFileReader.open(
          file,
          ParquetReadOptions.builder(new HadoopParquetConfiguration(new Configuration(false)))
              .usePageChecksumVerification()
              .build());
    } catch (RuntimeException e) {
      // How Parquet reports a file that is cut short.
      throw new IOException("It is not a whole Parquet file");
    }
  }

  @Override
  public @Nullable Object[] getCurrentRecord() {
    return cells;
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
        System.arraycopy(blank, 0, cells, 0, cells.length);
      }

      @Override
      public void end() {}
    };
  }

  private final class CellConverter extends PrimitiveConverter {
    private final int column;
    private final ColumnType type;

    CellConverter(int column) {
      this.column = column;
      type = types.get(column);
    }

    @Override
    public void addBinary(Binary value) {
      cells[column] =
          type == ColumnType.TIMESTAMP
              ? instant(NanoTime.fromBinary(value))
              : value.toStringUsingUTF8();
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
      addLong(value);
    }

    @Override
    public void addLong(long value) {
      cells[column] = type.ofWhole(value);
    }
  }

  /** Spark writes a time as INT96: a Julian day and its nanoseconds. */
  private static Instant instant(NanoTime time) {
    return LocalDate.EPOCH
        .with(JulianFields.JULIAN_DAY, time.getJulianDay())
        .atStartOfDay()
        .plusNanos(time.getTimeOfDayNanos())
        .toInstant(ZoneOffset.UTC);
  }
}
