package co.baluarte.internal.input.file;

import co.baluarte.internal.method.finding.Refusal;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Finds the records and fields of delimited text, as offsets into a buffer.
 *
 * <p>CSV libraries work on characters, so they cannot say at which byte a record starts, and they
 * let a stray quote swallow the lines after it. Here a quote that does not close properly spoils
 * its own line only.
 */
final class CsvScanner implements Closeable {
  record LineTooLong() implements Refusal {}

  private static final int MOST_LINES_IN_A_CELL = 50;
  private static final int STARVED = -1;
  private static final int STRAY = -2;

  private final InputStream in;
  private final byte separator;
  private final int usualWidth;
  private long bufferOffset;
  private int position;
  private int limit;
  private boolean drained;
  private long nextLine;
  private int innerLines;

  byte[] buffer = new byte[1 << 16];
  int[] starts = new int[16];
  int[] ends = new int[16];
  boolean[] quoted = new boolean[16];
  int size;
  long line;
  int strayQuote;
  boolean terminated;

  CsvScanner(InputStream in, char separator, int usualWidth, long firstLine) {
    this.in = in;
    this.separator = (byte) separator;
    this.usualWidth = usualWidth;
    nextLine = firstLine;
  }

  /** Where the next record starts, in bytes from where scanning began. */
  long offset() {
    return bufferOffset + position;
  }

  long nextLine() {
    return nextLine;
  }

  boolean isAtEnd() {
    return drained && position == limit;
  }

  boolean next() throws IOException {
    while (!isAtEnd()) {
      if (scanRecord()) {
        return true;
      }
      fill();
    }
    return false;
  }

  /** Moves to the first record at or after an offset, and says whether there is one. */
  boolean skipTo(long offset) throws IOException {
    while (offset() < offset) {
      int at = position;
      while (at < limit && buffer[at] != '\n' && buffer[at] != '\r' && buffer[at] != '"') {
        at++;
      }
      if (at + 2 < limit && buffer[at] != '"') {
        position = afterLineEnd(at);
        nextLine++;
      } else if (!next()) {
        return false;
      }
    }
    return !isAtEnd();
  }

  /** False when the buffer ends too soon to tell where the record does. */
  private boolean scanRecord() throws UnreadableException {
    byte[] bytes = buffer;
    int end = limit;
    int at = position;
    size = 0;
    strayQuote = -1;
    innerLines = 0;
    while (true) {
      int from = at;
      while (at < end && bytes[at] == ' ') {
        at++;
      }
      int closing = at < end && bytes[at] == '"' ? closingQuote(at + 1) : STRAY - 1;
      if (closing == STARVED) {
        return false;
      }
      if (closing == STRAY && strayQuote < 0) {
        strayQuote = size;
      }
      if (closing >= 0) {
        from = at + 1;
        at = closing;
      }
      while (at < end && bytes[at] != separator && bytes[at] != '\n' && bytes[at] != '\r') {
        at++;
      }
      addField(from, closing >= 0 ? closing : at, closing >= 0);
      if (at == end || bytes[at] != separator) {
        break;
      }
      at++;
    }
    // Two more bytes show whether a CR has its LF, and whether the file goes on.
    if (at + 2 >= end && !drained) {
      return false;
    }
    if (at - position > Limits.LINE_BYTES) {
      throw tooLong();
    }
    terminated = at < end;
    position = terminated ? afterLineEnd(at) : at;
    line = nextLine;
    nextLine += 1 + innerLines;
    return true;
  }

  private int closingQuote(int from) {
    int lines = 0;
    int separators = 0;
    for (int at = from; at < limit; at++) {
      byte value = buffer[at];
      if (value == '"') {
        if (at + 1 < limit && buffer[at + 1] == '"') {
          at++;
          continue;
        }
        int after = at + 1;
        while (after < limit && buffer[after] == ' ') {
          after++;
        }
        if (after == limit && !drained) {
          return STARVED;
        }
        if (after < limit
            && buffer[after] != separator
            && buffer[after] != '\n'
            && buffer[after] != '\r') {
          return STRAY;
        }
        // Two stray quotes on different lines enclose a whole row's worth of separators.
        if (lines > 0 && separators >= Math.max(1, usualWidth - 1) && usualWidth > 0) {
          return STRAY;
        }
        innerLines += lines;
        return at;
      }
      if (value == separator) {
        separators++;
      } else if (value == '\r' || (value == '\n' && buffer[at - 1] != '\r')) {
        lines++;
      }
      if (lines > MOST_LINES_IN_A_CELL || (lines > 0 && at - from > Limits.LINE_BYTES / 16)) {
        return STRAY;
      }
    }
    return drained ? STRAY : STARVED;
  }

  private int afterLineEnd(int at) {
    return buffer[at] == '\r' && at + 1 < limit && buffer[at + 1] == '\n' ? at + 2 : at + 1;
  }

  private void addField(int from, int to, boolean inQuotes) throws UnreadableException {
    if (size == starts.length) {
      if (size == Limits.COLUMNS) {
        throw Limits.tooManyColumns(nextLine);
      }
      int room = Math.min(2 * size, Limits.COLUMNS);
      starts = Arrays.copyOf(starts, room);
      ends = Arrays.copyOf(ends, room);
      quoted = Arrays.copyOf(quoted, room);
    }
    starts[size] = from;
    ends[size] = to;
    quoted[size++] = inQuotes;
  }

  private void fill() throws IOException {
    int kept = limit - position;
    if (kept > Limits.LINE_BYTES + 2) {
      throw tooLong();
    }
    byte[] target = kept > buffer.length / 2 ? new byte[2 * buffer.length] : buffer;
    System.arraycopy(buffer, position, target, 0, kept);
    buffer = target;
    bufferOffset += position;
    position = 0;
    limit = kept + in.readNBytes(buffer, kept, buffer.length - kept);
    drained = limit < buffer.length;
  }

  private UnreadableException tooLong() {
    return new UnreadableException(nextLine, new LineTooLong());
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
