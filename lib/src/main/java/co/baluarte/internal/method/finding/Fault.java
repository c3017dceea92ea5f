package co.baluarte.internal.method.finding;

import co.baluarte.Problem;
import co.baluarte.RefusedException;
import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.model.Origin;
import java.io.Serializable;
import java.util.List;

/** A refusal, and the place in an input that caused it. */
public record Fault(Origin origin, String column, String value, Refusal refusal)
    implements Serializable {
  public Problem problem(Language language) {
    return problem(Catalogue.advice(refusal, language));
  }

  Problem problem(Catalogue.Advice advice) {
    return new Problem(
        origin.file(), origin.line(), column, value, advice.cause(), advice.remedy());
  }

  public RefusedException exception() {
    return new Faults(List.of(this), 1).refusal();
  }
}
