package co.baluarte.internal.input.file;

import co.baluarte.internal.method.finding.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Settles a text file's encoding and separator, and cuts it at record boundaries. */
public final class CsvFile {
  record UnknownFormat() implements Refusal {}

  record WebPage() implements Refusal {}

  record FileChanged() implements Refusal {}

  private static final String SEPARATORS = ";\t,|";
  private static final int SAMPLED_RECORDS = 100;

  /** The records between two byte offsets. The first starts on {@code firstLine}. */
  private record CsvSlice(
      TextBytes text,
      long storedLength,
      String charset,
      char separator,
      int width,
      long from,
      long to,
      long firstLine)
      implements Slice {
    @Override
    public CsvCursor open(IntPredicate wanted) throws IOException {
      if (text.stored().length() != storedLength) {
        throw new UnreadableException(new FileChanged());
      }
      return new CsvCursor(
          new CsvLines(text.open(from), separator, firstLine),
          separator,
          width,
          Charset.forName(charset),
          to - from);
    }

    @Override
    public boolean mayHoldDecimalMark() throws IOException {
      // Between commas, a cell can hold a comma only within quotes.
      int comma = separator == ',' ? '"' : ',';
      byte[] block = new byte[1 << 16];
      try (InputStream in = text.open(from)) {
        int read;
        for (long left = to - from; left > 0 && (read = in.read(block)) >= 0; left -= read) {
          for (int at = 0; at < read; at++) {
            int value = block[at] & 0xff;
            // In UTF-8, the full-width point and comma start with a byte from 0xe0 on.
            if (value == '.' || value == comma || value >= 0xe0) {
              return true;
            }
          }
        }
      }
      return false;
    }
  }

  /** How well a separator fits: most known column names first, then most records of one width. */
  private record Fit(char separator, long names, int agreeing, int width) {}

  private CsvFile() {}

  /**
   * How to recognise the header.
   *
   * @param isName whether a cell is a known column name
   * @param within how many of the first records that are not blank may be the header
   */
  public record HeaderSigns(Predicate<String> isName, int within) {}

  public static RawTable open(
      Bytes bytes, @Nullable String encoding, HeaderSigns header, long partBytes)
      throws IOException {
    TextBytes text = TextBytes.of(bytes);
    String start = start(text);
    Charset charset = Encoding.of(text, encoding);
    if (!charset.equals(StandardCharsets.UTF_8)
        && (!charset.canEncode() || charset.newEncoder().maxBytesPerChar() > 1)) {
      text = text.decodedFrom(charset);
      charset = StandardCharsets.UTF_8;
    }
    Matcher declared = Pattern.compile("(?i)\"?sep=([\\t -~])\"?[,;]*[\\r\\n]").matcher(start);
    Fit fit = bestFit(text, charset, declared.lookingAt() ? declared.group(1) : SEPARATORS, header);
    long length = bytes.length();
    String name = charset.name();
    char separator = fit.separator();
    int width = fit.width();
    List<Slice> slices = new ArrayList<>();
    long from = 0;
    long firstLine = 1;
    if (text.isSeekable() && length > partBytes) {
      try (CsvLines lines = new CsvLines(text.open(0), separator, 1)) {
        CsvRecords records = new CsvRecords(lines, separator, width);
        while (!lines.isAtEnd()) {
          long to = lines.offset();
          if (to - from >= partBytes) {
            slices.add(new CsvSlice(text, length, name, separator, width, from, to, firstLine));
            from = to;
            firstLine = lines.line();
          }
          if (!lines.skipPlainLine()) {
            records.read();
          }
        }
      }
    }
    slices.add(new CsvSlice(text, length, name, separator, width, from, Long.MAX_VALUE, firstLine));
    return new RawTable("", separator, List.of(), Set.of(), slices);
  }

  private static String start(TextBytes text) throws IOException {
    String start;
    try (InputStream in = text.open(0)) {
      start = new String(in.readNBytes(512), StandardCharsets.ISO_8859_1);
    }
    if (start.stripLeading().matches("(?is)<(!doctype|html|\\?xml|table|head|meta|div).*")) {
      throw new UnreadableException(new WebPage());
    }
    if (start.startsWith("%PDF")
        || start.chars().filter(letter -> letter > 0 && letter < '\t').count() > 2) {
      throw new UnreadableException(new UnknownFormat());
    }
    return start;
  }

  private static Fit bestFit(TextBytes text, Charset charset, String candidates, HeaderSigns header)
      throws IOException {
    List<Fit> fits = new ArrayList<>();
    for (int at = 0; at < candidates.length(); at++) {
      fits.add(fit(text, charset, candidates.charAt(at), header));
    }
    return Collections.max(
        fits, Comparator.comparingLong(Fit::names).thenComparingInt(Fit::agreeing));
  }

  private static Fit fit(TextBytes text, Charset charset, char separator, HeaderSigns header)
      throws IOException {
    Map<Integer, Integer> widths = new TreeMap<>();
    long names = 0;
    int filled = 0;
    try (Cursor records =
        new CsvCursor(
            new CsvLines(text.open(0), separator, 1),
            separator,
            0,
            charset,
            4L * Limits.LINE_BYTES)) {
      for (int seen = 0; seen < SAMPLED_RECORDS && records.next(); seen++) {
        if (records.size() > 1 && records.strayQuote() < 0) {
          widths.merge(records.size(), 1, Integer::sum);
        }
        if (!records.isBlank() && filled++ < header.within() && records.size() > 1) {
          names =
              Math.max(names, records.texts().stream().limit(50).filter(header.isName()).count());
        }
      }
    }
    Map.Entry<Integer, Integer> usual =
        widths.entrySet().stream().max(Map.Entry.comparingByValue()).orElse(Map.entry(1, 0));
    return new Fit(separator, names, usual.getValue(), usual.getKey());
  }
}
