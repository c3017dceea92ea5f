package co.baluarte.internal.job;

import co.baluarte.internal.input.FileStamps;
import co.baluarte.internal.input.conf.Conf;
import co.baluarte.internal.input.edition.EditionLibrary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The installation's editions, kept from one request to the next while none of its files changes.
 */
final class InstalledEditions {
  private static Object seen = List.of();
  private static @Nullable EditionLibrary library;

  private InstalledEditions() {}

  static synchronized EditionLibrary of(Conf conf) {
    Object now = FileStamps.of(conf.folder());
    if (library == null || !now.equals(seen)) {
      library = new EditionLibrary(conf, List.of(), List.of());
      seen = now;
    }
    return library;
  }
}
