package co.baluarte.internal.input.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.conf.HadoopParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Reads chosen columns of a Parquet file, an input or one of the store's, a row at a time. */
public final class ParquetRows {
  private final ParquetFileReader file;
  private final @Nullable Object[] row;
  private final int toGroup;
  private final List<Type> fields = new ArrayList<>();
  private final List<ParquetColumn> columns = new ArrayList<>();
  private ColumnReader[] readers = {};
  private int nextGroup;
  private long leftInGroup;

  /** Reads the row groups from one, included, to another. Each row overwrites {@code row}. */
  public ParquetRows(ParquetFileReader file, int fromGroup, int toGroup, @Nullable Object[] row) {
    this.file = file;
    this.toGroup = toGroup;
    this.row = row;
    nextGroup = fromGroup;
  }

  /** Opens a file so that each page is checked against its checksum, if it has one. */
  public static ParquetFileReader open(InputFile file) throws IOException {
    // An empty configuration saves parsing Hadoop's default settings again for each file.
    return ParquetFileReader.open(
        file,
        ParquetReadOptions.builder(new HadoopParquetConfiguration(new Configuration(false)))
            .usePageChecksumVerification(true)
            .withUseHadoopVectoredIo(false)
            .build());
  }

  /**
   * Chooses a column to read into a place of the row. Call it before the first {@link #next}.
   *
   * @param field a column that is neither a list nor a struct
   * @param conversion makes the cell of a value that is not null. The value is a String, Boolean,
   *     Long, Float, Double, BigDecimal, LocalDate, LocalDateTime or Instant.
   */
  public void select(Type field, int place, Function<Object, @Nullable Object> conversion) {
    fields.add(field);
    columns.add(new ParquetColumn(field.asPrimitiveType(), conversion, row, place));
  }

  public boolean next() throws IOException {
    while (leftInGroup <= 0) {
      if (nextGroup == toGroup) {
        return false;
      }
      leftInGroup = file.getRowGroups().get(nextGroup).getRowCount();
      if (leftInGroup > 0) {
        openGroup();
      }
      nextGroup++;
    }
    leftInGroup--;
    for (int at = 0; at < readers.length; at++) {
      ColumnReader reader = readers[at];
      if (reader.getCurrentDefinitionLevel() == reader.getDescriptor().getMaxDefinitionLevel()) {
        reader.writeCurrentValueToConverter();
      } else {
        columns.get(at).addNull();
      }
      reader.consume();
    }
    return true;
  }

  private void openGroup() throws IOException {
    MessageType chosen = new MessageType("chosen", fields);
    file.setRequestedSchema(chosen);
    ColumnReadStore group =
        new ColumnReadStoreImpl(
            file.readRowGroup(nextGroup),
            new Converters(),
            chosen,
            file.getFileMetaData().getCreatedBy());
    readers = chosen.getColumns().stream().map(group::getColumnReader).toArray(ColumnReader[]::new);
  }

  private final class Converters extends GroupConverter {
    @Override
    public Converter getConverter(int field) {
      return columns.get(field);
    }

    @Override
    public void start() {}

    @Override
    public void end() {}
  }
}
