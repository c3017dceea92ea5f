package co.baluarte.internal.bench;

import co.baluarte.internal.cli.sample.FileFormat;
import co.baluarte.internal.method.scenario.HistoricalSet;
import co.baluarte.internal.method.stress.MemberStress;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreLocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The whole {@code stress} command against an analyst's script, on the same CSV files. */
final class ScriptComparison {
  static final String WORK = "`stress`, 2 million positions from CSV, 3,500 scenarios";

  private static final int SCENARIOS = 3500;
  private static final List<String> READERS = List.of("csv", "polars");

  private final BenchBook book;
  private final Path work;
  private final LocalDate from;
  private int runs;

  private ScriptComparison(Engine engine, Path folder, int accounts, boolean oneSided)
      throws IOException {
    book =
        new BenchBook(
            folder, new BenchBook.Shape(accounts, 0, FileFormat.CSV, oneSided), engine.calendar);
    work = Files.createTempDirectory(folder, "script");
    from = firstDay(engine);
    List<String> terms = new ArrayList<>(List.of("instrument,underlying,multiplier,fluctuation"));
    for (BenchBook.Listed future : book.futures) {
      terms.add(
          future.terms().instrument()
              + ","
              + future.terms().underlying()
              + ","
              + future.parameters().multiplier()
              + ","
              + future.parameters().fluctuation());
    }
    Files.write(work.resolve("terms.csv"), terms);
  }

  /**
   * The script grants no offsets, so it is checked against Baluarte on a book that has none. On the
   * timed book, its two forms must agree.
   */
  static List<Ratio> run(Engine engine, Path folder) throws Exception {
    ScriptComparison oneSided = new ScriptComparison(engine, folder, 3000, true);
    double[][] stored = storedTotals(oneSided.stress());
    // Baluarte rounds each of an account's groups, at most ten, and its cost.
    double rounding = 11.0 * oneSided.book.accounts / BenchBook.MEMBERS;
    for (String reader : READERS) {
      StressComparisons.requireAgreement(
          "The " + reader + " script",
          stored,
          Processes.totals(oneSided.script(reader), SCENARIOS),
          rounding);
    }
    Processes.awaitClassArchive();

    ScriptComparison large =
        new ScriptComparison(engine, folder, StressComparisons.ACCOUNTS, false);
    List<Timed<Path>> times =
        Timed.inTurn(
            5, List.of(large::stress, () -> large.script("csv"), () -> large.script("polars")));
    StressComparisons.requireAgreement(
        "The polars script",
        Processes.totals(times.get(1).answer(), SCENARIOS),
        Processes.totals(times.get(2).answer(), SCENARIOS));
    return List.of(
        new Ratio(
            WORK,
            times.get(0).seconds(),
            "A NumPy script, reading with `csv`",
            times.get(1).seconds(),
            false),
        new Ratio(
            WORK,
            times.get(0).seconds(),
            "The same, reading with Polars",
            times.get(2).seconds(),
            false));
  }

  /** The first close of the history from which the scenarios come. */
  static LocalDate firstDay(Engine engine) {
    return engine.calendar.shift(BenchBook.DATE, -SCENARIOS - 1);
  }

  /** Gives the new store. */
  private Path stress() throws IOException, InterruptedException {
    Path store = work.resolve("store" + runs++);
    Processes.execute(
        "./baluarte",
        "stress",
        "--data=" + book.folder,
        "--store=" + store,
        "--set=history.from=" + from,
        "--set=" + BenchBook.AS_DATED);
    return store;
  }

  /** Gives the file of totals. */
  private Path script(String reader) throws IOException, InterruptedException {
    Path totals = work.resolve(reader);
    Processes.execute(
        Processes.PYTHON,
        "bench/plain_script.py",
        reader,
        book.folder.toString(),
        work.resolve("terms.csv").toString(),
        from.toString(),
        totals.toString());
    return totals;
  }

  private static double[][] storedTotals(Path store) {
    return Store.open(new StoreLocation(store.toString(), Map.of()))
        .read(Tables.MEMBER_STRESS, Partitions.ALL)
        .stream()
        .filter(row -> row.scenarioSet().equals(HistoricalSet.NAME))
        .sorted(Comparator.comparing(MemberStress::scenario))
        .collect(Collectors.groupingBy(MemberStress::member, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(rows -> rows.stream().mapToDouble(row -> (double) row.uncoveredLoss()).toArray())
        .toArray(double[][]::new);
  }
}
