package co.baluarte.internal.input;

/** The right that an option gives its holder. */
public enum OptionRight implements Coded {
  CALL,
  PUT
}
