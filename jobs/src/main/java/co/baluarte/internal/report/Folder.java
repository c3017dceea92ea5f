package co.baluarte.internal.report;

import co.baluarte.internal.store.table.StoreLocation;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;

/**
 * Where packs go: a local folder, or one at any Hadoop URI. Files are named from it, with slashes.
 */
public sealed interface Folder {
  /** A {@code file:} URI is a local folder. */
  static Folder at(StoreLocation location) {
    return location
        .localFolder()
        .<Folder>map(Local::new)
        .orElseGet(() -> new AtUri(location, null));
  }

  /** A file's path or URI, to tell the user. */
  String address(String name);

  /** What {@code --out} names it by. */
  String home();

  /** Empty if there is no such file. */
  Optional<byte[]> read(String name) throws IOException;

  boolean has(String name);

  /** The files below one of its folders, by their names from that folder. */
  List<String> filesIn(String name) throws IOException;

  /** Writes some files in order, each whole or not at all. */
  void place(Map<String, byte[]> contents) throws IOException;

  record Local(Path path) implements Folder {
    @Override
    public String home() {
      return path.toString();
    }

    @Override
    public String address(String name) {
      return path.resolve(name).toString();
    }

    @Override
    public Optional<byte[]> read(String name) throws IOException {
      return has(name) ? Optional.of(Files.readAllBytes(path.resolve(name))) : Optional.empty();
    }

    @Override
    public boolean has(String name) {
      return Files.exists(path.resolve(name));
    }

    @Override
    public List<String> filesIn(String name) throws IOException {
      Path folder = path.resolve(name);
      try (Stream<Path> files = Files.isDirectory(folder) ? Files.walk(folder) : Stream.empty()) {
        return files
            .filter(Files::isRegularFile)
            .map(file -> FilenameUtils.separatorsToUnix(folder.relativize(file).toString()))
            .toList();
      }
    }

    /** Every file is on the disk before the first takes its name, so a full disk replaces none. */
    @Override
    public void place(Map<String, byte[]> contents) throws IOException {
      Map<Path, Path> partials = new LinkedHashMap<>();
      try {
        for (Map.Entry<String, byte[]> content : contents.entrySet()) {
          Path file = path.resolve(content.getKey());
          Path partial = file.resolveSibling("." + file.getFileName() + ".partial");
          Files.createDirectories(file.toAbsolutePath().getParent());
          partials.put(partial, file);
          Files.write(
              partial,
              content.getValue(),
              StandardOpenOption.CREATE,
              StandardOpenOption.TRUNCATE_EXISTING,
              StandardOpenOption.DSYNC);
        }
        for (Map.Entry<Path, Path> move : partials.entrySet()) {
          Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
        }
      } finally {
        for (Path partial : partials.keySet()) {
          Files.deleteIfExists(partial);
        }
      }
    }
  }

  /** {@code copy}, if any, gets every file too, and is the place that the user is told. */
  record AtUri(StoreLocation location, @Nullable Local copy) implements Folder {
    @Override
    public String home() {
      return location.toString();
    }

    @Override
    public String address(String name) {
      return copy == null ? location.resolve(name) : copy.address(name);
    }

    @Override
    public Optional<byte[]> read(String name) throws IOException {
      if (!has(name)) {
        return Optional.empty();
      }
      try (InputStream in = location.read(name)) {
        return Optional.of(in.readAllBytes());
      }
    }

    @Override
    public boolean has(String name) {
      return location.exists(name);
    }

    @Override
    public List<String> filesIn(String name) throws IOException {
      return location.filesBelow(name);
    }

    /** A rename replaces no file there. What is deleted first has been kept as superseded. */
    @Override
    public void place(Map<String, byte[]> contents) throws IOException {
      for (Map.Entry<String, byte[]> content : contents.entrySet()) {
        location.delete(content.getKey());
        location.write(content.getKey(), out -> out.write(content.getValue()));
      }
      if (copy != null) {
        copy.place(contents);
      }
    }
  }
}
