package co.baluarte.internal.method.model;

/** A part of the clearing house with its own rulebook, margins and default fund. */
public enum Segment implements Coded {
  DERIVATIVES,
  EQUITIES
}
