package co.baluarte.internal.method.stress;

import co.baluarte.internal.method.model.Segment;
import java.io.Serializable;

/** A row that names one scenario of a day, such as the worst for the house or for a member. */
public interface NamedScenario extends Serializable {
  /** One that is no row of a table. */
  record Of(Segment segment, String scenarioSet, String scenario) implements NamedScenario {}

  Segment segment();

  String scenarioSet();

  String scenario();
}
