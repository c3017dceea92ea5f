package co.baluarte.internal.input.file;

import co.baluarte.internal.input.cell.Text;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The cells of delimited text. Numbers are read from the bytes, and repeated texts are shared. */
final class CsvCursor implements Cursor {
  private static final int POOL_SIZE = 1 << 14;
  private static final int LONGEST_POOLED = 64;
  private static final int REMEMBERED_COLUMNS = 32;

  /**
   * Up to 15 digits, both the digits and the power of ten are exact, so their quotient is correctly
   * rounded.
   */
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private record Pooled(byte[] bytes, String text) {
    boolean spells(byte[] buffer, int from, int to) {
      byte[] own = bytes;
      if (own.length != to - from) {
        return false;
      }
      // Codes and dates tend to differ at their end, so that is compared first.
      for (int at = own.length - 1; at >= 0; at--) {
        if (own[at] != buffer[from + at]) {
          return false;
        }
      }
      return true;
    }
  }

  private final CsvLines lines;
  private final CsvRecords record;
  private final Charset charset;
  private final long length;
  private final @Nullable Pooled[] pool = new Pooled[POOL_SIZE];

  /** The last text of each column. Most cells repeat the one above. */
  private final @Nullable Pooled[] above = new Pooled[REMEMBERED_COLUMNS];

  private long line;
  private boolean terminated;
  private boolean endsFile;

  /** Gives the records that start within {@code length} bytes. */
  CsvCursor(CsvLines lines, char separator, int usualWidth, Charset charset, long length) {
    this.lines = lines;
    this.charset = charset;
    this.length = length;
    record = new CsvRecords(lines, separator, usualWidth);
  }

  @Override
  public boolean next() throws IOException {
    if (lines.offset() >= length || lines.isAtEnd()) {
      return false;
    }
    line = lines.line();
    terminated = record.read();
    endsFile = lines.isAtEnd();
    return true;
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public int size() {
    return record.size;
  }

  @Override
  public int strayQuote() {
    return record.strayQuote;
  }

  @Override
  public boolean endsFile() {
    return endsFile;
  }

  @Override
  public boolean isTerminated() {
    return terminated;
  }

  @Override
  public Type type(int column) {
    if (column >= record.size || record.bounds[column] == record.bounds[column + 1]) {
      return Type.BLANK;
    }
    byte first = record.bytes[record.bounds[column]];
    return (first > ' ' && first != '=') || !text(column).isEmpty() ? Type.TEXT : Type.BLANK;
  }

  @Override
  public String text(int column) {
    if (column >= record.size || record.bounds[column] == record.bounds[column + 1]) {
      return "";
    }
    byte[] bytes = record.bytes;
    int from = record.bounds[column];
    int to = record.bounds[column + 1];
    if (to - from > LONGEST_POOLED) {
      return decode(from, to);
    }
    Pooled last = above[column % REMEMBERED_COLUMNS];
    if (last != null && last.spells(bytes, from, to)) {
      return last.text();
    }
    int hash = 0;
    for (int at = from; at < to; at++) {
      hash = 31 * hash + bytes[at];
    }
    int slot = (hash ^ (hash >>> 14)) & (POOL_SIZE - 1);
    Pooled pooled = pool[slot];
    if (pooled == null || !pooled.spells(bytes, from, to)) {
      pooled = new Pooled(Arrays.copyOfRange(bytes, from, to), decode(from, to));
      pool[slot] = pooled;
    }
    above[column % REMEMBERED_COLUMNS] = pooled;
    return pooled.text();
  }

  private String decode(int from, int to) {
    return Text.clean(new String(record.bytes, from, to - from, charset));
  }

  @Override
  public double plainNumber(int column, char decimal) {
    if (column >= record.size) {
      return Double.NaN;
    }
    byte[] bytes = record.bytes;
    int from = record.bounds[column];
    int to = record.bounds[column + 1];
    boolean negative = from < to && bytes[from] == '-';
    long digits = 0;
    int count = 0;
    int point = -1;
    for (int at = negative ? from + 1 : from; at < to; at++) {
      int value = bytes[at];
      if (value >= '0' && value <= '9') {
        digits = 10 * digits + (value - '0');
        count++;
      } else if (value == decimal && point < 0) {
        point = at;
      } else {
        return Double.NaN;
      }
    }
    if (count == 0) {
      return Double.NaN;
    }
    if (count >= POWERS_OF_TEN.length) {
      return Double.parseDouble(
          new String(bytes, from, to - from, StandardCharsets.ISO_8859_1).replace(',', '.'));
    }
    return (negative ? -digits : digits) / POWERS_OF_TEN[point < 0 ? 0 : to - point - 1];
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
