package co.baluarte.internal.job;

import co.baluarte.internal.method.finding.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of a command's runs.
 *
 * @param trial they are computed against the store, and are not stored
 * @param restate why they may change signed figures; null if they may not
 */
public record Filing(boolean trial, @Nullable String restate) {
  record BlankReason() implements Refusal {}

  public static final Filing USUAL = new Filing(false, null);

  public Filing {
    if (restate != null && restate.isBlank()) {
      throw new BlankReason().exception();
    }
  }
}
