package co.baluarte.internal.store.table;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The local disk as Delta must see it: a closed file survives a power cut, and a rename never
 * replaces a file. It writes no hidden checksum twins, which go stale when a store is copied.
 */
public final class DurableFileSystem extends RawLocalFileSystem {
  /** Forces a file, and its name, to the disk. */
  static void force(java.nio.file.Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
    forceName(file);
  }

  static void makeFolder(java.nio.file.@Nullable Path folder) throws IOException {
    if (folder != null && !Files.isDirectory(folder)) {
      makeFolder(folder.getParent());
      Files.createDirectories(folder);
      forceName(folder);
    }
  }

  private static void forceName(java.nio.file.Path file) {
    try (FileChannel folder = FileChannel.open(file.getParent())) {
      folder.force(true);
    } catch (IOException e) {
      // Some network mounts cannot force a folder. Their server writes names at once.
      LoggerFactory.getLogger(DurableFileSystem.class).debug("Cannot force a folder", e);
    }
  }

  @Override
  protected OutputStream createOutputStreamWithMode(
      Path path, boolean append, @Nullable FsPermission permission) throws IOException {
    java.nio.file.Path file = pathToFile(path).toPath();
    // Another tool's checksum of the old content would make it reject the new.
    Files.deleteIfExists(file.resolveSibling("." + path.getName() + ".crc"));
    return new java.io.FileOutputStream(file.toFile(), append) {
      private boolean closed;

      @Override
      public void close() throws IOException {
        boolean first = !closed;
        closed = true;
        super.close();
        if (first) {
          force(file);
        }
      }
    };
  }

  @Override
  protected boolean mkOneDirWithMode(Path path, File folder, @Nullable FsPermission permission)
      throws IOException {
    makeFolder(folder.toPath());
    return true;
  }

  /** A link fails if its name is taken, even by a tool that knows nothing of our lock. */
  @Override
  public boolean rename(Path from, Path to) throws IOException {
    java.nio.file.Path source = pathToFile(from).toPath();
    java.nio.file.Path target = pathToFile(to).toPath();
    if (Files.isDirectory(source) || Files.isDirectory(target)) {
      return super.rename(from, to);
    }
    try {
      Files.createLink(target, source);
      Files.delete(source);
    } catch (FileSystemException | UnsupportedOperationException e) {
      if (Files.exists(target)) {
        return false;
      }
      Files.move(source, target); // This disk has no links.
    }
    forceName(target);
    return true;
  }
}
