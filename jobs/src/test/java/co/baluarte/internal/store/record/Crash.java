package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.testing.SharedSpark;
import io.delta.storage.LocalLogStore;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/**
 * Copies a store as it stands just before one of a run's commits, which is what a kill there would
 * leave.
 */
public final class Crash {
  /** Set as the site's log store, to be told of the fast writer's commits. */
  public static final class WatchedLogStore extends LocalLogStore {
    public WatchedLogStore(Configuration hadoop) {
      super(hadoop);
    }

    @Override
    public void write(
        org.apache.hadoop.fs.Path path,
        Iterator<String> actions,
        Boolean overwrite,
        Configuration hadoop)
        throws IOException {
      synchronized (ONE_COMMIT_AT_A_TIME) {
        beforeCommit();
        super.write(path, actions, overwrite, hadoop);
      }
    }
  }

  private static final Object ONE_COMMIT_AT_A_TIME = new Object();
  private static int commitsLeft = -1;
  private static Path from;
  private static Path to;

  private Crash() {}

  /**
   * Does some work on {@code store}, and says whether it got as far as that commit, counted from 0.
   */
  static boolean before(int commit, Path store, Path copy, Consumer<RunWriter> work) {
    commitsLeft = commit;
    from = store;
    to = copy;
    work.accept(
        new RunWriter(
            new StoreLocation(
                store.toString(),
                Map.of("spark.delta.logStore.file.impl", WatchedLogStore.class.getName())),
            () -> {
              beforeCommit();
              return SharedSpark.context();
            },
            step -> {}));
    return commitsLeft < 0;
  }

  /** Other threads go on writing, so the logs are copied before the files that they name. */
  private static void beforeCommit() {
    synchronized (ONE_COMMIT_AT_A_TIME) {
      if (commitsLeft-- == 0) {
        copy(from.toFile(), true);
        copy(from.toFile(), false);
      }
    }
  }

  private static void copy(File file, boolean logs) {
    File[] children = file.listFiles();
    if (children != null) {
      Stream.of(children).sorted().forEach(child -> copy(child, logs));
    } else if (file.getPath().contains("_delta_log") == logs) {
      try {
        Path twin = to.resolve(from.relativize(file.toPath()));
        Files.createDirectories(twin.getParent());
        Files.copy(file.toPath(), twin, StandardCopyOption.COPY_ATTRIBUTES);
      } catch (IOException e) {
        assertThat(file).as("Only a temporary file may vanish").doesNotExist();
      }
    }
  }
}
