package co.baluarte.internal.input.file;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Copies a workbook into a form that fastexcel reads. It knows neither dates written as ISO text
 * nor the namespaces of Excel's strict format, which always writes its dates so.
 */
final class StrictXlsx {
  static final String NAMESPACES = "http://purl.oclc.org/ooxml/";

  private static final String STRICT_LINKS = NAMESPACES + "officeDocument/relationships";
  private static final String USUAL_LINKS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final Pattern DATE_TYPE =
      Pattern.compile("(<(?:\\w+:)?c\\s(?:[^>]*\\s)?t=[\"'])d(?=[\"'])");

  private StrictXlsx() {}

  /** Each ISO date becomes a cell of text, which is then read like any typed date. */
  static Bytes asUsual(ZipFile archive) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream copy = new ZipOutputStream(bytes)) {
      copy.setLevel(Deflater.BEST_SPEED);
      for (ZipArchiveEntry part : Collections.list(archive.getEntries())) {
        if (XlsxSize.isMarkup(part.getName())) {
          copy.putNextEntry(new ZipEntry(part.getName()));
          try (InputStream in = new BufferedInputStream(archive.getInputStream(part))) {
            rewrite(in, new BufferedOutputStream(copy));
          }
        }
      }
    }
    return new HeldBytes(bytes.toByteArray());
  }

  /** Goes tag by tag. Latin-1 leaves every other byte as it was. */
  private static void rewrite(InputStream in, OutputStream out) throws IOException {
    StringBuilder tag = new StringBuilder();
    int next;
    do {
      next = in.read();
      if (next == '<' || next < 0) {
        String usual =
            DATE_TYPE.matcher(tag).replaceFirst("$1str").replace(STRICT_LINKS, USUAL_LINKS);
        out.write(usual.getBytes(StandardCharsets.ISO_8859_1));
        tag.setLength(0);
      }
      tag.append((char) next);
    } while (next >= 0);
    out.flush();
  }
}
