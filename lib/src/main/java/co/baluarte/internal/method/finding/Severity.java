package co.baluarte.internal.method.finding;

import co.baluarte.internal.method.model.Coded;

/** A warning may change a figure. A note only explains one. */
public enum Severity implements Coded {
  WARNING,
  NOTE
}
