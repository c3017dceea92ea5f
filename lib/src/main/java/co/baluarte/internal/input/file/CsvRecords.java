package co.baluarte.internal.input.file;

import static java.util.Objects.requireNonNullElse;
import static org.apache.commons.lang3.exception.ExceptionUtils.throwableOfType;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;

/**
 * The records that FastCSV finds in delimited text, one at a time, with their cells as bytes.
 *
 * <p>A stray quote, one that opens a cell and does not close it, must not swallow the lines below.
 * So when the parser fails on a cell, a new parser resumes there and takes that quote as a letter.
 */
final class CsvRecords extends CsvCallbackHandler<CsvRecords> {
  private static final int MOST_LINE_BREAKS_IN_A_CELL = 50;
  private static final int MOST_BYTES_IN_A_CELL_OF_LINES = Limits.LINE_BYTES / 16;

  private final CsvLines lines;
  private final char separator;
  private final int usualWidth;
  private Iterator<CsvRecords> parser;
  private int lineBreaks;

  /** How many quotes the cells so far had in the file, which locates the one that follows them. */
  private int quotes;

  /** Cell i is the bytes from {@code bounds[i]} to {@code bounds[i + 1]}. */
  byte[] bytes = new byte[256];

  int[] bounds = new int[16];
  int size;
  int strayQuote;

  /** {@code usualWidth} is the number of cells in most records, or 0 if it is not known yet. */
  CsvRecords(CsvLines lines, char separator, int usualWidth) {
    this.lines = lines;
    this.separator = separator;
    this.usualWidth = usualWidth;
    parser = newParser();
  }

  private Iterator<CsvRecords> newParser() {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .trimWhitespacesAroundQuotes(true)
        .skipEmptyLines(false)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .maxBufferSize(Limits.LINE_BYTES)
        .build(this, lines)
        .iterator();
  }

  /** Reads a record, which must exist, and says whether a line end follows it. */
  boolean read() throws IOException {
    size = 0;
    quotes = 0;
    lineBreaks = 0;
    strayQuote = -1;
    while (true) {
      try {
        parser.next();
        return lines.endRecord(1 + lineBreaks);
      } catch (CsvParseException | UncheckedIOException e) {
        // The parser wraps every failure. Only one of its own kind is a fault in the text.
        if (!(e.getCause() instanceof CsvParseException)) {
          throw requireNonNullElse(throwableOfType(e, IOException.class), new IOException(e));
        }
        strayQuote = strayQuote < 0 ? size : strayQuote;
        lines.rewindToQuote(quotes);
        parser = newParser();
      }
    }
  }

  @Override
  protected void addField(char[] text, int from, int length, boolean quoted) {
    if (separator == ' ' && size > 0 && bounds[size - 1] == bounds[size]) {
      // Several spaces in a row are one separator.
      size--;
    }
    int start = makeRoom(length);
    byte[] target = bytes;
    int innerQuotes = 0;
    for (int at = 0; at < length; at++) {
      byte value = (byte) text[from + at];
      target[start + at] = value;
      innerQuotes += value == '"' ? 1 : 0;
    }
    if (quoted) {
      lineBreaks += lineBreaksOfQuoted(start, length);
    }
    quotes += quoted ? 2 + 2 * innerQuotes : innerQuotes;
    bounds[++size] = start + length;
  }

  private int makeRoom(int length) {
    if (size == Limits.COLUMNS) {
      throw new UncheckedIOException(Limits.tooManyColumns(lines.line()));
    }
    if (size + 1 == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
    int start = bounds[size];
    if (start + length > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (start + length));
    }
    return start;
  }

  /** Fails on a cell that is more likely to be whole rows between two stray quotes. */
  private int lineBreaksOfQuoted(int start, int length) {
    int breaks = 0;
    int separators = 0;
    byte previous = 0;
    for (int at = start; at < start + length; at++) {
      byte value = bytes[at];
      breaks += value == '\r' || (value == '\n' && previous != '\r') ? 1 : 0;
      separators += value == separator ? 1 : 0;
      previous = value;
    }
    boolean holdsARow = usualWidth > 0 && separators >= Math.max(1, usualWidth - 1);
    if (breaks > MOST_LINE_BREAKS_IN_A_CELL
        || (breaks > 0 && (holdsARow || length > MOST_BYTES_IN_A_CELL_OF_LINES))) {
      throw new CsvParseException("A stray quote");
    }
    return breaks;
  }

  @Override
  protected void setEmpty() {
    bounds[++size] = 0;
  }

  @Override
  protected void beginRecord(long line) {}

  @Override
  protected void setComment(char[] text, int from, int length) {}

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return size;
  }

  @Override
  protected CsvRecords buildRecord() {
    return this;
  }
}
