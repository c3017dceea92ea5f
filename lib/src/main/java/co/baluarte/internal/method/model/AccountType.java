package co.baluarte.internal.method.model;

/** Whose money an account holds: the member's own, or a client's. */
public enum AccountType implements Coded {
  HOUSE,
  CLIENT
}
