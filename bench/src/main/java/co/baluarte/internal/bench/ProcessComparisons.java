package co.baluarte.internal.bench;

import static co.baluarte.internal.bench.Processes.awaitClassArchive;
import static co.baluarte.internal.bench.Processes.execute;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.job.Jobs;
import co.baluarte.internal.job.Outcome;
import co.baluarte.internal.job.StressJob;
import co.baluarte.internal.method.scenario.RulebookSet;
import co.baluarte.internal.report.ShownBacktests;
import co.baluarte.internal.store.record.Run;
import co.baluarte.internal.store.record.RunWriter;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Field;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.TableOutput;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.apache.spark.api.java.JavaSparkContext;

/** Whole processes, start-up included, as a user runs them every day. */
final class ProcessComparisons {
  private static final int RUNS = 250;
  private static final String DAY = "2023-06-09";

  private ProcessComparisons() {}

  static List<Ratio> dailyStress(Engine engine, Path folder) throws Exception {
    Path store = folder.resolve("daily");
    execute("./baluarte", "stress", "--data=data", "--date=" + DAY, "--store=" + store);
    awaitClassArchive();
    Timed<String> ours =
        Timed.of(
            3,
            5,
            () ->
                execute(
                    "./baluarte", "stress", "--data=data", "--date=" + DAY, "--store=" + store));

    Path rows = folder.resolve("daily-rows");
    Store stored = Store.open(new StoreLocation(store.toString(), Map.of()));
    for (StoreTable<?> table : Tables.RESULTS) {
      if (!stored.files(table, Partitions.ALL).isEmpty()) {
        stored.frame(engine.spark, table).write().parquet(rows.resolve(table.name()).toString());
      }
    }
    Timed<String> theirs =
        Timed.of(
            1,
            3,
            () ->
                execute(
                    Processes.JAVA,
                    "@conf/jvm.options",
                    "-cp",
                    System.getProperty("java.class.path"),
                    DefaultDeltaWriter.class.getName(),
                    rows.toString(),
                    folder.resolve("daily-peer").toString(),
                    DAY));
    return List.of(
        new Ratio(
            "A small `stress` into a filled store",
            ours.seconds(),
            "Spark's defaults, only replacing the same tables",
            theirs.seconds(),
            true));
  }

  /**
   * Each timed run adds the sample's last day to its own copy of a store that has the day before.
   * Both must give the same verdicts.
   */
  static List<Ratio> dailyRoutine(Engine engine, Path folder) throws Exception {
    LocalDate day = LocalDate.parse(DAY);
    String data = "--data=data";
    Path filled = folder.resolve("routine");
    execute(
        "./baluarte",
        "daily",
        "--date=" + engine.calendar.shift(day, -1),
        data,
        "--store=" + filled);
    awaitClassArchive();
    Deque<String> stores = new ArrayDeque<>();
    for (int copy = 0; copy < 6; copy++) {
      Path store = folder.resolve("routine" + copy);
      FileUtils.copyDirectory(filled.toFile(), store.toFile());
      stores.add("--store=" + store);
    }
    String out = "--out=" + folder.resolve("packs");
    Timed<String> one =
        Timed.of(
            0, 3, () -> execute("./baluarte", "daily", "--date=" + DAY, data, stores.pop(), out));
    Timed<String> five =
        Timed.of(
            0,
            3,
            () -> {
              String store = stores.pop();
              execute("./baluarte", "stress", "--date=" + DAY, "--scenarios=all", data, store);
              execute("./baluarte", "why", "--date=" + DAY, "--scenarios=all", data, store);
              execute(
                  "./baluarte",
                  "backtest",
                  "--date=" + ShownBacktests.lastTestable(day, engine.calendar),
                  data,
                  store);
              execute("./baluarte", "fund", "--month=" + YearMonth.from(day), data, store);
              return execute("./baluarte", "report", "--date=" + DAY, store, out);
            });
    if (!one.answer().strip().equals(five.answer().strip())) {
      throw new IllegalStateException("The routine and its steps give different verdicts");
    }
    return List.of(
        new Ratio(
            "`daily` on a filled store",
            one.seconds(),
            "Its five commands, one by one",
            five.seconds(),
            true));
  }

  static List<Ratio> queryOneDay(Engine engine, Path folder) throws Exception {
    Path data = folder.resolve("year");
    execute(
        "./baluarte",
        "generate",
        "--out=" + data,
        "--accounts=60",
        "--days=" + RUNS,
        "--date=" + DAY);
    List<LocalDate> days =
        engine.calendar.between(
            engine.calendar.shift(LocalDate.parse(DAY), 1 - RUNS), LocalDate.parse(DAY));
    try (Jobs jobs = engine.jobs(data, List.of(), null)) {
      Outcome year =
          jobs.stress()
              .run(new DateRange(days.get(0), days.get(RUNS - 1)), List.of(RulebookSet.NAME));
      List<TableOutput<?>> tables =
          year.tables().stream()
              .<TableOutput<?>>map(output -> collected(output, engine.context()))
              .toList();
      days.forEach(day -> store(folder.resolve("many"), tables, day));
      store(folder.resolve("one"), tables, days.get(RUNS - 1));
    }
    String query =
        "select segment, max(cover2) from cover where date = '" + DAY + "' group by 1 order by 1";
    execute("./baluarte", "sql", query, "--store=" + folder.resolve("one"));
    awaitClassArchive();
    Timed<String> many =
        Timed.of(
            2, 5, () -> execute("./baluarte", "sql", query, "--store=" + folder.resolve("many")));
    Timed<String> one =
        Timed.of(
            0, 5, () -> execute("./baluarte", "sql", query, "--store=" + folder.resolve("one")));
    if (!many.answer().equals(one.answer()) || !one.answer().contains("derivatives")) {
      throw new IllegalStateException("The two stores answer differently");
    }
    return List.of(
        new Ratio(
            "`sql` for one day, in a store of 250 runs",
            many.seconds(),
            "A store of one run",
            one.seconds(),
            false));
  }

  private static <R> TableOutput<R> collected(TableOutput<R> output, JavaSparkContext spark) {
    return TableOutput.of(output.table(), Partitions.ALL, output.rows(spark).collect());
  }

  /** Stores one day of a year's results as a run of its own. */
  private static void store(Path store, List<TableOutput<?>> year, LocalDate day) {
    Run run =
        Run.of(
            StressJob.COMMAND,
            DateRange.of(day),
            List.of(),
            List.of(),
            "bench",
            List.of(),
            List.of(),
            true);
    new RunWriter(
            new StoreLocation(store.toString(), Map.of()),
            () -> {
              throw new IllegalStateException("New tables need no delta-spark");
            },
            step -> {})
        .write(run, year.stream().<TableOutput<?>>map(output -> ofDay(output, day)).toList());
  }

  private static <R> TableOutput<R> ofDay(TableOutput<R> output, LocalDate day) {
    Field date = output.table().fields().get(0);
    return TableOutput.of(
        output.table(),
        Partitions.on(day),
        output.local().stream().filter(row -> day.equals(date.cell(row))).toList());
  }
}
