package co.baluarte.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The folder of real files beside the checkout. */
public final class SharedFolder {
  private SharedFolder() {}

  /** Skips the test where the file is absent. */
  public static Path file(String name) {
    Path path =
        Path.of(System.getProperty("baluarte.checkout", ".."), "../shared", name).normalize();
    assumeTrue(
        Files.exists(path), "Skipped: needs " + name + " of the shared folder beside the checkout");
    return path;
  }
}
