package co.baluarte.internal.conf;

import co.baluarte.internal.input.Coded;

/** How the default fund is sized. */
public enum FundRule implements Coded {
  PEAK,
  AVERAGE
}
