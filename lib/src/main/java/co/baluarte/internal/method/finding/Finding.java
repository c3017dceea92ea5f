package co.baluarte.internal.method.finding;

import co.baluarte.internal.method.model.Origin;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Locale;

/**
 * Something that does not stop a run, but that whoever signs its figures should know.
 *
 * @param code the kind, in snake case; users filter on it, so it never changes
 * @param subject the instrument, member, pair or file concerned
 * @param pesos the money that rests on it, which ranks findings; 0 when unknown
 */
public record Finding(
    Severity severity,
    String code,
    String subject,
    String english,
    String spanish,
    Origin origin,
    double pesos)
    implements Serializable {
  /** Warnings first, then by the money at stake. */
  public static final Comparator<Finding> BY_IMPORTANCE =
      Comparator.comparing(Finding::severity)
          .thenComparing(Comparator.comparingDouble(Finding::pesos).reversed())
          .thenComparing(Finding::code)
          .thenComparing(Finding::subject)
          .thenComparing(Finding::english)
          .thenComparing(Finding::origin);

  /** A warning may change a figure. A note only explains one. */
  public enum Severity {
    WARNING,
    NOTE
  }

  /** Both templates take the same arguments, and format numbers in their own language's style. */
  public static Finding warning(
      String code, String subject, String english, String spanish, Object... arguments) {
    return of(Severity.WARNING, code, subject, english, spanish, arguments);
  }

  public static Finding note(
      String code, String subject, String english, String spanish, Object... arguments) {
    return of(Severity.NOTE, code, subject, english, spanish, arguments);
  }

  private static Finding of(
      Severity severity,
      String code,
      String subject,
      String english,
      String spanish,
      Object[] arguments) {
    return new Finding(
        severity,
        code,
        subject,
        String.format(Locale.US, english, arguments),
        String.format(Locale.forLanguageTag("es-CO"), spanish, arguments),
        Origin.NOWHERE,
        0);
  }

  public Finding at(Origin place) {
    return new Finding(severity, code, subject, english, spanish, place, pesos);
  }

  public Finding worth(double amount) {
    return new Finding(severity, code, subject, english, spanish, origin, amount);
  }
}
