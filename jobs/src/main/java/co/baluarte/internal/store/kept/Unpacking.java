package co.baluarte.internal.store.kept;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.slf4j.LoggerFactory;

/**
 * Takes a file's own compression off, under which one new row changes every later byte. The readers
 * take either form.
 */
final class Unpacking {
  private Unpacking() {}

  /**
   * A gzip file's content, or a workbook with its parts stored plainly. Empty for any other file,
   * or if it grows too large.
   */
  static Optional<byte[]> of(byte[] file) {
    String magic = HexFormat.of().formatHex(file, 0, Math.min(4, file.length));
    try {
      if (magic.startsWith("1f8b")) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(file))) {
          return Optional.of(in.readNBytes(ContentStore.MOST_BYTES_PATCHED + 1))
              .filter(Unpacking::fits);
        }
      }
      return magic.equals("504b0304") ? partsOf(file).map(PlainZip::of) : Optional.empty();
    } catch (IOException e) {
      LoggerFactory.getLogger(Unpacking.class).debug("Kept as it is", e);
      return Optional.empty();
    }
  }

  private static boolean fits(byte[] content) {
    return content.length <= ContentStore.MOST_BYTES_PATCHED;
  }

  private static Optional<Map<String, byte[]>> partsOf(byte[] workbook) throws IOException {
    Map<String, byte[]> parts = new LinkedHashMap<>();
    int left = ContentStore.MOST_BYTES_PATCHED;
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(workbook)).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        byte[] part = zip.getInputStream(entry).readNBytes(left + 1);
        left -= part.length;
        if (left < 0 || parts.put(entry.getName(), part) != null) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(parts);
  }
}
