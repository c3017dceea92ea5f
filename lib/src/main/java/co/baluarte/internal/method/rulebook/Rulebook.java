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

  /**
   * The general terms on a date. Their first edition also applies to every earlier date
   * (assumption).
   */
  GeneralTerms terms(LocalDate date);

  /** The day on which a segment's first edition took effect. */
  LocalDate firstDate(Segment segment);

  /** The edition in force on a date for each segment that has one. */
  default List<Edition> inForce(LocalDate date) {
    return Arrays.stream(Segment.values())
        .flatMap(segment -> inForce(segment, date).stream())
        .toList();
  }
}
