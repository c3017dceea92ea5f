package co.baluarte.internal.store.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.plain.BooleanPlainValuesWriter;
import org.apache.parquet.column.values.plain.PlainValuesWriter;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;
import org.xerial.snappy.Snappy;

/**
 * One column of a Parquet row group, held as runs of equal cells. Most cells repeat the one above,
 * and Parquet's own record writer would convert, hash and compare each of them again.
 */
final class ColumnChunk {
  private static final int MOST_DICTIONARY_ENTRIES = 1 << 14;

  /** Up to so many runs, packing short ones together would save next to nothing. */
  private static final int FEW_CHANGES = 256;

  private static final int FIRST_BUFFER_BYTES = 1 << 10;
  private static final int PAGE_BYTES = 1 << 20;

  private final ColumnType type;
  private final ColumnDescriptor descriptor;
  private @Nullable Object[] cells = new Object[16];
  private int[] repeats = new int[16];
  private int runs;

  ColumnChunk(ColumnType type, ColumnDescriptor descriptor) {
    this.type = type;
    this.descriptor = descriptor;
  }

  void add(@Nullable Object cell, int times) {
    if (runs > 0 && Objects.equals(cells[runs - 1], cell)) {
      repeats[runs - 1] += times;
      return;
    }
    if (runs == cells.length) {
      cells = Arrays.copyOf(cells, 2 * runs);
      repeats = Arrays.copyOf(repeats, 2 * runs);
    }
    cells[runs] = cell;
    repeats[runs++] = times;
  }

  void addAll(List<?> more) {
    for (int row = 0, count = more.size(); row < count; row++) {
      add(more.get(row), 1);
    }
  }

  /** Writes its {@code rows} cells as one page, and starts again. */
  void flush(ParquetFileWriter file, int rows) throws IOException {
    Statistics<?> statistics = Statistics.createStats(descriptor.getPrimitiveType());
    file.startColumn(descriptor, rows, CompressionCodecName.SNAPPY);
    Map<Object, Integer> dictionary = new LinkedHashMap<>();
    int[] ids = type == ColumnType.BOOLEAN ? null : number(dictionary, rows);
    BytesInput values;
    if (ids == null) {
      values = plain(cells, repeats, runs, statistics);
    } else {
      int entries = dictionary.size();
      int[] once = new int[entries];
      Arrays.fill(once, 1);
      BytesInput page = plain(dictionary.keySet().toArray(), once, entries, statistics);
      file.writeDictionaryPage(
          new DictionaryPage(packed(page), size(page), entries, Encoding.PLAIN));
      int bits = BytesUtils.getWidthFromMaxInt(entries - 1);
      values = BytesInput.concat(BytesInput.from(new byte[] {(byte) bits}), runLengths(ids, bits));
    }
    BytesInput page = BytesInput.concat(presence(statistics), values);
    Encoding encoding = ids == null ? Encoding.PLAIN : Encoding.RLE_DICTIONARY;
    file.writeDataPage(
        rows, size(page), packed(page), statistics, rows, Encoding.RLE, Encoding.RLE, encoding);
    file.endColumn();
    runs = 0;
  }

  /**
   * Each run's place in the dictionary, or -1 for nulls. Null if too few values recur for a
   * dictionary to pay.
   */
  private int @Nullable [] number(Map<Object, Integer> dictionary, int rows) {
    int most = Math.min(rows / 2, MOST_DICTIONARY_ENTRIES);
    int[] ids = new int[runs];
    for (int run = 0; run < runs && dictionary.size() <= most; run++) {
      ids[run] = idOf(cells[run], dictionary);
    }
    return dictionary.isEmpty() || dictionary.size() > most ? null : ids;
  }

  private static int idOf(@Nullable Object cell, Map<Object, Integer> dictionary) {
    Integer known = cell == null ? Integer.valueOf(-1) : dictionary.get(cell);
    if (known == null) {
      known = dictionary.size();
      dictionary.put(cell, known);
    }
    return known;
  }

  /** Parquet's definition levels: 1 for a value and 0 for a null, after their length. */
  private BytesInput presence(Statistics<?> statistics) throws IOException {
    int[] levels = new int[runs];
    for (int run = 0; run < runs; run++) {
      if (cells[run] == null) {
        statistics.incrementNumNulls(repeats[run]);
      } else {
        levels[run] = 1;
      }
    }
    BytesInput bytes = runLengths(levels, 1);
    return BytesInput.concat(BytesInput.fromInt(size(bytes)), bytes);
  }

  /** A number for each row of each run; none for a run whose number is negative. */
  private BytesInput runLengths(int[] numbers, int bits) throws IOException {
    int changes = 0;
    for (int run = 1; run < runs; run++) {
      changes += numbers[run] == numbers[run - 1] ? 0 : 1;
    }
    return changes <= FEW_CHANGES ? wholeRuns(numbers, bits) : rowByRow(numbers, bits);
  }

  /** Parquet's repeated run: twice its length as a varint, and then its number. */
  private BytesInput wholeRuns(int[] numbers, int bits) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int rows = 0;
    for (int run = 0; run < runs; run++) {
      rows += repeats[run];
      if (run + 1 == runs || numbers[run + 1] != numbers[run]) {
        if (numbers[run] >= 0) {
          BytesUtils.writeUnsignedVarInt(2 * rows, out);
          BytesUtils.writeIntLittleEndianPaddedOnBitWidth(out, numbers[run], bits);
        }
        rows = 0;
      }
    }
    return BytesInput.from(out.toByteArray());
  }

  private BytesInput rowByRow(int[] numbers, int bits) throws IOException {
    RunLengthBitPackingHybridEncoder encoder =
        new RunLengthBitPackingHybridEncoder(
            bits, FIRST_BUFFER_BYTES, PAGE_BYTES, HeapByteBufferAllocator.getInstance());
    for (int run = 0; run < runs; run++) {
      for (int row = numbers[run] < 0 ? 0 : repeats[run]; row > 0; row--) {
        encoder.writeInt(numbers[run]);
      }
    }
    return encoder.toBytes();
  }

  private BytesInput plain(
      @Nullable Object[] values, int[] times, int count, Statistics<?> statistics) {
    ValuesWriter out =
        type == ColumnType.BOOLEAN
            ? new BooleanPlainValuesWriter()
            : new PlainValuesWriter(
                FIRST_BUFFER_BYTES, PAGE_BYTES, HeapByteBufferAllocator.getInstance());
    for (int at = 0; at < count; at++) {
      Object value = values[at];
      for (int row = 0; value != null && row < times[at]; row++) {
        write(value, out, statistics);
      }
    }
    return out.getBytes();
  }

  private void write(Object cell, ValuesWriter out, Statistics<?> statistics) {
    switch (type) {
      case DATE, INT -> {
        int whole = cell instanceof LocalDate date ? (int) date.toEpochDay() : (Integer) cell;
        out.writeInteger(whole);
        statistics.updateStats(whole);
      }
      case TIMESTAMP, BIGINT -> {
        long whole =
            cell instanceof Instant time
                ? ChronoUnit.MICROS.between(Instant.EPOCH, time)
                : (Long) cell;
        out.writeLong(whole);
        statistics.updateStats(whole);
      }
      case STRING -> {
        Binary text =
            Binary.fromConstantByteArray(((String) cell).getBytes(StandardCharsets.UTF_8));
        out.writeBytes(text);
        statistics.updateStats(text);
      }
      case DOUBLE -> {
        out.writeDouble((Double) cell);
        statistics.updateStats((Double) cell);
      }
      case BOOLEAN -> {
        out.writeBoolean((Boolean) cell);
        statistics.updateStats((Boolean) cell);
      }
    }
  }

  private static BytesInput packed(BytesInput page) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(size(page));
    page.writeAllTo(bytes);
    return BytesInput.from(Snappy.compress(bytes.toByteArray()));
  }

  private static int size(BytesInput bytes) {
    return Math.toIntExact(bytes.size());
  }
}
