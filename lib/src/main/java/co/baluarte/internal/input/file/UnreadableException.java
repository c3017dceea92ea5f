package co.baluarte.internal.input.file;

import co.baluarte.Problem;
import co.baluarte.internal.method.model.Origin;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** A file cannot be read any further. Whoever knows its name turns this into a problem. */
public final class UnreadableException extends IOException {
  private final long line;
  private final String reason;
  private final String remedy;

  public UnreadableException(long line, String reason, String remedy) {
    super(reason);
    this.line = line;
    this.reason = reason;
    this.remedy = remedy;
  }

  /**
   * Words any failure to read a file. The format libraries report damage with unchecked exceptions
   * of many types.
   */
  public static Problem problem(String file, Exception failure) {
    Origin whole = new Origin(file, 0);
    if (failure instanceof UnreadableException known) {
      return new Origin(file, known.line).problem("", "", known.reason, known.remedy);
    }
    if (failure instanceof NoSuchFileException || failure instanceof FileNotFoundException) {
      return whole.problem(
          "",
          "",
          "There is no such file or folder, or it is locked.",
          "Check the path. On a cluster, every machine must reach it.");
    }
    if (failure instanceof AccessDeniedException) {
      return whole.problem(
          "", "", "You have no permission to read it.", "Ask for access, or copy it.");
    }
    String detail =
        Objects.requireNonNullElse(failure.getMessage(), "")
            .lines()
            .findFirst()
            .orElse("")
            .replaceAll("(\\w+\\.)+\\w+(Exception|Error):? ?|\\p{Cntrl}", "");
    return whole.problem(
        "",
        "",
        "It is damaged, cut short or out of reach"
            + (detail.isBlank()
                ? "."
                : " (" + detail.substring(0, Math.min(200, detail.length())) + ")."),
        "Check the path, and save or download the file again.");
  }
}
