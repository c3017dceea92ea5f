package co.baluarte.internal.store.record;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Makes the runs on a local store write one at a time. The system frees the lock when its holder
 * dies, and the lock file then still names that run, so that the next can clear its files away.
 */
final class StoreLock implements Closeable {
  private static final String FILE = "_lock";

  /** A file lock belongs to the whole process, so threads take turns first. */
  private static final ReentrantLock IN_THIS_JVM = new ReentrantLock();

  private final FileChannel channel;

  private StoreLock(FileChannel channel) {
    this.channel = channel;
  }

  static StoreLock acquire(Path folder, Runnable whenWaiting) throws IOException {
    Files.createDirectories(folder);
    IN_THIS_JVM.lock();
    FileChannel channel = null;
    try {
      channel =
          FileChannel.open(
              folder.resolve(FILE),
              StandardOpenOption.CREATE,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE);
      if (channel.tryLock() == null) {
        whenWaiting.run();
        channel.lock();
      }
      return new StoreLock(channel);
    } catch (IOException | RuntimeException e) {
      IN_THIS_JVM.unlock();
      if (channel != null) {
        channel.close();
      }
      throw e;
    }
  }

  /** The id of a run that began to write and never finished, or empty. */
  String interruptedRun() throws IOException {
    ByteBuffer content = ByteBuffer.allocate(128);
    return new String(
        content.array(), 0, Math.max(0, channel.read(content, 0)), StandardCharsets.UTF_8);
  }

  /** Names the run that is writing, or with an empty id, none. */
  void mark(String runId) throws IOException {
    channel.truncate(0).write(ByteBuffer.wrap(runId.getBytes(StandardCharsets.UTF_8)), 0);
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      IN_THIS_JVM.unlock();
    }
  }
}
