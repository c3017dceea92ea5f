package co.baluarte.internal.job;

import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.edition.EditionLibrary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The installation's editions, kept from one request to the next while none of its files changes.
 */
final class InstalledEditions {
  private static Map<Path, FileTime> seen = Map.of();
  private static @Nullable EditionLibrary library;

  private InstalledEditions() {}

  static synchronized EditionLibrary of(Conf conf) {
    Map<Path, FileTime> now = new HashMap<>();
    try (Stream<Path> files = Files.walk(conf.folder(), FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : files.toList()) {
        now.put(file, Files.getLastModifiedTime(file));
      }
    } catch (IOException | UncheckedIOException unlisted) {
      return new EditionLibrary(conf, List.of(), List.of());
    }
    if (library == null || !now.equals(seen)) {
      library = new EditionLibrary(conf, List.of(), List.of());
      seen = now;
    }
    return library;
  }
}
