package co.baluarte.internal.method.hedge;

import co.baluarte.internal.method.model.Coded;

/** Whether a pair has a recalibrated delta, and if not, why. */
public enum HedgeStatus implements Coded {
  OK,
  NO_CREDIT,
  INSUFFICIENT_HISTORY
}
