package co.baluarte.internal.input.conf;

import co.baluarte.internal.method.finding.Diagnosis;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A folder like {@code conf/}. A file that it lacks, being older than that file, is the jar's. */
public record Conf(Path folder) {
  /** The system property by which the launcher names the installation's folder. */
  public static final String HOME_PROPERTY = "baluarte.home";

  private static final String IN_JAR = "/co/baluarte";
  private static final Path PACKAGED = packaged();

  /** The installation's own when there is one, else the jar's. */
  public static Conf installed() {
    String home = System.getProperty(HOME_PROPERTY);
    return home == null ? shipped() : new Conf(Path.of(home, "conf"));
  }

  public static Conf shipped() {
    return new Conf(PACKAGED.resolve("conf"));
  }

  public Path path(String name) {
    Path own = folder.resolve(name);
    return Files.exists(own) ? own : shipped().folder.resolve(name);
  }

  /** A table that is part of the program, and that no installation changes. */
  public static List<TextTable.Line> bundled(String name) {
    return TextTable.read(PACKAGED.resolve("internal").resolve(name), new Diagnosis()).lines();
  }

  private static Path packaged() {
    try {
      Path code = Path.of(Conf.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return Files.isDirectory(code)
          ? code.resolve(IN_JAR.substring(1))
          : FileSystems.newFileSystem(code).getPath(IN_JAR);
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("Cannot open the jar that holds the shipped rulebook", e);
    }
  }
}
