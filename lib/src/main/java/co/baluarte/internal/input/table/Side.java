package co.baluarte.internal.input.table;

import co.baluarte.internal.method.model.Coded;

/** The direction of a position whose quantity has no sign. */
enum Side implements Coded {
  BUY,
  SELL
}
