package co.baluarte.internal.method.finding;

/** An observation that only explains a figure. */
public interface Note extends Observation {
  @Override
  default Severity severity() {
    return Severity.NOTE;
  }
}
