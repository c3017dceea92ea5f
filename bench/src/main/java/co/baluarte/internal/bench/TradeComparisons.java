package co.baluarte.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Trades that are tried on a stressed book, against the whole run that the last release needs for
 * each.
 */
final class TradeComparisons {
  private static final String RERUN = "One whole run of the last release";

  private TradeComparisons() {}

  static List<Ratio> run(Engine engine, Path folder) throws Exception {
    List<String> sample = List.of("data", "SIN01", "PROPIA", "ECOPETROL");
    BenchBook book = new BenchBook(folder, StressComparisons.ACCOUNTS, 0, engine.calendar);
    List<String> large =
        List.of(
            book.folder.toString(),
            "M100",
            "A1",
            book.futures.get(0).terms().instrument(),
            BenchBook.AS_DATED);
    double[] small = trades(sample);
    double smallRerun = rerun(sample);
    return List.of(
        new Ratio(
            "1,000 trades, each tried alone, on the sample", small[0], RERUN, smallRerun, false),
        new Ratio("The same on 2 million positions", trades(large)[0], RERUN, rerun(large), false),
        new Ratio("One further trade on the sample", small[1], RERUN, smallRerun, true));
  }

  private static double[] trades(List<String> words) throws IOException, InterruptedException {
    return seconds(Path.of("."), System.getProperty("java.class.path"), TradeTimer.class, words);
  }

  private static double rerun(List<String> words) throws IOException, InterruptedException {
    Path release = Processes.lastRelease();
    String classPath =
        String.join(
            ":",
            "bench/target/classes",
            release + "/jobs/target/baluarte-jobs.jar",
            release + "/lib/target/baluarte-lib.jar",
            Files.readString(release.resolve("jobs/target/classpath.txt")).strip());
    return seconds(release, classPath, RerunTimer.class, words)[0];
  }

  /** Both get the same heap. */
  private static double[] seconds(Path home, String classPath, Class<?> timer, List<String> words)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Processes.JAVA,
                "@conf/jvm.options",
                "-XX:+UseParallelGC",
                "-Xmx2g",
                "-Dbaluarte.home=" + home,
                "-cp",
                classPath,
                timer.getName()));
    command.addAll(words);
    return Arrays.stream(Processes.execute(command.toArray(String[]::new)).strip().split(" ", -1))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
