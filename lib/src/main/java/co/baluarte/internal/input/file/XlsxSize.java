package co.baluarte.internal.input.file;

import co.baluarte.internal.method.finding.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * Measures a workbook before it is parsed. It unpacks each part, as a damaged archive misstates its
 * sizes.
 */
final class XlsxSize {
  record WorkbookTooLarge() implements Refusal {}

  record CellTooLong() implements Refusal {}

  record WorkbookTextsTooLarge() implements Refusal {}

  record NotAWorkbook() implements Refusal {}

  private XlsxSize() {}

  static void check(ZipFile archive) throws IOException {
    List<ZipArchiveEntry> parts = Collections.list(archive.getEntries());
    if (parts.stream().noneMatch(part -> isWorkbookPart(part.getName()))) {
      throw new UnreadableException(new NotAWorkbook());
    }
    if (parts.stream().mapToDouble(ZipArchiveEntry::getSize).sum() > Limits.XLSX_UNPACKED_BYTES) {
      throw tooLarge();
    }
    long left = Limits.XLSX_UNPACKED_BYTES;
    for (ZipArchiveEntry part : parts) {
      if (isMarkup(part.getName())) {
        boolean held =
            part.getName().matches("(?i).*(sharedstrings|styles|workbook|content_types).*");
        try (InputStream in = archive.getInputStream(part)) {
          left -= measure(in, left, held, part.getCrc());
        }
      }
    }
  }

  static boolean isWorkbookPart(String name) {
    return name.matches("(?i).*workbook\\d*\\.xml");
  }

  /** Whether a part is XML. No other part is measured or read. */
  static boolean isMarkup(String name) {
    return name.matches("(?is).*\\.(xml|rels)");
  }

  static ZipFile open(Location location) throws IOException {
    if (location instanceof LocalLocation local) {
      return ZipFile.builder().setPath(local.path()).get();
    }
    if (location.length() > Limits.XLSX_UNPACKED_BYTES / 4) {
      throw tooLarge();
    }
    try (InputStream in = location.open(0)) {
      return ZipFile.builder()
          .setSeekableByteChannel(new SeekableInMemoryByteChannel(in.readAllBytes()))
          .get();
    }
  }

  private static long measure(InputStream in, long most, boolean held, long statedChecksum)
      throws IOException {
    CRC32 checksum = new CRC32();
    byte[] block = new byte[1 << 16];
    long size = 0;
    long lastTag = 0;
    for (int read = in.read(block); read >= 0; read = in.read(block)) {
      checksum.update(block, 0, read);
      int tag = read - 1;
      while (tag >= 0 && block[tag] != '<') {
        tag--;
      }
      lastTag = tag < 0 ? lastTag : size + tag;
      size += read;
      if (size > most) {
        throw tooLarge();
      }
      if (held && size > Limits.XLSX_HELD_BYTES) {
        throw new UnreadableException(new WorkbookTextsTooLarge());
      }
      if (size - lastTag > Limits.LINE_BYTES) {
        throw new UnreadableException(new CellTooLong());
      }
    }
    if (checksum.getValue() != statedChecksum) {
      throw new IOException("a checksum does not match");
    }
    return size;
  }

  private static UnreadableException tooLarge() {
    return new UnreadableException(new WorkbookTooLarge());
  }
}
