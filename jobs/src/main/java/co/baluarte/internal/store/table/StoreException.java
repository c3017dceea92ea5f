package co.baluarte.internal.store.table;

import java.io.IOException;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** The store could not be read or written. Its completed runs are as they were. */
public final class StoreException extends RuntimeException {
  public StoreException(StoreLocation store, String what, Throwable cause) {
    super("The store " + store + " " + what + ": " + rootOf(cause), cause);
  }

  public StoreException(String message) {
    super(message);
  }

  static StoreException lostFile(
      StoreLocation store, StoreTable<?> table, DataFile file, Throwable cause) {
    return new StoreException(
        store,
        "has lost a file of "
            + table.name()
            + ", "
            + file.path()
            + ". Restore it from a backup, or run its date again. The cause",
        cause);
  }

  /** For a failure to write, which Hadoop may report as an Error. */
  public static StoreException unwritten(StoreLocation store, Throwable cause) {
    boolean ofDisk = ExceptionUtils.indexOfType(cause, IOException.class) >= 0;
    return new StoreException(
        store,
        "could not be written. Its completed runs are intact"
            + (ofDisk ? "; free space or allow writing, and run again" : "")
            + ". The cause",
        cause);
  }

  private static String rootOf(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String reason =
        root instanceof java.nio.file.AccessDeniedException ? " (permission denied)" : "";
    return String.valueOf(root.getMessage()).lines().findFirst().orElse("") + reason;
  }
}
