package co.baluarte.internal.hedge;

import co.baluarte.internal.input.Coded;

/** Whether a pair has a recalibrated delta, and if not, why. */
public enum HedgeStatus implements Coded {
  OK,
  NO_CREDIT,
  INSUFFICIENT_HISTORY
}
