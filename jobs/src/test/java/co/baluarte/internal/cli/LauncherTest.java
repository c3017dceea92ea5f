package co.baluarte.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import co.baluarte.testing.Checkout;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the launcher says on a machine that lacks something. Stand-ins play Java and Maven. */
class LauncherTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    ",,Java was not found",
    "1.8.0,,Java 1.8.0 is too old",
    "11.0.2,3.9.1,Java 11.0.2 is too old",
    "17.0.1,,Maven was not found",
    "21,3.5.4,Maven 3.5.4 is too old",
    "17.0.1,3.10.0,The build failed"
  })
  void saysPlainlyWhatIsMissingOrTooOld(String java, String maven, String message)
      throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/env")), "Skipped: needs a Unix shell");
    Path bin = Files.createDirectories(folder.resolve("bin"));
    for (String tool :
        List.of(
            "bash",
            "dirname",
            "readlink",
            "sed",
            "head",
            "sort",
            "uname",
            "mkdir",
            "touch",
            "grep")) {
      Files.createSymbolicLink(
          bin.resolve(tool),
          Stream.of("/usr/bin", "/bin")
              .map(place -> Path.of(place, tool))
              .filter(Files::exists)
              .findFirst()
              .orElseThrow());
    }
    standIn(bin.resolve("java"), java, "echo 'openjdk version \"" + java + "\"' >&2");
    standIn(bin.resolve("mvn"), maven, "echo 'Apache Maven " + maven + "'; [ \"$2\" = -v ]");
    Path launcher =
        Files.copy(
            Checkout.ROOT.resolve("baluarte"),
            Files.createDirectories(folder.resolve("a checkout")).resolve("baluarte"));

    ProcessBuilder command =
        new ProcessBuilder(
                Files.createSymbolicLink(folder.resolve("link"), launcher).toString(), "demo")
            .redirectErrorStream(true);
    command.environment().remove("JAVA_HOME");
    command.environment().put("PATH", bin.toString());
    Process process = command.start();
    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains(message);
    assertThat(process.waitFor()).isEqualTo(1);
  }

  private static void standIn(Path file, String version, String script) throws IOException {
    if (version != null) {
      assertThat(
              Files.writeString(file, "#!/bin/sh\n" + script + "\n").toFile().setExecutable(true))
          .isTrue();
    }
  }
}
