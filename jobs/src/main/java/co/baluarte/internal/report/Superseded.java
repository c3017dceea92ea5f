package co.baluarte.internal.report;

import co.baluarte.internal.store.record.Signature;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.FilenameUtils;

/**
 * The folder {@code superseded/} beside some packs. A file in it is named like {@code
 * stress-2023-06-09-es.20230612-140509-123.3fa9c2d41b07.html}: with the moment in UTC at which its
 * pack was replaced, and the start of its own hash.
 */
record Superseded(Folder packs) {
  private static final String FOLDER = "superseded/";
  private static final int HASH_DIGITS = 12;
  private static final DateTimeFormatter MOMENT =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss-SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** Gives the copy's name from the packs' folder. */
  String keep(String name, byte[] content, Instant replacedAt) throws IOException {
    String kept =
        FOLDER
            + FilenameUtils.removeExtension(name)
            + "."
            + MOMENT.format(replacedAt)
            + ending(name, DigestUtils.sha256Hex(content));
    packs.place(Map.of(kept, content));
    return kept;
  }

  /** The copies whose names say that they hold a file, made at a moment or later. */
  List<String> copiesOf(Signature.SignedFile file, Instant since) throws IOException {
    String start = FilenameUtils.removeExtension(file.name()) + ".";
    return packs.filesIn(FOLDER).stream()
        .filter(
            copy ->
                copy.startsWith(start)
                    && copy.endsWith(ending(file.name(), file.sha256()))
                    && copy.compareTo(start + MOMENT.format(since)) >= 0)
        .map(copy -> FOLDER + copy)
        .toList();
  }

  private static String ending(String name, String sha256) {
    return "." + sha256.substring(0, HASH_DIGITS) + "." + FilenameUtils.getExtension(name);
  }
}
