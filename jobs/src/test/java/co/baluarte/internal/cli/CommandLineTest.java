package co.baluarte.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Field;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.testing.Checkout;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SmallBook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "stres|Did you mean",
        "stress --date 31/08/2022|like 2022-08-31",
        "stress --from 2022-08-31|both --from and --to",
        "stress --from 2022-08-31 --to 2022-08-01|ends before it starts",
        "stress|No positions were given",
        "deltas|--month 2022-08",
        "deltas --month 2013-01|No edition of the rulebook is in force",
        "deltas --month 2022-08|No prices were given",
        "fund|--month",
        "rulebook show --segment equity|no part",
        "rulebook|Usage",
        "generate --out .|not an empty folder"
      })
  void aMistakeIsRefusedWithItsRemedy(String words, String remedy) {
    assertThat(Cli.refused(List.of(words.split(" ", -1)))).contains(remedy);
  }

  @Test
  void theRulebookCanBeShownComparedAndChecked() {
    assertThat(Cli.ok("rulebook", "show", "--date", "2022-08-31", "--find", "canacol").out())
        .containsPattern("repo +CNEC .*17.7% +10.68% +4.5.3.1 no. 1")
        .doesNotContain("ECOPETROL");
    assertThat(Cli.ok("rulebook", "diff", "2022-08-22", "2023-02-09").out())
        .containsPattern("parameters +cash NU +fluctuation +100% +41.9%")
        .contains("derivatives: no difference");
    assertThat(Cli.ok("rulebook", "check").out())
        .contains(
            "conf/rulebook/derivatives/2014-04-22 is valid",
            "ttv ECOPETROL has a margin fluctuation of 12.19%",
            "cash IDSE has a stress of 8.00%");
  }

  @Test
  void oneSeedGivesOneCleanBookAndTheSampleIsUnderTwoMegabytes(@TempDir Path again)
      throws IOException {
    for (Path out : List.of(folder, again)) {
      Cli.ok(
          "generate",
          "--out",
          out,
          "--accounts=240",
          "--rows=1300",
          "--days=68",
          "--format=gzip",
          "--extras",
          "--seed=7");
    }
    for (String file :
        List.of("positions/latest.csv", "prices/closes.csv", "members.csv", "collateral.csv")) {
      assertThat(folder.resolve(file)).hasSameTextualContentAs(again.resolve(file));
    }
    assertThat(org.apache.commons.io.FileUtils.sizeOfDirectory(Checkout.SAMPLE.toFile()))
        .isLessThan(2_000_000);
    Cli checked = Cli.ok("check", "--data", folder);
    assertThat(checked.out()).containsPattern("members +30");
    assertThat(checked.err()).doesNotContain("unbalanced_book", "stale_close");
  }

  @Test
  void aGeneratedParquetBookRunsAndIsLabelledSynthetic() {
    Cli.ok(
        "generate",
        "--out",
        folder.resolve("data"),
        "--accounts",
        50,
        "--format",
        "parquet",
        "--date",
        "2015-06-30",
        "--days",
        2);
    assertThat(
            Cli.ok("stress", "--data", folder.resolve("data"), "--store", folder.resolve("store"))
                .out())
        .contains("SYNTHETIC DATA", "derivatives/2014-04-22");
  }

  @Test
  void theDemoKeepsOutOfAStoreOfRealResults() throws IOException {
    SmallBook book = SmallBook.in(folder).positions("2023-06-30,A,1,ISA,1,");
    Cli.ok("stress", book.flags());
    assertThat(Cli.refused("demo", "--store", book.store())).contains("holds real results");
  }

  @Test
  void theManualListsEveryTableWithItsColumns() throws IOException {
    String manual = Files.readString(Checkout.ROOT.resolve("docs/tables.md"));
    for (StoreTable<?> table : Tables.ALL) {
      assertThat(
              manual
                  .lines()
                  .filter(line -> line.startsWith("| `" + table.name() + "` |"))
                  .collect(Collectors.joining()))
          .as(table.name())
          .contains(table.fields().stream().map(Field::name).toList());
    }
  }
}
