package co.baluarte.internal.method.rulebook;

import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.finding.Warning;

/** An edition prints no stress figures, so it has no rulebook scenarios. */
public record NoStressTable(EditionId edition) implements Warning {
  public static Finding in(Edition edition) {
    return new NoStressTable(edition.id()).about(edition.id().toString());
  }
}
