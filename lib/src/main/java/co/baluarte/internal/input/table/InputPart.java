package co.baluarte.internal.input.table;

import co.baluarte.internal.method.finding.Diagnosis;
import java.io.Serializable;
import java.util.function.Consumer;

/** A piece of an input that one task reads on its own, on whichever machine it runs. */
public interface InputPart<R> extends Serializable {
  /** Gives every good row to {@code rows}, and every fault to {@code diagnosis}. */
  void read(Consumer<R> rows, Diagnosis diagnosis);
}
