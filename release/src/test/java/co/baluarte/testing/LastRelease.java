package co.baluarte.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.apache.commons.io.FileUtils;

/** The last release as {@code .ci/last-release} leaves it: built, with the store of its demo. */
public final class LastRelease {
  private LastRelease() {}

  public static Path home() {
    String folder = System.getProperty("previous.release", "");
    assumeTrue(!folder.isEmpty(), "Skipped: give -Dprevious.release=$(.ci/last-release)");
    return Path.of(folder);
  }

  public static Child baluarte(Object... arguments) throws IOException {
    return new Child(
        Map.of("BALUARTE_CLASS_ARCHIVE", "off", "BALUARTE_JAVA_OPTS", "-XX:TieredStopAtLevel=1"),
        home().resolve("baluarte"),
        Arrays.asList(arguments));
  }

  public static Path copyOfStore(Path folder) throws IOException {
    Path copy = folder.resolve("store");
    FileUtils.copyDirectory(home().resolve("store").toFile(), copy.toFile());
    return copy;
  }

  /** Loads Baluarte's classes from that release's jars, and every library from this JVM's. */
  public static URLClassLoader classes() throws IOException {
    URL[] jars = {
      home().resolve("lib/target/baluarte-lib.jar").toUri().toURL(),
      home().resolve("jobs/target/baluarte-jobs.jar").toUri().toURL()
    };
    return new URLClassLoader(jars, LastRelease.class.getClassLoader()) {
      @Override
      protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith("co.baluarte.")) {
          return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded == null ? findClass(name) : loaded;
      }
    };
  }
}
