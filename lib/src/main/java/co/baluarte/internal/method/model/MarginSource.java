package co.baluarte.internal.method.model;

/** Which margin stands against an account's losses. */
public enum MarginSource implements Coded {
  COMPUTED,
  CHARGED
}
