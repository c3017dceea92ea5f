package co.baluarte.internal.method.finding;

import co.baluarte.RefusedException;
import co.baluarte.internal.method.model.Origin;

/** Why an input or a request cannot be used, and what to do about it. */
public interface Refusal extends Message {
  /** The fault of one cell. The column or the value may be empty. */
  default Fault at(Origin origin, String column, String value) {
    return new Fault(origin, column, value, this);
  }

  default Fault at(Origin origin) {
    return at(origin, "", "");
  }

  /** To throw when no file is at fault. */
  default RefusedException exception() {
    return at(Origin.NOWHERE).exception();
  }
}
