package co.baluarte.internal.method.scenario;

import co.baluarte.internal.method.finding.Code;
import co.baluarte.internal.method.finding.Doubt;
import java.util.Optional;

/**
 * Every move in the history up to the run's date, applied to that day's prices: the historical
 * scenarios that EMIR asks for.
 */
public final class HistoricalSet implements ScenarioSet {
  @Code("no_history")
  record TooFewDays(int days) implements Doubt {}

  public static final String NAME = "historical";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Source prepare(Run run) {
    History history = History.of(run);

    return (day, diagnosis) -> {
      int size = history.countUpTo(day.date());
      if (size == 0) {
        diagnosis.add(new TooFewDays(history.days()).about(day.edition().segment()));
        return Optional.empty();
      }
      return Optional.of(new HistoricalMoves(history, size).without(run.excluded()));
    };
  }
}
