package co.baluarte.internal.method.finding;

/** An observation that may change a figure. */
public interface Warning extends Observation {
  @Override
  default Severity severity() {
    return Severity.WARNING;
  }
}
