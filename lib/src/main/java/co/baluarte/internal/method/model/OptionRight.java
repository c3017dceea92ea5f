package co.baluarte.internal.method.model;

/** The right that an option gives its holder. */
public enum OptionRight implements Coded {
  CALL,
  PUT
}
