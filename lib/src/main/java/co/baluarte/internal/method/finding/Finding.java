package co.baluarte.internal.method.finding;

import co.baluarte.internal.method.model.Language;
import co.baluarte.internal.method.model.Origin;
import java.io.Serializable;
import java.util.Comparator;

/**
 * Something that does not stop a run, but that whoever signs its figures should know.
 *
 * @param subject the instrument, member, pair or file concerned
 * @param pesos the money that rests on it, which ranks findings; 0 when unknown
 */
public record Finding(Observation observation, String subject, Origin origin, double pesos)
    implements Serializable {
  /** Warnings first, then by the money at stake. */
  public static final Comparator<Finding> BY_IMPORTANCE =
      Comparator.comparing(Finding::severity)
          .thenComparing(Comparator.comparingDouble(Finding::pesos).reversed())
          .thenComparing(Finding::code)
          .thenComparing(Finding::subject)
          .thenComparing(finding -> finding.observation().toString())
          .thenComparing(Finding::origin);

  public Severity severity() {
    return observation.severity();
  }

  public boolean isWarning() {
    return severity() == Severity.WARNING;
  }

  public boolean isDoubt() {
    return observation instanceof Doubt;
  }

  public String code() {
    return observation.code();
  }

  public String english() {
    return observation.in(Language.EN);
  }

  public Finding at(Origin place) {
    return new Finding(observation, subject, place, pesos);
  }

  public Finding worth(double amount) {
    return new Finding(observation, subject, origin, amount);
  }
}
