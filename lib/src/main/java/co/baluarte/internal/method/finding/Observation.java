package co.baluarte.internal.method.finding;

import co.baluarte.internal.method.model.Origin;
import co.baluarte.internal.method.model.Segment;

/** What a {@link Finding} says. Declare one as a {@link Warning} or a {@link Note}. */
public interface Observation extends Message {
  Severity severity();

  /** Users filter on it, so it never changes once released. */
  default String code() {
    return Catalogue.code(getClass());
  }

  /** The finding on an instrument, member, pair or file. */
  default Finding about(String subject) {
    return new Finding(this, subject, Origin.NOWHERE, 0);
  }

  default Finding about(Segment segment) {
    return about(segment.code());
  }

  /** The finding on a file, at one of its lines. */
  default Finding about(Origin place) {
    return about(place.file()).at(place);
  }
}
