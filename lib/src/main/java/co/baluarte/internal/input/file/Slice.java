package co.baluarte.internal.input.file;

import java.io.IOException;
import java.io.Serializable;
import java.util.function.IntPredicate;

/** A run of a table's records that can be read on its own, on any machine. */
public interface Slice extends Serializable {
  /** Opens it. A columnar format leaves blank the columns that are not {@code wanted}. */
  Cursor open(IntPredicate wanted) throws IOException;

  /** False only if no cell can hold a point or a comma. It costs far less than reading them. */
  default boolean mayHoldDecimalMark() throws IOException {
    return true;
  }
}
