package co.baluarte.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A real process that a test started, with its output in files. Closing it kills it and its own
 * children.
 */
public final class Child implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private final Process process;
  private final Path out;
  private final Path err;

  /** A list among the words stands for its elements. */
  public Child(Map<String, String> environment, Object... words) throws IOException {
    out = Files.createTempFile(Installation.SCRATCH, "out", ".txt");
    err = Files.createTempFile(Installation.SCRATCH, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(flatten(Arrays.asList(words)).toList())
            .directory(Installation.SCRATCH.toFile())
            .redirectInput(new File("/dev/null"))
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().remove("SPARK_LOCAL_IP");
    builder.environment().putAll(environment);
    process = builder.start();
  }

  public static Child of(Object... words) throws IOException {
    return new Child(Map.of(), words);
  }

  /** The start of a command for a short-lived JVM with Spark's options. */
  public static List<String> java(String classPath) {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "@" + Installation.CHECKOUT.resolve("conf/jvm.options"),
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-cp",
        classPath);
  }

  public Process process() {
    return process;
  }

  public String out() throws IOException {
    return new String(Files.readAllBytes(out), StandardCharsets.UTF_8);
  }

  public String err() throws IOException {
    return new String(Files.readAllBytes(err), StandardCharsets.UTF_8);
  }

  public int status() throws IOException, InterruptedException {
    if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
      close();
      throw new AssertionError("It never ended:\n" + err());
    }
    return process.exitValue();
  }

  /** Waits for success, and returns standard output. */
  public String ok() throws IOException, InterruptedException {
    int status = status();
    assertThat(status).as("%s", out() + err()).isZero();
    return out();
  }

  /** Waits for a failure, which must come with no stack trace, and returns what was said. */
  public String failed(int expected) throws IOException, InterruptedException {
    int status = status();
    assertThat(status).as("%s", err()).isEqualTo(expected);
    assertThat(err()).doesNotContain("\tat ");
    return err();
  }

  public void awaitSaying(String text) throws IOException, InterruptedException {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!err().contains(text)) {
      assertThat(process.isAlive() && Instant.now().isBefore(deadline))
          .as("It never said %s:%n%s", text, err())
          .isTrue();
      Thread.sleep(20);
    }
  }

  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  private static Stream<String> flatten(Object word) {
    return word instanceof List<?> words
        ? words.stream().flatMap(Child::flatten)
        : Stream.of(word.toString());
  }
}
