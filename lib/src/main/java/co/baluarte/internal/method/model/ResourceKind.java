package co.baluarte.internal.method.model;

/** What the house holds against a default. */
public enum ResourceKind implements Coded {
  CONTRIBUTION,
  /** It covers only the default of its member's group. */
  INDIVIDUAL_GUARANTEE,
  HOUSE_CAPITAL,
  /** What the house can pay out the same day. */
  CASH,
  /** Its member is the bank that provides it. */
  CREDIT_LINE;

  public boolean hasSegment() {
    return this != CASH && this != CREDIT_LINE;
  }

  public boolean hasMember() {
    return this != CASH && this != HOUSE_CAPITAL;
  }
}
