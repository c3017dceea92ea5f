package co.baluarte.internal.method.rulebook;

import co.baluarte.internal.method.model.Coded;

/** How a pair's delta is recalibrated. Leg A of the rule is the leg X, and leg B its hedge H. */
public enum DeltaFormula implements Coded {
  /** The delta is only ever the printed one. */
  NONE,
  /** H is the index level: index points against one share. */
  INDEX,
  /** H is a fund at its own price: fund units against one share. */
  FUND,
  /** Two classes of one issuer: shares of H against a hundred of X. */
  CLASSES
}
