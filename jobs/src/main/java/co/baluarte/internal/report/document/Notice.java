package co.baluarte.internal.report.document;

import co.baluarte.internal.method.model.Coded;

/**
 * A sentence above a section's figures.
 *
 * @param command what to run about it, or empty. Only the terminal shows it.
 */
public record Notice(Level level, String text, String command) {
  /** How much it matters. */
  public enum Level implements Coded {
    NOTE,
    /** A part whose job has not been run. */
    MISSING,
    /** A figure that may mislead. It is repeated on the first screen and on every sheet. */
    WARNING
  }
}
