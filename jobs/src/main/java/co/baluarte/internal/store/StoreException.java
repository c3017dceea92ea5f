package co.baluarte.internal.store;

/** The store could not be read or written. Its completed runs are as they were. */
public final class StoreException extends RuntimeException {
  StoreException(StoreLocation store, String what, Throwable cause) {
    super("The store " + store + " " + what + ": " + rootOf(cause), cause);
  }

  StoreException(String message) {
    super(message);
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
