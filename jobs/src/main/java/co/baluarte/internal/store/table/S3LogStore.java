package co.baluarte.internal.store.table;

import io.delta.storage.S3SingleDriverLogStore;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStreamBuilder;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Commits to a log on S3 so that no writer replaces another's commit. Delta's own log store for S3
 * checks and then writes, which is safe only within one process.
 *
 * <p>From Hadoop 3.4.2 on, S3 itself refuses the second write. With any other connector a writer
 * first puts a claim beside the commit and then lists the claims. S3 lists what has been put, so of
 * two writers at least one sees the other, and gives way.
 */
public final class S3LogStore extends S3SingleDriverLogStore {
  private static final String IF_ABSENT = "fs.option.create.conditional.overwrite";

  /**
   * A claim this old is a dead writer's. A live one writes within a quarter of this, or not at all.
   */
  static final Duration CLAIM_LIFE = Duration.ofMinutes(2);

  public S3LogStore(Configuration settings) {
    super(settings);
  }

  @Override
  public void write(Path path, Iterator<String> actions, Boolean overwrite, Configuration settings)
      throws IOException {
    if (overwrite) {
      super.write(path, actions, true, settings);
      return;
    }
    // The text comes first, since closing a stream publishes whatever it has.
    StringBuilder lines = new StringBuilder();
    actions.forEachRemaining(action -> lines.append(action).append('\n'));
    byte[] commit = lines.toString().getBytes(StandardCharsets.UTF_8);
    FileSystem system = path.getFileSystem(settings);
    if (system.hasPathCapability(path, IF_ABSENT)) {
      writeIfAbsent(system, path, commit);
    } else {
      while (!writeUnderClaim(system, path, commit)) {
        LockSupport.parkNanos(
            Duration.ofMillis(ThreadLocalRandom.current().nextLong(50, 1000)).toNanos());
      }
    }
  }

  private static void writeIfAbsent(FileSystem system, Path path, byte[] commit)
      throws IOException {
    FSDataOutputStreamBuilder<?, ?> file = system.createFile(path);
    try (OutputStream out = file.must(IF_ABSENT, true).build()) {
      out.write(commit);
    } catch (IOException refused) {
      requireAbsent(system, path);
      throw refused;
    }
  }

  /** False if another writer has a claim too. */
  private static boolean writeUnderClaim(FileSystem system, Path path, byte[] commit)
      throws IOException {
    long started = System.nanoTime();
    Path claims = new Path(path.getParent(), "_claims");
    Path own = new Path(claims, path.getName() + "." + UUID.randomUUID());
    try {
      system.create(own).close();
      // Both times are those of S3's clock.
      long oldest = system.getFileStatus(own).getModificationTime() - CLAIM_LIFE.toMillis();
      long live =
          Arrays.stream(system.listStatus(claims))
              .filter(
                  claim ->
                      claim.getPath().getName().startsWith(path.getName())
                          && claim.getModificationTime() > oldest)
              .count();
      requireAbsent(system, path);
      if (live > 1 || System.nanoTime() - started > CLAIM_LIFE.dividedBy(4).toNanos()) {
        return false;
      }
      try (OutputStream out = system.create(path)) {
        out.write(commit);
      }
      return true;
    } finally {
      system.delete(own, false);
    }
  }

  /** Delta takes this exception for a lost race. */
  private static void requireAbsent(FileSystem system, Path path) throws IOException {
    if (system.exists(path)) {
      throw new FileAlreadyExistsException(path.toString());
    }
  }
}
