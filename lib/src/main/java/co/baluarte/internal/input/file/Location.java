package co.baluarte.internal.input.file;

import co.baluarte.internal.input.cell.Text;
import co.baluarte.internal.method.finding.Refusal;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.InvalidPathException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;

/** A file or folder that any machine can find again: an absolute local path, or a Hadoop URI. */
public sealed interface Location extends Bytes permits LocalLocation, HadoopLocation {
  record UnusablePath(String path) implements Refusal {}

  static Location of(String path, Map<String, String> hadoopSettings) {
    // One letter before the colon is a Windows drive.
    if (path.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+:/.*")) {
      return new HadoopLocation(path, new TreeMap<>(hadoopSettings));
    }
    try {
      return LocalLocation.of(path);
    } catch (InvalidPathException e) {
      throw new UnusablePath(Text.shown(path)).exception();
    }
  }

  String address();

  /** The last name of the path. */
  default String name() {
    String path = address().replace(File.separatorChar, '/').replaceFirst("/+$", "");
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** The name of the folder that holds it; empty if there is none. */
  default String folderName() {
    String[] names = address().replace(File.separatorChar, '/').split("/+", 0);
    return names.length < 2 ? "" : names[names.length - 2];
  }

  /** The address with links followed, which tells whether two paths name one file. */
  String identity() throws IOException;

  boolean isFolder() throws IOException;

  Instant modified() throws IOException;

  /** The folder that holds it, with links followed; empty at the root. */
  Optional<Location> parent() throws IOException;

  /** Whether a folder holds something of this name. It is false if that may not be asked. */
  boolean holds(String name);

  /** What a folder holds, by name. */
  List<Location> children() throws IOException;

  default String sha256() throws IOException {
    try (InputStream in = new BufferedInputStream(open(0), 1 << 16)) {
      return DigestUtils.sha256Hex(in);
    }
  }
}
