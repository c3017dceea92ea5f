package co.baluarte.internal.method.rulebook;

import java.io.Serializable;

/** A row of an edition's {@code stress.csv}, as signed fractions; NaN where nothing is printed. */
public record StressParameters(
    Scope scope, double stress, double volatilityDown, double volatilityUp, Citation citation)
    implements Serializable {
  StressParameters with(Scope otherScope, double otherStress) {
    return new StressParameters(otherScope, otherStress, volatilityDown, volatilityUp, citation);
  }
}
