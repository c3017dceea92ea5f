package co.baluarte.internal.bench;

import static java.util.Objects.requireNonNull;

import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.internal.store.record.Tables;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;

/** The stress job on big books: against SciPy, with options, and at ten times the size. */
final class StressComparisons {
  static final int ACCOUNTS = 200_000;

  private static final String WORK =
      "2 million positions, 4,000 scenarios, Parquet to member totals";

  private StressComparisons() {}

  static List<Ratio> againstPeers(Engine engine, Path folder) throws Exception {
    BenchBook book = new BenchBook(folder, ACCOUNTS, 0, engine.calendar);
    Timed<double[][]> ours = time(engine, List.of(book), 5, 7).get(0);
    List<AccountRisk> margins =
        engine.stress(
            book.folder,
            outcome -> requireNonNull(outcome.output(Tables.ACCOUNT_RISK).distributed()).collect());
    return List.of(
        compare(
            ours,
            "SciPy sparse product, data in memory",
            SciPyPeer.run(book, margins, folder.resolve("scipy"))));
  }

  static List<Ratio> withOptions(Engine engine, Path folder) throws Exception {
    BenchBook linear = new BenchBook(folder, ACCOUNTS, 0, engine.calendar);
    BenchBook mixed = new BenchBook(folder, ACCOUNTS, 0.1, engine.calendar);
    List<Timed<double[][]>> times = time(engine, List.of(mixed, linear), 3, 7);
    return List.of(
        new Ratio(
            "2 million positions, a tenth in options",
            times.get(0).seconds(),
            "The linear book",
            times.get(1).seconds(),
            false));
  }

  static List<Ratio> tenTimesLarger(Engine engine, Path folder) throws Exception {
    BenchBook small = new BenchBook(folder, ACCOUNTS, 0, engine.calendar);
    BenchBook large = new BenchBook(folder, 10 * ACCOUNTS, 0, engine.calendar);
    List<Timed<double[][]>> times = time(engine, List.of(large, small), 1, 5);
    return List.of(
        new Ratio(
            "20 million positions, 4 GB heap",
            times.get(0).seconds(),
            "2 million",
            times.get(1).seconds(),
            false));
  }

  /** Stops the benchmark unless a peer's totals are ours, on the scenarios that it ran. */
  static void requireAgreement(String peer, double[][] ours, double[][] theirs) {
    // Sums taken in another order may round an account's cost to the next peso.
    double pesos = 5;
    if (Arrays.stream(theirs).flatMapToDouble(Arrays::stream).sum() == 0) {
      throw new IllegalStateException(
          peer + " found no loss at all, so agreement would prove nothing");
    }
    for (int member = 0; member < theirs.length; member++) {
      for (int scenario = 0; scenario < theirs[member].length; scenario++) {
        if (Math.abs(ours[member][scenario] - theirs[member][scenario]) > pesos) {
          throw new IllegalStateException(
              peer
                  + " has "
                  + theirs[member][scenario]
                  + " and Baluarte "
                  + ours[member][scenario]
                  + " for member "
                  + member
                  + " in scenario "
                  + scenario);
        }
      }
    }
  }

  private static List<Timed<double[][]>> time(
      Engine engine, List<BenchBook> books, int warmUps, int repeats) throws Exception {
    List<Callable<double[][]>> runs =
        books.stream()
            .<Callable<double[][]>>map(
                book -> () -> engine.stress(book.folder, Engine::memberTotals))
            .toList();
    Timed.inTurn(warmUps, runs);
    return Timed.inTurn(repeats, runs);
  }

  private static Ratio compare(Timed<double[][]> ours, String peer, Timed<double[][]> theirs) {
    requireAgreement(peer, ours.answer(), theirs.answer());
    return new Ratio(WORK, ours.seconds(), peer, theirs.seconds(), true);
  }
}
