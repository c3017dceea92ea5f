package co.baluarte.internal.method.model;

/** The daily figure of each clearing member to whose mean its contribution is pro rata. */
public enum FundAllocation implements Coded {
  STRESS_RISK,
  WORST_LOSS
}
