package co.baluarte.internal.method.rulebook;

import java.io.Serializable;

/** A row of an edition's {@code stress.csv}, as signed fractions; NaN where nothing is printed. */
public record StressParameters(
    Scope scope,
    double stress,
    double volatilityDown,
    double volatilityUp,
    Citation citation,
    Basis basis)
    implements Serializable {
  /** Where a contract's figure comes from. */
  public enum Basis {
    /** The table in force. */
    PRINTED,
    /** The last table that listed it. */
    EARLIER,
    /** The same tenor of another OIS product. */
    SISTER,
    /** Its product's last band. */
    LAST_BAND,
    /** A multiple of its margin fluctuation. */
    MULTIPLE
  }

  public StressParameters with(Scope otherScope, double otherStress) {
    return new StressParameters(
        otherScope, otherStress, volatilityDown, volatilityUp, citation, basis);
  }

  public StressParameters asWhatIf() {
    return new StressParameters(
        scope, stress, volatilityDown, volatilityUp, citation.withWhatIf("stress"), basis);
  }

  public StressParameters by(Basis other) {
    return new StressParameters(scope, stress, volatilityDown, volatilityUp, citation, other);
  }
}
