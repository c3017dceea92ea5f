package co.baluarte.internal.method.model;

/**
 * The curves that contracts move with: zero-coupon government bonds in pesos, and the interbank
 * rate.
 */
public enum CurveName implements Coded {
  TES,
  IBR
}
