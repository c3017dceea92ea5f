package co.baluarte.release;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.testing.Child;
import co.baluarte.testing.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The launcher's ways of making the JVM quicker are taken when they should be, and change no
 * figure.
 */
class LauncherTuningIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"stress,'',1", "stress,-XX:TieredStopAtLevel=4,4", "generate,'',4"})
  void everydayCommandsGetTheQuickCompilerUnlessTheUserAsksForBoth(
      String command, String option, int level) throws Exception {
    Map<String, String> showing = Map.of("BALUARTE_JAVA_OPTS", "-XX:+PrintFlagsFinal " + option);
    assertThat(Installation.baluarteWith(showing, command, "--help").ok())
        .containsPattern("TieredStopAtLevel += " + level + " ");
  }

  @Test
  void theYoungGenerationIsKeptSmallUnlessTheUserSizesTheHeap() throws Exception {
    String small = "-XX:MaxNewSize=" + 192 * 1024 * 1024;
    assertThat(flagsOfStress("")).contains(small);
    assertThat(flagsOfStress("-Xmx2g")).contains("-XX:MaxHeapSize").doesNotContain(small);
  }

  @Test
  void bothCompilersGiveTheQuickOnesTablesOnEveryJava() throws Exception {
    Path quick = folder.resolve("quick");
    Installation.baluarte("stress", "--data", Installation.SAMPLE, "--store", quick).ok();
    for (String java :
        Stream.of(System.getProperty("java.home"), System.getenv("JAVA25_HOME"))
            .filter(home -> home != null && !home.isEmpty())
            .toList()) {
      Path store = Files.createTempDirectory(folder, "store");
      Map<String, String> both =
          Map.of("JAVA_HOME", java, "BALUARTE_JAVA_OPTS", "-XX:TieredStopAtLevel=4");
      Child run =
          Installation.baluarteWith(
              both, "stress", "--data", Installation.SAMPLE, "--store", store);
      assertThat(run.ok()).doesNotContain("[warning]");
      assertThat(Installation.rows(store)).isEqualTo(Installation.rows(quick));
    }
  }

  @Test
  void theClassArchiveIsMadeInTheBackgroundAndThenUsed() throws Exception {
    // Java 17 archives nothing from a path with a space, which the shared installation has.
    Path home = folder.resolve("installed");
    Child.of("cp", "-Rp", Installation.home(), home).ok();
    Path cache = folder.resolve("cache");
    Path loaded = folder.resolve("loaded.log");
    Map<String, String> archiving =
        Map.of(
            "BALUARTE_CLASS_ARCHIVE",
            "on",
            "XDG_CACHE_HOME",
            cache.toString(),
            "BALUARTE_JAVA_OPTS",
            "-Xlog:class+load:file=" + loaded);
    stressSample(home, archiving, folder.resolve("first"));
    for (int second = 0; second < 600 && isMaking(cache); second++) {
      Thread.sleep(1000);
    }
    stressSample(home, archiving, folder.resolve("second"));

    assertThat(Files.readString(loaded))
        .contains("org.apache.spark.SparkContext source: shared objects file");
    assertThat(Installation.rows(folder.resolve("second")))
        .isEqualTo(Installation.rows(folder.resolve("first")));
    Map<String, String> recording = new HashMap<>(archiving);
    recording.put(
        "BALUARTE_JAVA_OPTS",
        "-XX:+PrintCommandLineFlags -XX:StartFlightRecording=filename="
            + folder.resolve("run.jfr"));
    assertThat(new Child(recording, home.resolve("baluarte"), "--version").ok())
        .contains("StartFlightRecording")
        .doesNotContain("SharedArchiveFile");
  }

  private static String flagsOfStress(String option) throws Exception {
    Map<String, String> showing =
        Map.of("BALUARTE_JAVA_OPTS", "-XX:+PrintCommandLineFlags " + option);
    return Installation.baluarteWith(showing, "stress", "--help").ok();
  }

  private static void stressSample(Path home, Map<String, String> settings, Path store)
      throws Exception {
    Path launcher = home.resolve("baluarte");
    new Child(settings, launcher, "stress", "--data", Installation.SAMPLE, "--store", store).ok();
  }

  private static boolean isMaking(Path cache) throws IOException {
    try (Stream<Path> files = Files.list(cache.resolve("baluarte"))) {
      return files.anyMatch(file -> file.toString().endsWith(".making"));
    }
  }
}
