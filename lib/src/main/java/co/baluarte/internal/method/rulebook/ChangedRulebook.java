package co.baluarte.internal.method.rulebook;

import co.baluarte.internal.method.model.Segment;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/** A rulebook with the same change made to each segment's edition. */
public final class ChangedRulebook implements Rulebook {

  private final Rulebook printed;
  private final UnaryOperator<Edition> change;
  private final Map<Edition, Edition> changed = new ConcurrentHashMap<>();

  public ChangedRulebook(Rulebook printed, UnaryOperator<Edition> change) {
    this.printed = printed;
    this.change = change;
  }

  @Override
  public Optional<Edition> inForce(Segment segment, LocalDate date) {
    return printed.inForce(segment, date).map(edition -> changed.computeIfAbsent(edition, change));
  }

  @Override
  public Optional<LargePositionRules> largePositions(LocalDate date) {
    return printed.largePositions(date);
  }

  @Override
  public Optional<CollateralRules> collateral(LocalDate date) {
    return printed.collateral(date);
  }

  @Override
  public GeneralTerms terms(LocalDate date) {
    return printed.terms(date);
  }

  @Override
  public LocalDate firstDate(Segment segment) {
    return printed.firstDate(segment);
  }
}
