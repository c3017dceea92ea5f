package co.baluarte.internal.input.file;

import co.baluarte.internal.method.finding.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;

/**
 * Feeds the CSV parser, and knows what the parser cannot: the byte at which each record starts, so
 * that a large file can be cut there. It keeps the current record, which can be fed again.
 *
 * <p>Each byte is fed as one character. Adding {@link #HIDDEN} to a character hides its meaning
 * from the parser, and a cast back to a byte restores it.
 */
final class CsvLines extends Reader {
  record LineTooLong() implements Refusal {}

  private static final int HIDDEN = 0x100;

  /** Fed after the last byte. It makes the parser fail on a quote that is still open. */
  private static final String AFTER_END = "\n\"x";

  private final InputStream in;
  private final char[] characters = new char[256];
  private byte[] buffer = new byte[1 << 16];
  private int limit;

  /** The current record's first byte: its place in the buffer, in the stream, and its line. */
  private int start;

  private long offset;
  private long line;

  /** How many bytes the parser has had, counted from the record's start. */
  private int fed;

  private boolean hideNext;

  CsvLines(InputStream in, char separator, long firstLine) {
    this.in = in;
    line = firstLine;
    for (int value = 0; value < characters.length; value++) {
      // The parser skips tabs and control characters around quotes, where only spaces may be.
      boolean control = value < ' ' && value != separator && !isLineEnd(value);
      characters[value] = (char) (control ? HIDDEN + value : value);
    }
  }

  long offset() {
    return offset;
  }

  long line() {
    return line;
  }

  boolean isAtEnd() throws IOException {
    return !has(0);
  }

  /** Gives one line at most, so that the parser holds none that {@link #skipPlainLine} skips. */
  @Override
  public int read(char[] target, int from, int length) throws IOException {
    if (!has(fed)) {
      int past = start + fed++ - limit;
      target[from] = AFTER_END.charAt(Math.min(past, AFTER_END.length() - 1));
      return 1;
    }
    byte[] bytes = buffer;
    char[] table = characters;
    int first = start + fed;
    int most = Math.min(length, limit - first);
    int count = 0;
    for (byte value = 0; count < most && value != '\n'; count++) {
      value = bytes[first + count];
      target[from + count] = table[value & 0xff];
    }
    if (hideNext) {
      target[from] = (char) (HIDDEN + target[from]);
      hideNext = false;
    }
    fed += count;
    return count;
  }

  /** Feeds the record again from one of its quotes, counted from 0, as if that were a letter. */
  void rewindToQuote(int number) throws IOException {
    int seen = 0;
    for (fed = 0; has(fed); fed++) {
      if (buffer[start + fed] == '"' && seen++ == number) {
        // A line that is too long would fail again, so this refuses it.
        endOfLine(fed, false);
        hideNext = true;
        return;
      }
    }
    // With no quote left to blame, the parser failed on the size of a cell.
    throw tooLong();
  }

  /** Moves past a record of so many lines, and says whether its last one has a line end. */
  boolean endRecord(int lines) throws IOException {
    int end = endOfLine(0, false);
    for (int seen = 1; seen < lines; seen++) {
      end = endOfLine(afterLineEnd(end), false);
    }
    boolean terminated = has(end);
    advance(terminated ? afterLineEnd(end) : end, lines);
    return terminated;
  }

  /** Moves past the next line if it has no quote, since it is then a whole record. */
  boolean skipPlainLine() throws IOException {
    int end = endOfLine(0, true);
    if (fed > 0 || !has(end) || buffer[start + end] == '"') {
      return false;
    }
    advance(afterLineEnd(end), 1);
    return true;
  }

  private void advance(int bytes, int lines) {
    start += bytes;
    offset += bytes;
    line += lines;
    fed = Math.max(0, fed - bytes);
  }

  private int endOfLine(int from, boolean orQuote) throws IOException {
    int end = from;
    while (has(end)) {
      byte value = buffer[start + end];
      if (isLineEnd(value) || (orQuote && value == '"')) {
        break;
      }
      end = skipLetters(buffer, start + end + 1, limit) - start;
    }
    if (end > Limits.LINE_BYTES) {
      throw tooLong();
    }
    return end;
  }

  /** Line ends and the quote come before all letters and digits, so one test passes those. */
  private static int skipLetters(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && bytes[at] > '"') {
      at++;
    }
    return at;
  }

  private int afterLineEnd(int end) throws IOException {
    boolean pair = buffer[start + end] == '\r' && has(end + 1) && buffer[start + end + 1] == '\n';
    return end + (pair ? 2 : 1);
  }

  private static boolean isLineEnd(int value) {
    return value == '\n' || value == '\r';
  }

  /** Whether the stream has a byte so far from the record's start. If so, it is in the buffer. */
  private boolean has(int distance) throws IOException {
    return start + distance < limit || (fill() && distance < limit);
  }

  private boolean fill() throws IOException {
    int kept = limit - start;
    // The parser may read a line's worth past a stray quote before it gives up.
    if (kept > 4 * Limits.LINE_BYTES) {
      throw tooLong();
    }
    byte[] target = kept > buffer.length / 2 ? new byte[2 * buffer.length] : buffer;
    System.arraycopy(buffer, start, target, 0, kept);
    buffer = target;
    start = 0;
    limit = kept + in.readNBytes(buffer, kept, buffer.length - kept);
    return limit > kept;
  }

  private UnreadableException tooLong() {
    return new UnreadableException(line, new LineTooLong());
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
