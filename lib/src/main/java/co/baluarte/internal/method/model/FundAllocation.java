package co.baluarte.internal.method.model;

/**
 * The daily figure that divides the fund: each clearing member contributes in proportion to its
 * mean of that figure.
 */
public enum FundAllocation implements Coded {
  STRESS_RISK,
  WORST_LOSS
}
