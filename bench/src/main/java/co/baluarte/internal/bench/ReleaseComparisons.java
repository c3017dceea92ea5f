package co.baluarte.internal.bench;

import co.baluarte.internal.cli.sample.FileFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Whole commands against the last release's, on the same files. Each has a store of its own. */
final class ReleaseComparisons {
  private static final int REPEATS = 5;
  private static final String DAY = "2023-06-09";
  private static final String QUERY =
      "select segment, max(cover2) from cover where date = '" + DAY + "' group by 1 order by 1";

  private static final String FIGURES =
      "select date, segment, scenario_set, cover1, cover2 from worst_cover order by 1, 2, 3";

  private final Path release;
  private final Path folder;

  private ReleaseComparisons(Path parent) throws IOException, InterruptedException {
    release = Processes.lastRelease();
    folder = Files.createTempDirectory(parent, "release");
  }

  static List<Ratio> largeStressAndSmallDaily(Engine engine, Path parent) throws Exception {
    ReleaseComparisons both = new ReleaseComparisons(parent);
    return List.of(both.smallDaily(engine), both.largeStress(engine, parent));
  }

  static List<Ratio> everyday(Engine engine, Path parent) throws Exception {
    ReleaseComparisons both = new ReleaseComparisons(parent);
    String[] stress = {"stress", "--data=" + both.release.resolve("data"), "--date=" + DAY};
    both.warmUp(stress);
    Ratio small = both.compare("A small `stress` into a filled store", 7, run -> "", stress);
    both.requireSameFigures("");
    return List.of(small, both.compare("`sql` for one day", 7, run -> "", "sql", QUERY));
  }

  static List<Ratio> year(Engine engine, Path parent) throws Exception {
    ReleaseComparisons both = new ReleaseComparisons(parent);
    Path data = both.folder.resolve("data");
    Processes.execute(
        both.release + "/baluarte",
        "generate",
        "--out=" + data,
        "--accounts=2000",
        "--rows=20000",
        "--days=250",
        "--date=" + DAY);
    both.warmUp("stress", "--data=" + both.release.resolve("data"));
    Ratio year =
        both.compare(
            "`stress`, 250 days of 20,000 positions",
            3,
            run -> "-" + run,
            "stress",
            "--data=" + data,
            "--from=" + engine.calendar.shift(LocalDate.parse(DAY), -249),
            "--to=" + DAY);
    both.requireSameFigures("-0");
    return List.of(year);
  }

  /** Each run adds the day to its own copy of a store that the day before has filled. */
  private Ratio smallDaily(Engine engine) throws Exception {
    String data = "--data=" + release.resolve("data");
    warmUp("daily", data, "--date=" + engine.calendar.shift(LocalDate.parse(DAY), -1));
    for (Path home : List.of(Path.of("."), release)) {
      for (int run = 0; run < REPEATS; run++) {
        FileUtils.copyDirectory(store(home, "").toFile(), store(home, "-daily" + run).toFile());
      }
    }
    Ratio daily =
        compare(
            "A small `daily` on a filled store",
            REPEATS,
            run -> "-daily" + run,
            "daily",
            data,
            "--date=" + DAY);
    requireSameFigures("-daily0");
    return daily;
  }

  private Ratio largeStress(Engine engine, Path parent) throws Exception {
    BenchBook.Shape shape =
        new BenchBook.Shape(StressComparisons.ACCOUNTS, 0, FileFormat.CSV, false);
    BenchBook book = new BenchBook(parent, shape, engine.calendar);
    Ratio stress =
        compare(
            ScriptComparison.WORK,
            REPEATS,
            run -> "-large" + run,
            "stress",
            "--data=" + book.folder,
            "--set=history.from=" + ScriptComparison.firstDay(engine),
            "--set=" + BenchBook.AS_DATED);
    requireSameFigures("-large0");
    return stress;
  }

  private void warmUp(String... words) throws IOException, InterruptedException {
    for (Path home : List.of(Path.of("."), release)) {
      run(home, "", words);
    }
    Processes.awaitClassArchive();
    Processes.awaitClassArchive(release);
  }

  private Ratio compare(String work, int repeats, IntFunction<String> store, String... words)
      throws Exception {
    AtomicInteger calls = new AtomicInteger();
    List<Timed<String>> times =
        Timed.inTurn(
            repeats,
            Stream.of(Path.of("."), release)
                .<Callable<String>>map(
                    home -> () -> run(home, store.apply(calls.getAndIncrement() / 2), words))
                .toList());
    return new Ratio(
        work, times.get(0).seconds(), "The last release", times.get(1).seconds(), false);
  }

  private void requireSameFigures(String store) throws IOException, InterruptedException {
    String ours = run(Path.of("."), store, "sql", FIGURES, "--format=csv");
    if (ours.lines().count() < 2
        || !ours.equals(run(release, store, "sql", FIGURES, "--format=csv"))) {
      throw new IllegalStateException("The last release answers otherwise to: " + FIGURES);
    }
  }

  private String run(Path home, String store, String... words)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(home + "/baluarte"));
    command.addAll(List.of(words));
    command.add("--store=" + store(home, store));
    return Processes.execute(command.toArray(String[]::new));
  }

  private Path store(Path home, String suffix) {
    return folder.resolve((home.equals(release) ? "theirs" : "ours") + suffix);
  }
}
