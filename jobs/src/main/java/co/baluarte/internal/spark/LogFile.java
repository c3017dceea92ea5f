package co.baluarte.internal.spark;

import java.nio.file.Files;
import java.nio.file.Path;

/** The file that takes Spark's log, and the details of any unexpected failure. */
public final class LogFile {
  public static final String PROPERTY = "baluarte.log";
  static final String RESOURCE = "co/baluarte/command-line-log.properties";
  public static final String SET_UP = "classpath:" + RESOURCE;

  private LogFile() {}

  /** Must run before the first logger is made. */
  public static void sendLogsThere() {
    System.setProperty(PROPERTY, path());
    if (System.getProperty("log4j2.configurationFile") == null) {
      System.setProperty("log4j2.configurationFile", SET_UP);
    }
  }

  public static String path() {
    Path home = Path.of(System.getProperty("user.home"));
    Path folder =
        Files.isWritable(home)
            ? home.resolve(".cache").resolve("baluarte")
            : Path.of(
                System.getProperty("java.io.tmpdir"),
                "baluarte-" + System.getProperty("user.name"));
    return System.getProperty(PROPERTY, folder.resolve("baluarte.log").toString());
  }
}
