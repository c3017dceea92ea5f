package co.baluarte.internal.input.cell;

import co.baluarte.internal.method.model.Coded;

/** What parts a number's whole from its fraction. */
public enum DecimalMark implements Coded {
  POINT,
  COMMA;

  public char symbol() {
    return this == POINT ? '.' : ',';
  }

  public DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }
}
