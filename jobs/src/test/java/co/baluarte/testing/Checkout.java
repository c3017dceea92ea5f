package co.baluarte.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The files that tests read from the checkout, and from the shared folder beside it. */
public final class Checkout {
  public static final Path ROOT =
      Path.of(System.getProperty("baluarte.checkout", "..")).toAbsolutePath().normalize();
  public static final Path SAMPLE = ROOT.resolve("data");

  private Checkout() {}

  /** Skips the test where the shared folder is absent. */
  public static Path shared(String name) {
    Path path = ROOT.resolveSibling("shared").resolve(name);
    assumeTrue(
        Files.exists(path), "Skipped: needs " + name + " of the shared folder beside the checkout");
    return path;
  }
}
