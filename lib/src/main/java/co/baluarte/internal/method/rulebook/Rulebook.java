package co.baluarte.internal.method.rulebook;

import co.baluarte.internal.method.model.Segment;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The parameters in force on any date. */
public interface Rulebook {
  Optional<Edition> inForce(Segment segment, LocalDate date);

  Optional<LargePositionRules> largePositions(LocalDate date);

  Optional<CollateralRules> collateral(LocalDate date);

  /** The first edition of them also stands for every earlier date (assumption). */
  GeneralTerms terms(LocalDate date);

  /** The day on which a segment's first edition took effect. */
  LocalDate firstDate(Segment segment);

  /** The editions of both segments on a date, or of the one that has any. */
  default List<Edition> inForce(LocalDate date) {
    return Arrays.stream(Segment.values())
        .flatMap(segment -> inForce(segment, date).stream())
        .toList();
  }
}
