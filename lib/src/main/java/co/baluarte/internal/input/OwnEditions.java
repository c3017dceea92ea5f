package co.baluarte.internal.input;

import co.baluarte.internal.input.file.Location;
import co.baluarte.internal.input.file.UnreadableException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.FileUtils;

/** Finds the editions that a data folder holds in its {@code rulebook/}. */
final class OwnEditions {
  private static final String FOLDER = "rulebook";

  private OwnEditions() {}

  /**
   * Empty if there is no such folder, or it has no folders in it yet. Editions are read from local
   * files, so those at a URI are copied to a temporary folder.
   */
  static Optional<Path> in(String dataDir, Map<String, String> hadoopSettings) {
    try {
      for (Location child : Location.of(dataDir, hadoopSettings).children()) {
        if (child.name().equalsIgnoreCase(FOLDER) && child.isFolder() && hasFolders(child)) {
          return Optional.of(
              Path.of(child.address()).isAbsolute() ? Path.of(child.address()) : copied(child));
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      throw UnreadableException.problem(dataDir, e).exception();
    }
  }

  private static boolean hasFolders(Location folder) throws IOException {
    for (Location child : folder.children()) {
      if (child.isFolder() && !child.name().startsWith(".")) {
        return true;
      }
    }
    return false;
  }

  private static Path copied(Location folder) throws IOException {
    Path copy = Files.createTempDirectory("baluarte-rulebook-");
    copy(folder, copy);
    FileUtils.forceDeleteOnExit(copy.toFile());
    return copy;
  }

  private static void copy(Location from, Path to) throws IOException {
    if (from.isFolder()) {
      Files.createDirectories(to);
      for (Location child : from.children()) {
        copy(child, to.resolve(child.name()));
      }
    } else {
      try (InputStream in = from.open(0)) {
        Files.copy(in, to);
      }
    }
  }
}
