package co.baluarte.internal.check.basis;

import co.baluarte.internal.method.finding.Message;
import java.util.Comparator;

/**
 * Something that a stored day rested on, and that is now different.
 *
 * @param then a setting's value, an edition's name, or else a fingerprint
 */
public record Difference(Basis.Kind kind, String subject, String then, String now)
    implements Message {

  static final Comparator<Difference> IN_ORDER =
      Comparator.comparing(Difference::kind).thenComparing(Difference::subject);

  /** What it shares with the same change as another day sees it. */
  Difference cause() {
    return kind.isChoice() ? this : new Difference(kind, subject, "", "");
  }
}
