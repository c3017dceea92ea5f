package co.baluarte.internal.input.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.input.ReaderInputStream;

/**
 * A text file's bytes in an encoding where separators, quotes and line ends are single ASCII bytes.
 *
 * @param wide the encoding to turn into UTF-8 on the way, such as UTF-16; else empty
 * @param mark the length of the byte-order mark
 */
record TextBytes(Bytes stored, boolean gzip, String wide, int mark) implements Serializable {
  static TextBytes of(Bytes stored) throws IOException {
    TextBytes plain = new TextBytes(stored, false, "", 0);
    boolean gzip = plain.firstBytes().startsWith("1f8b");
    String start = new TextBytes(stored, gzip, "", 0).firstBytes();
    if (start.startsWith("efbbbf")) {
      return new TextBytes(stored, gzip, "", 3);
    }
    if (start.startsWith("fffe0000")) {
      return new TextBytes(stored, gzip, "UTF-32LE", 4);
    }
    if (start.startsWith("0000feff")) {
      return new TextBytes(stored, gzip, "UTF-32BE", 4);
    }
    if (start.startsWith("fffe") || start.startsWith("feff")) {
      return new TextBytes(stored, gzip, start.startsWith("fffe") ? "UTF-16LE" : "UTF-16BE", 2);
    }
    if (start.matches("((?!00)..00){4}")) {
      return new TextBytes(stored, gzip, "UTF-16LE", 0);
    }
    return new TextBytes(stored, gzip, start.matches("(00(?!00)..){4}") ? "UTF-16BE" : "", 0);
  }

  TextBytes decodedFrom(Charset charset) {
    return new TextBytes(stored, gzip, charset.name(), mark);
  }

  /** Whether reading can start in the middle. */
  boolean isSeekable() {
    return !gzip && wide.isEmpty();
  }

  /**
   * Opens the text at an offset from the end of its mark, which must be 0 unless it is seekable.
   */
  InputStream open(long offset) throws IOException {
    if (isSeekable()) {
      return stored.open(mark + offset);
    }
    InputStream in = stored.open(0);
    try {
      InputStream unpacked = gzip ? new GZIPInputStream(in, 1 << 16) : in;
      unpacked.skipNBytes(mark);
      return wide.isEmpty()
          ? unpacked
          : ReaderInputStream.builder()
              .setReader(new InputStreamReader(unpacked, Charset.forName(wide).newDecoder()))
              .setCharset(StandardCharsets.UTF_8)
              .get();
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  private String firstBytes() throws IOException {
    try (InputStream in = open(0)) {
      return HexFormat.of().formatHex(in.readNBytes(8));
    }
  }
}
