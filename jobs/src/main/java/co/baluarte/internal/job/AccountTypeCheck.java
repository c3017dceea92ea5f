package co.baluarte.internal.job;

import co.baluarte.internal.margin.Valuation;
import java.util.List;

/** Finds accounts marked both house and client, for a run that stops before it values any. */
final class AccountTypeCheck {
  private AccountTypeCheck() {}

  static void run(JobContext context, SparkBook book, List<Valuation> valuations) {
    if (!valuations.isEmpty()) {
      Parcel.collect(
              Dealer.deal(
                      context.spark(),
                      book,
                      valuations.stream().map(Valuation::positionsDate).distinct().toList(),
                      null)
                  .map(WorkUnit::diagnosis))
          .forEach(context.diagnosis()::addAll);
    }
  }
}
