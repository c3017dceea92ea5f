package co.baluarte.internal.input;

/** Products that move together in the rulebook's stress scenarios, in the order they are named. */
public enum Family implements Coded {
  EQUITY,
  FX,
  TES,
  OIS,
  INFLATION,
  POWER
}
