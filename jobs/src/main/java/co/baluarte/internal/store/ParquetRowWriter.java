package co.baluarte.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Writes rows of cells to one Parquet file. */
public final class ParquetRowWriter implements Closeable {
  private static final long ROW_GROUP_BYTES = 16L << 20;

  private final ParquetWriter<@Nullable Object[]> writer;

  /** Opens a file with these columns, in the map's order. */
  public ParquetRowWriter(OutputFile file, Map<String, ColumnType> columns, int rowsInGroup)
      throws IOException {
    writer =
        new Builder(file, new Support(columns))
            .withConf(new Configuration(false))
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(ROW_GROUP_BYTES)
            .withRowGroupRowCountLimit(rowsInGroup)
            .withSizeStatisticsEnabled(false)
            .build();
  }

  public void write(@Nullable Object[] cells) throws IOException {
    writer.write(cells);
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  private static final class Builder extends ParquetWriter.Builder<@Nullable Object[], Builder> {
    private final Support support;

    Builder(OutputFile file, Support support) {
      super(file);
      this.support = support;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Deprecated, yet abstract.
    protected WriteSupport<@Nullable Object[]> getWriteSupport(Configuration unused) {
      return support;
    }
  }

  private static final class Support extends WriteSupport<@Nullable Object[]> {
    private final String[] names;
    private final ColumnType[] types;
    private final String[] lastText;
    private final Binary[] lastBytes;
    private @Nullable RecordConsumer consumer;

    Support(Map<String, ColumnType> columns) {
      names = columns.keySet().toArray(String[]::new);
      types = columns.values().toArray(ColumnType[]::new);
      lastText = new String[names.length];
      lastBytes = new Binary[names.length];
    }

    @Override
    @SuppressWarnings("deprecation") // Deprecated, yet abstract.
    public WriteContext init(Configuration unused) {
      List<Type> fields =
          IntStream.range(0, names.length)
              .mapToObj(column -> types[column].parquet(names[column]))
              .toList();
      return new WriteContext(new MessageType("baluarte", fields), Map.of());
    }

    @Override
    public void prepareForWrite(RecordConsumer recordConsumer) {
      consumer = recordConsumer;
    }

    @Override
    public void write(@Nullable Object[] cells) {
      RecordConsumer out = requireNonNull(consumer);
      out.startMessage();
      for (int column = 0; column < names.length; column++) {
        Object cell = cells[column];
        if (cell != null) {
          out.startField(names[column], column);
          switch (types[column]) {
            case DATE -> out.addInteger((int) ((LocalDate) cell).toEpochDay());
            case TIMESTAMP -> out.addLong(ChronoUnit.MICROS.between(Instant.EPOCH, (Instant) cell));
            case STRING -> out.addBinary(bytes(column, (String) cell));
            case BIGINT -> out.addLong((Long) cell);
            case INT -> out.addInteger((Integer) cell);
            case DOUBLE -> out.addDouble((Double) cell);
            case BOOLEAN -> out.addBoolean((Boolean) cell);
          }
          out.endField(names[column], column);
        }
      }
      out.endMessage();
    }

    /** Most text cells repeat the one above. */
    private Binary bytes(int column, String text) {
      if (!text.equals(lastText[column])) {
        lastText[column] = text;
        lastBytes[column] = Binary.fromConstantByteArray(text.getBytes(StandardCharsets.UTF_8));
      }
      return lastBytes[column];
    }
  }
}
