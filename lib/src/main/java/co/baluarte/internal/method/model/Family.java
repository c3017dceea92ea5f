package co.baluarte.internal.method.model;

/**
 * Products that move together in the rulebook's stress scenarios. A scenario's name lists them in
 * this order.
 */
public enum Family implements Coded {
  EQUITY,
  FX,
  TES,
  OIS,
  INFLATION,
  POWER
}
