package co.baluarte.internal.job;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.testing.Cli;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Slips that no check was written for, in the second day of a generated book whose first is stored.
 */
class DayToDayTest {

  private static final LocalDate DAY = LocalDate.of(2022, 8, 31);
  private static final String POSITIONS = "positions/latest.csv";

  @TempDir static Path folder;

  private static RealPriceBook clean;

  @BeforeAll
  static void storeTheDayBefore() throws IOException {
    clean =
        RealPriceBook.generate(
            folder, 2019, DAY, "--days", 2, "--accounts", 60, "--rows", 400, "--seed", 2);
    Cli.ok(
        "stress",
        "--date",
        DAY.minusDays(1),
        "--data",
        clean.data(),
        "--store",
        folder.resolve("store"));
  }

  private static Cli stress(Path data) {
    return Cli.run(
        "stress",
        "--date",
        DAY,
        "--trial",
        "--strict",
        "--data",
        data,
        "--store",
        folder.resolve("store"));
  }

  /** A slip turns each line but the header into any number of lines. */
  private static Arguments slip(
      String name, String file, Function<String, Stream<String>> edit, String code) {
    return Arguments.of(name, file, edit, code);
  }

  private static Function<String, Stream<String>> without(String pattern) {
    return line -> Stream.of(line).filter(Pattern.compile(pattern).asPredicate().negate());
  }

  private static Function<String, Stream<String>> times(int column, String factor) {
    return line -> {
      String[] cells = line.split(",", -1);
      cells[column] =
          cells[column].isEmpty()
              ? ""
              : new BigDecimal(cells[column]).multiply(new BigDecimal(factor)).toPlainString();
      return Stream.of(String.join(",", cells));
    };
  }

  static Stream<Arguments> slips() {
    String change = "unexplained_change";
    String basis = "basis_changed";
    return Stream.of(
        slip("no TES products", POSITIONS, without("TES"), change),
        slip("quantities in thousands", POSITIONS, times(5, "0.001"), change),
        slip("every row twice", POSITIONS, line -> Stream.of(line, line), change),
        slip("every sign reversed", POSITIONS, times(5, "-1"), change),
        slip(
            "no account types",
            POSITIONS,
            line -> Stream.of(line.replace(",house,", ",client,")),
            change),
        slip(
            "collateral 1,000 times too large",
            "collateral.csv",
            line ->
                line.startsWith(DAY.toString()) ? times(4, "1000").apply(line) : Stream.of(line),
            change),
        slip("no TES curve", "curves.csv", without("TES"), basis),
        slip("no 2020", "prices/closes.csv", without("^2020"), basis),
        slip("volumes in pesos", "prices/closes.csv", times(3, "10000"), basis));
  }

  @Test
  void theCleanDayRaisesNothing() {
    Cli run = stress(clean.data());

    assertThat(run.status()).as(run.err()).isZero();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("slips")
  void aSlipIsADoubtOfAGeneralCheck(
      String name,
      String file,
      Function<String, Stream<String>> edit,
      String code,
      @TempDir Path copy)
      throws IOException {
    FileUtils.copyDirectory(clean.data().toFile(), copy.toFile());
    List<String> lines = Files.readAllLines(copy.resolve(file));
    Files.write(
        copy.resolve(file),
        Stream.concat(lines.stream().limit(1), lines.stream().skip(1).flatMap(edit)).toList());

    // The analyst's folder holds today's positions alone, so only the store knows of the day
    // before.
    Files.delete(copy.resolve("positions/earlier.csv"));
    Cli run = stress(copy);

    assertThat(run.status()).as(run.err()).isEqualTo(3);
    assertThat(run.err()).as(name).contains(code);
  }
}
