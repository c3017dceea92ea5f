package co.baluarte.internal.job;

/**
 * What becomes of a command's runs.
 *
 * @param trial they are computed against the store, and are not stored
 */
public record Filing(boolean trial) {
  public static final Filing USUAL = new Filing(false);
}
