package co.baluarte.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.testing.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MemberCopyTest {
  /** Other members' codes, names, groups and accounts, a column of their file, and its folder. */
  private static final String[] OTHERS = {
    "1+1",
    "onerror",
    "Zanahoria",
    "Muisca",
    "Guane",
    "Quimbaya",
    "Calima",
    "Sinu",
    "Tumaco",
    "Tairona",
    "report-tests"
  };

  @TempDir Path out;

  @Test
  void theHousesCopyNamesEveryone() throws IOException {
    Cli.ok("report", "--store", Fixtures.small(), "--out", out);
    assertThat(everything().replace("&#x3D;", "=")).contains(OTHERS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"es", "en"})
  void aMembersCopyNamesNobodyElse(String language) throws IOException {
    Cli.ok("report", "--store", Fixtures.small(), "--member=OWN", "--lang", language, "--out", out);
    assertThat(everything()).doesNotContain(OTHERS);
    // Its margin is 203 x 100,000. It answers for 177 x 110,000, with the member that it clears
    // for.
    assertThat(
            Fixtures.read(out.resolve("stress-2022-09-02-" + language + "-OWN.html"))
                .replace('.', ','))
        .contains("@mine", "20,300,000", "19,470,000")
        // Its part of a fund of 177 x 1,500,000 is 110 in 1,610.
        .containsPattern("18,139,75[12]")
        // Neither the fund, nor cover 1 and cover 2: 177 x 800,000 and 177 x 1,300,000.
        .doesNotContain("265,500,000", "141,600,000", "230,100,000");
  }

  @ParameterizedTest
  @CsvSource({
    "--date=2023-06-09, SIN05",
    "--date=2023-05-09, SIN02",
    "--date=2023-06-09, SIN30",
    "--month=2023-06, SIN03"
  })
  void norDoesItInTheSample(String pack, String member) throws IOException {
    Cli.ok("report", "--store", Fixtures.demo(), pack, "--member", member, "--out", out);
    assertThat(
            Pattern.compile("SIN\\d\\d|SIN-GRUPO|Miembro sint")
                .matcher(everything())
                .results()
                .map(MatchResult::group)
                .distinct())
        .containsExactly(member);
  }

  @Test
  void aMembersNameIsNoPath() throws IOException {
    Cli.ok("report", "--store", Fixtures.small(), "--member", Fixtures.MARKUP, "--out", out);
    try (Stream<Path> files = Files.list(out)) {
      assertThat(files)
          .hasSize(2)
          .allMatch(file -> file.getFileName().toString().matches("[\\w-]+\\.(html|xlsx)"));
    }
  }

  /** The text of every file written, with the workbook unzipped. */
  private String everything() throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (file.toString().endsWith(".xlsx")) {
          try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
              text.append(
                  new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8));
            }
          }
        } else {
          text.append(Files.readString(file));
        }
      }
    }
    return text.toString();
  }
}
