package co.baluarte.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.compare.CoverChange;
import co.baluarte.internal.method.fund.ReverseStress;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that a pack advises, run as advised. {@link Fixtures} has the book. */
class AdviceTest {
  private static final String DAY = "2022-09-02";
  private static final Pattern COMMAND =
      Pattern.compile(
          "baluarte ((?:stress|fund|why|backtest|deltas) .*?--data DIR(?: --date \\S+)?)");

  @TempDir Path folder;
  private Path data;
  private Path store;

  @BeforeEach
  void copyTheBook() throws IOException {
    data = Fixtures.copy(Fixtures.smallData(), folder.resolve("data"));
    store = folder.resolve("store");
  }

  /** Runs the first command of some name that a text advises. */
  private void follow(String text, String command) {
    String advised =
        COMMAND
            .matcher(text)
            .results()
            .map(found -> found.group(1))
            .filter(words -> words.startsWith(command))
            .findFirst()
            .orElseThrow(() -> new AssertionError("No " + command + " in: " + text));
    Cli.ok(
        Arrays.stream(advised.split(" ", -1))
            .map(word -> word.equals("DIR") ? data : word)
            .toList(),
        "--store",
        store);
  }

  private String gaps() {
    return Fixtures.gaps(store, DAY, folder.resolve("out"));
  }

  private <R> List<String> sets(StoreTable<R> table, Function<R, String> set) {
    return Cli.rows(store, table).stream().map(set).distinct().toList();
  }

  @Test
  void eachOneMendsWhatItNamesAndLosesNoSet() {
    Cli.ok("stress", "--date", DAY, "--scenarios=single_name", "--data", data, "--store", store);
    assertThat(gaps()).contains("None of the scenario sets", "no historical scenarios");
    follow(gaps(), "stress");
    assertThat(sets(Tables.WORST_COVER, WorstCover::scenarioSet))
        .contains("rulebook", "single_name");

    follow(Cli.refused("fund", "--month=2022-09", "--store", store), "stress");
    follow(Cli.refused("report", "--date=2022-09-01", "--store", store), "stress");
    follow(Cli.refused("report", "--month=2022-09", "--store", store), "deltas");
    String gaps = gaps();
    List.of("fund", "why", "backtest").forEach(command -> follow(gaps, command));
    assertThat(gaps().lines().filter(line -> line.contains("Run: ")))
        .singleElement()
        .asString()
        .contains("rests on only 3 of", "--from 2022-06-03 --to 2022-08-26");
    assertThat(sets(Tables.COVER_CHANGE, CoverChange::scenarioSet)).contains("single_name");
    assertThat(sets(Tables.REVERSE_STRESS, ReverseStress::scenarioSet)).contains("rulebook");
    Cli.ok("report", "--month=2022-09", "--store", store);
  }

  @Test
  void aMissingDayIsFilledFromAFolderThatHoldsLittleElse() throws IOException {
    Fixtures.copy(Fixtures.small(), store);
    List<MemberRisk> before = Cli.rows(store, Tables.MEMBER_RISK);
    Path positions = data.resolve("positions/from Zanahoria.csv");
    Files.write(
        positions,
        Files.readAllLines(positions).stream()
            .filter(row -> !row.matches("2022-08-3.*"))
            .map(row -> row.replace("2022-08-29", "2022-08-26"))
            .toList());

    follow(gaps(), "stress");
    assertThat(Cli.rows(store, Tables.MEMBER_RISK)).containsAll(before).hasSize(before.size() + 4);
    assertThat(gaps()).contains("is out of date");
    follow(gaps(), "fund");
    assertThat(gaps().lines().filter(line -> line.contains("Run: ")))
        .anyMatch(line -> line.contains("rests on only 4 of"))
        .noneMatch(line -> line.contains("out of date") || line.contains("without reverse"));
  }
}
