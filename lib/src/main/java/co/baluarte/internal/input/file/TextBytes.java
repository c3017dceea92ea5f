package co.baluarte.internal.input.file;

import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;
import static org.apache.commons.io.ByteOrderMark.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.ReaderInputStream;

/**
 * A text file's bytes in an encoding where separators, quotes and line ends are single ASCII bytes.
 *
 * @param wide the encoding to turn into UTF-8 on the way, such as UTF-16; else empty
 * @param mark the length of the byte-order mark
 */
record TextBytes(Bytes stored, boolean gzip, String wide, int mark) implements Serializable {
  static TextBytes of(Bytes stored) throws IOException {
    byte[] packed = new TextBytes(stored, false, "", 0).firstBytes();
    boolean gzip = GzipCompressorInputStream.matches(packed, packed.length);
    byte[] start = new TextBytes(stored, gzip, "", 0).firstBytes();
    ByteOrderMark mark =
        BOMInputStream.builder()
            .setByteArray(start)
            .setByteOrderMarks(UTF_8, UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE)
            .get()
            .getBOM();
    if (mark != null) {
      String wide = mark.equals(UTF_8) ? "" : mark.getCharsetName();
      return new TextBytes(stored, gzip, wide, mark.length());
    }
    // UTF-16 with no mark shows by its first four letters, each of which has one zero byte.
    String hex = HexFormat.of().formatHex(start);
    if (hex.matches("((?!00)..00){4}")) {
      return new TextBytes(stored, gzip, "UTF-16LE", 0);
    }
    return new TextBytes(stored, gzip, hex.matches("(00(?!00)..){4}") ? "UTF-16BE" : "", 0);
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

  private byte[] firstBytes() throws IOException {
    try (InputStream in = open(0)) {
      return in.readNBytes(8);
    }
  }
}
