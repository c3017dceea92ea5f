package co.baluarte.internal.input.file;

import co.baluarte.internal.method.finding.Fault;
import co.baluarte.internal.method.finding.Refusal;
import co.baluarte.internal.method.model.Origin;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** A file cannot be read any further. Whoever knows its name turns this into a fault. */
public final class UnreadableException extends IOException {
  record FileDamaged(boolean hasDetail, String detail) implements Refusal {}

  record NoPermission() implements Refusal {}

  record NoSuchFile() implements Refusal {}

  private final long line;
  private final Refusal refusal;

  public UnreadableException(Refusal refusal) {
    this(0, refusal);
  }

  public UnreadableException(long line, Refusal refusal) {
    super(refusal.toString());
    this.line = line;
    this.refusal = refusal;
  }

  /**
   * Any failure to read a file. The format libraries report damage with unchecked exceptions of
   * many types.
   */
  public static Fault problem(String file, Exception failure) {
    if (failure instanceof UnreadableException known) {
      return known.refusal.at(new Origin(file, known.line));
    }
    if (failure instanceof NoSuchFileException || failure instanceof FileNotFoundException) {
      return new NoSuchFile().at(Origin.of(file));
    }
    if (failure instanceof AccessDeniedException) {
      return new NoPermission().at(Origin.of(file));
    }
    String detail =
        Objects.requireNonNullElse(failure.getMessage(), "")
            .lines()
            .findFirst()
            .orElse("")
            .replaceAll("(\\w+\\.)+\\w+(Exception|Error):? ?|\\p{Cntrl}", "");
    return new FileDamaged(!detail.isBlank(), detail.substring(0, Math.min(200, detail.length())))
        .at(Origin.of(file));
  }
}
