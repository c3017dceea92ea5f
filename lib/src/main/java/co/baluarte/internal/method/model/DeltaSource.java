package co.baluarte.internal.method.model;

/** Which delta margin uses where a pair has both a printed one and a formula. */
public enum DeltaSource implements Coded {
  PUBLISHED,
  RECALIBRATED
}
