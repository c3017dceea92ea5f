package co.baluarte.internal.store.table;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Tells Parquet's writer how to take a row of cells. */
public final class CellWriteSupport extends WriteSupport<@Nullable Object[]> {
  /** A row group is held in memory, and is the least that one task can read. */
  static final int ROWS_IN_GROUP = 125_000;

  private final String[] names;
  private final ColumnType[] types;

  /** Most text repeats the row above, and is not encoded again. */
  private final @Nullable Object[] textAbove;

  private final Binary[] bytesAbove;

  @SuppressWarnings("NullAway.Init") // Parquet gives it before the first row.
  private RecordConsumer out;

  private CellWriteSupport(Map<String, ColumnType> columns) {
    names = columns.keySet().toArray(String[]::new);
    types = columns.values().toArray(ColumnType[]::new);
    textAbove = new Object[names.length];
    bytesAbove = new Binary[names.length];
  }

  /**
   * Opens a file with these columns, in the map's order. Those that seldom repeat a value get no
   * dictionary.
   */
  public static ParquetWriter<@Nullable Object[]> open(
      OutputFile file, Map<String, ColumnType> columns, String... seldomRepeated)
      throws IOException {
    Builder builder = new Builder(file, new CellWriteSupport(columns));
    Arrays.stream(seldomRepeated).forEach(column -> builder.withDictionaryEncoding(column, false));
    // A range of texts that every page holds all of rules out no page, and takes a fifth of the
    // time.
    Stream.of(
            "segment",
            "scenario_set",
            "scenario",
            "account_type",
            "worst_scenario",
            StoreTable.RUN_ID)
        .forEach(column -> builder.withStatisticsEnabled(column, false));
    return builder // Hadoop would otherwise parse its default settings again for every file.
        .withConf(new Configuration(false))
        .withCompressionCodec(CompressionCodecName.SNAPPY)
        .withRowGroupRowCountLimit(ROWS_IN_GROUP)
        .withSizeStatisticsEnabled(false)
        .build();
  }

  @Override
  @SuppressWarnings("deprecation") // Parquet still declares it abstract.
  public WriteContext init(Configuration settings) {
    return new WriteContext(
        new MessageType(
            "baluarte",
            IntStream.range(0, names.length)
                .mapToObj(column -> types[column].parquet(names[column]))
                .toList()),
        Map.of());
  }

  @Override
  public void prepareForWrite(RecordConsumer consumer) {
    out = consumer;
  }

  @Override
  public void write(@Nullable Object[] cells) {
    out.startMessage();
    for (int column = 0; column < names.length; column++) {
      Object cell = cells[column];
      if (cell != null) {
        out.startField(names[column], column);
        add(column, cell);
        out.endField(names[column], column);
      }
    }
    out.endMessage();
  }

  private void add(int column, Object cell) {
    switch (types[column]) {
      case DATE -> out.addInteger((int) ((LocalDate) cell).toEpochDay());
      case TIMESTAMP -> out.addLong(ChronoUnit.MICROS.between(Instant.EPOCH, (Instant) cell));
      case STRING -> {
        if (!cell.equals(textAbove[column])) {
          textAbove[column] = cell;
          bytesAbove[column] =
              Binary.fromConstantByteArray(((String) cell).getBytes(StandardCharsets.UTF_8));
        }
        out.addBinary(bytesAbove[column]);
      }
      case BIGINT -> out.addLong((Long) cell);
      case INT -> out.addInteger((Integer) cell);
      case DOUBLE -> out.addDouble((Double) cell);
      case BOOLEAN -> out.addBoolean((Boolean) cell);
    }
  }

  private static final class Builder extends ParquetWriter.Builder<@Nullable Object[], Builder> {
    private final CellWriteSupport support;

    Builder(OutputFile file, CellWriteSupport support) {
      super(file);
      this.support = support;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // Parquet still declares it abstract.
    protected CellWriteSupport getWriteSupport(Configuration settings) {
      return support;
    }
  }
}
