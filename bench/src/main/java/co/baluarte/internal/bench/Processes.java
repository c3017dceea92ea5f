package co.baluarte.internal.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Runs the launcher, the last release's launcher and Python, each as a process of its own. */
final class Processes {
  /** The Python into which {@code bench/run} has installed the peers' packages. */
  static final String PYTHON = Objects.requireNonNullElse(System.getenv("BENCH_PYTHON"), "python3");

  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Processes() {}

  /** Its checkout, built. */
  static Path lastRelease() throws IOException, InterruptedException {
    return Path.of(execute(".ci/last-release").strip());
  }

  /** Gives its standard output. */
  static String execute(String... command) throws IOException, InterruptedException {
    return execute(Set.of(0), command);
  }

  /** A synthetic book may leave doubts open, and a routine then exits with 3. */
  static String executeDespiteDoubts(String... command) throws IOException, InterruptedException {
    return execute(Set.of(0, 3), command);
  }

  /** Runs it, and gives the most memory that it held. */
  static long peakBytes(String... command) throws IOException, InterruptedException {
    String measure =
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True,"
            + " stdout=sys.stderr); print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)";
    return 1024
        * Long.parseLong(
            execute(
                    Stream.concat(Stream.of(PYTHON, "-c", measure), Stream.of(command))
                        .toArray(String[]::new))
                .strip());
  }

  private static String execute(Set<Integer> done, String... command)
      throws IOException, InterruptedException {
    Path log = Path.of("bench/target/process.log");
    Process process = new ProcessBuilder(command).redirectError(log.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (!done.contains(process.waitFor())) {
      throw new IllegalStateException(
          "Failed: " + String.join(" ", command) + "\n" + Files.readString(log));
    }
    return out;
  }

  /**
   * A launcher's first run makes its archive in the background, which would disturb the timings.
   */
  static void awaitClassArchive(Path home) throws InterruptedException {
    for (int second = 0;
        second < 300
            && Arrays.stream(requireNonNull(home.resolve("jobs/target").toFile().list()))
                .anyMatch(name -> name.endsWith(".making"));
        second++) {
      Thread.sleep(1000);
    }
  }

  static void awaitClassArchive() throws InterruptedException {
    awaitClassArchive(Path.of("."));
  }

  /** Each member's losses in a file of raw doubles. */
  static double[][] totals(Path file, int scenarios) throws IOException {
    DoubleBuffer flat = ByteBuffer.wrap(Files.readAllBytes(file)).asDoubleBuffer();
    double[][] totals = new double[BenchBook.MEMBERS][scenarios];
    Arrays.stream(totals).forEach(flat::get);
    return totals;
  }
}
