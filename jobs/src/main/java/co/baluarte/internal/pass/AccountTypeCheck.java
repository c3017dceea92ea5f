package co.baluarte.internal.pass;

import co.baluarte.internal.job.JobContext;
import co.baluarte.internal.load.DistributedBook;
import co.baluarte.internal.method.margin.Valuation;
import co.baluarte.internal.spark.JavaSerialized;
import java.util.List;

/** Finds accounts marked both house and client, for a run that stops before it values any. */
public final class AccountTypeCheck {
  private AccountTypeCheck() {}

  public static void run(JobContext context, DistributedBook book, List<Valuation> valuations) {
    if (!valuations.isEmpty()) {
      JavaSerialized.collect(
              AccountShuffle.deal(
                      context.spark(),
                      book,
                      valuations.stream().map(Valuation::positionsDate).distinct().toList(),
                      null)
                  .map(AccountBatch::diagnosis))
          .forEach(context.diagnosis()::addAll);
    }
  }
}
