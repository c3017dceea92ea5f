package co.baluarte.internal.method.rulebook;

import co.baluarte.internal.method.model.Family;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A row of an edition's {@code parameters.csv}. Fluctuations are fractions of the price.
 *
 * @param group rows with the same name share their scenarios
 * @param bucket the name by which offset rules know the group
 * @param priceSteps the number of price shocks; an option has two scenarios for each
 * @param fluctuation NaN where the bulletin prints none
 * @param spreadMinimum in price units, or a share of the nearer price if {@code minimumIsShare}
 * @param callFluctuation NaN where the bulletin prints none
 */
public record MarginParameters(
    Scope scope,
    String group,
    String bucket,
    double multiplier,
    int priceSteps,
    double fluctuation,
    double volatilityShift,
    double spreadFactor,
    double spreadMinimum,
    boolean minimumIsShare,
    double callFluctuation,
    Citation citation)
    implements Serializable {

  /** Whether each expiry month is a group of its own, numbered from the run's month. */
  public boolean groupsByMonth() {
    return scope.product().family() == Family.POWER;
  }

  /** The names by which offset rules may know this row's groups. */
  public List<String> buckets() {
    return groupsByMonth()
        ? IntStream.rangeClosed((int) scope.from(), (int) scope.to())
            .mapToObj(month -> bucket + ":" + month)
            .toList()
        : List.of(bucket);
  }

  public boolean sharesScenariosWith(MarginParameters other) {
    return priceSteps == other.priceSteps
        && fluctuation == other.fluctuation
        && spreadFactor == other.spreadFactor
        && spreadMinimum == other.spreadMinimum
        && minimumIsShare == other.minimumIsShare
        && bucket.equals(other.bucket);
  }

  /** A copy with another multiplier, for a contract that a corporate event has resized. */
  public MarginParameters withMultiplier(double other) {
    return copy(group, bucket, other, fluctuation, citation);
  }

  public MarginParameters withFluctuation(double other) {
    return copy(group, bucket, multiplier, other, citation);
  }

  public MarginParameters withWhatIfFluctuation(double other) {
    return copy(group, bucket, multiplier, other, citation.withWhatIf("fluctuation"));
  }

  /**
   * A copy in a group and a bucket of its own, named after the edition that last printed the row.
   */
  MarginParameters setApart(LocalDate printed) {
    return copy(
        group + " (" + printed + ")",
        bucket + " (" + printed + ")",
        multiplier,
        fluctuation,
        citation);
  }

  private MarginParameters copy(
      String newGroup,
      String newBucket,
      double newMultiplier,
      double newFluctuation,
      Citation cited) {
    return new MarginParameters(
        scope,
        newGroup,
        newBucket,
        newMultiplier,
        priceSteps,
        newFluctuation,
        volatilityShift,
        spreadFactor,
        spreadMinimum,
        minimumIsShare,
        callFluctuation,
        cited);
  }
}
