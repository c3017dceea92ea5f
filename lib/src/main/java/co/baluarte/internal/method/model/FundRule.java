package co.baluarte.internal.method.model;

/** How the default fund is sized. */
public enum FundRule implements Coded {
  PEAK,
  AVERAGE
}
