package co.baluarte.internal.store.table;

import co.baluarte.internal.method.finding.Line;
import co.baluarte.internal.method.model.Language;
import java.io.IOException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** The store could not be read or written. Its completed runs are as they were. */
public final class StoreException extends RuntimeException {

  record StoreUnreadable(String store, boolean reached, String cause) implements Line {}

  record TableUnreadable(String store, String table, String cause) implements Line {}

  record StoreLostFile(String store, String table, String file, String cause) implements Line {}

  record StoreUnwritten(String store, boolean ofDisk, String cause) implements Line {}

  private final Line problem;

  public StoreException(Line problem, @Nullable Throwable cause) {
    super(problem.in(Language.EN), cause);
    this.problem = problem;
  }

  /** Its message, in any language. */
  public Line problem() {
    return problem;
  }

  public static StoreException unreadable(StoreLocation store, Throwable cause) {
    return new StoreException(new StoreUnreadable(store.toString(), true, rootOf(cause)), cause);
  }

  static StoreException unreachable(StoreLocation store, Throwable cause) {
    return new StoreException(new StoreUnreadable(store.toString(), false, rootOf(cause)), cause);
  }

  static StoreException unreadableLog(StoreLocation store, StoreTable<?> table, Throwable cause) {
    return new StoreException(
        new TableUnreadable(store.toString(), table.name(), rootOf(cause)), cause);
  }

  static StoreException lostFile(
      StoreLocation store, StoreTable<?> table, DataFile file, Throwable cause) {
    return new StoreException(
        new StoreLostFile(store.toString(), table.name(), file.path(), rootOf(cause)), cause);
  }

  /** For a failure to write, which Hadoop may report as an Error. */
  public static StoreException unwritten(StoreLocation store, Throwable cause) {
    boolean ofDisk = ExceptionUtils.indexOfType(cause, IOException.class) >= 0;
    return new StoreException(new StoreUnwritten(store.toString(), ofDisk, rootOf(cause)), cause);
  }

  private static String rootOf(Throwable failure) {
    Throwable root = ExceptionUtils.getRootCause(failure);
    String reason =
        root instanceof java.nio.file.AccessDeniedException ? " (permission denied)" : "";
    return String.valueOf(root.getMessage()).lines().findFirst().orElse("") + reason;
  }
}
