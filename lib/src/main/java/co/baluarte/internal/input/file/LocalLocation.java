package co.baluarte.internal.input.file;

import co.baluarte.internal.method.finding.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A local path. It never passes through a URI, so %, [ and # in a name mean nothing. */
record LocalLocation(String address) implements Location {
  record NotAFile() implements Refusal {}

  static LocalLocation of(String given) {
    Path path = Path.of(given).toAbsolutePath();
    // Dropping "link/.." by its letters would name another file.
    return new LocalLocation(
        (given.contains("..") && !isSame(path, path.normalize()) ? path : path.normalize())
            .toString());
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      return false;
    }
  }

  Path path() {
    return Path.of(address);
  }

  @Override
  public String identity() throws IOException {
    return path().toRealPath().toString();
  }

  @Override
  public boolean isFolder() throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(path(), BasicFileAttributes.class);
    if (attributes.isOther()) {
      throw new UnreadableException(new NotAFile());
    }
    return attributes.isDirectory();
  }

  @Override
  public Optional<Location> parent() throws IOException {
    return Optional.ofNullable(path().toRealPath().getParent())
        .map(folder -> new LocalLocation(folder.toString()));
  }

  @Override
  public Instant modified() throws IOException {
    return Files.getLastModifiedTime(path()).toInstant();
  }

  @Override
  public boolean holds(String name) {
    return Files.exists(path().resolve(name));
  }

  @Override
  public List<Location> children() throws IOException {
    try (Stream<Path> paths = Files.list(path())) {
      return paths.map(Path::toString).sorted().<Location>map(LocalLocation::new).toList();
    }
  }

  @Override
  public InputStream open(long offset) throws IOException {
    SeekableByteChannel channel = Files.newByteChannel(path());
    return Channels.newInputStream(channel.position(offset));
  }

  @Override
  public long length() throws IOException {
    return Files.size(path());
  }
}
