package co.baluarte.internal.store.kept;

import co.baluarte.internal.store.table.StoreLocation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.UUID;
import org.slf4j.LoggerFactory;

/**
 * A folder for files that Spark's tasks need only while a command runs. Closing it deletes it.
 *
 * <p>It is a temporary folder, except on a cluster: there it is inside the store, which is the one
 * place that the executors are sure to see.
 */
public record Scratch(StoreLocation location) implements AutoCloseable {
  public static Scratch beside(StoreLocation store, boolean onCluster) {
    return onCluster ? new Scratch(store.within("_scratch-" + UUID.randomUUID())) : temporary();
  }

  public static Scratch temporary() {
    try {
      return new Scratch(
          new StoreLocation(Files.createTempDirectory("baluarte-").toString(), Map.of()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    try {
      location.delete("");
    } catch (IOException e) {
      LoggerFactory.getLogger(Scratch.class).warn("Cannot delete {}", location, e);
    }
  }
}
