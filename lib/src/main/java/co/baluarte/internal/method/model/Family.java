package co.baluarte.internal.method.model;

/** Products that move together in the rulebook's stress scenarios, in the order they are named. */
public enum Family implements Coded {
  EQUITY,
  FX,
  TES,
  OIS,
  INFLATION,
  POWER
}
