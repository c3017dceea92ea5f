package co.baluarte.release;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.testing.Child;
import co.baluarte.testing.Installation;
import co.baluarte.testing.LastRelease;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The second promise: what users stored with the last release opens whole. */
class StoredDataOpensIT {
  /**
   * By command, the tables in which later corrections change the old demo's figures: its dollar,
   * swaps and options.
   */
  private static final Map<String, List<String>> CORRECTED =
      Map.of(
          "stress",
              List.of(
                  "member_stress",
                  "account_risk",
                  "cover",
                  "worst_cover",
                  "member_risk",
                  "hedge_failure",
                  "call_triggers",
                  "margin_calls"),
          "fund", List.of("reverse_stress"),
          "backtest", List.of("backtest", "backtest_days"));

  @TempDir private Path folder;

  static List<String> releasedTables() throws IOException {
    try (Stream<Path> tables = Files.list(LastRelease.home().resolve("store"))) {
      return tables
          .filter(table -> Files.isDirectory(table.resolve("_delta_log")))
          .map(table -> table.getFileName().toString())
          .sorted()
          .toList();
    }
  }

  @Test
  void everyTableGivesTheRowsThatTheReleaseItselfReads() throws Exception {
    Path store = LastRelease.copyOfStore(folder);
    // A sum of hashes of whole rows, since member_stress has too many to print.
    List<String> digests = new ArrayList<>();
    for (String table : releasedTables()) {
      String columns =
          ProgramsKeepWorkingIT.releasedColumns(table).stream()
              .map(column -> column.split(" ", -1)[0])
              .collect(Collectors.joining(", "));
      digests.add(
          "select '%s', count(*), sum(crc32(to_json(struct(%s)))) from %s"
              .formatted(table, columns, table));
    }
    List<Object> query =
        List.of(
            "sql",
            "--format=csv",
            "--store",
            store,
            String.join(" union all ", digests) + " order by 1");

    String then = LastRelease.baluarte(query).ok();

    assertThat(then.lines())
        .hasSize(1 + releasedTables().size())
        .anyMatch(line -> line.startsWith("runs,5,"));
    assertThat(Installation.baluarte(query).ok()).isEqualTo(then);
  }

  @Test
  void theStoreTakesNewRunsAndThenGivesReportsAndReplaysEveryOldRun() throws Exception {
    Path store = LastRelease.copyOfStore(folder);
    List<String> oldRuns = Installation.store(store).runIds();
    LocalDate rerun = LocalDate.of(2023, 6, 9);
    List<AccountRisk> before = Installation.store(store).read(Tables.ACCOUNT_RISK, Partitions.ALL);

    Installation.baluarte(
            "stress", "--date", rerun, "--data", Installation.SAMPLE, "--store", store)
        .ok();
    Installation.baluarte("fund", "--month=2023-06", "--store", store).ok();

    Store after = Installation.store(store);
    assertThat(after.runIds())
        .startsWith(oldRuns.toArray(String[]::new))
        .hasSize(oldRuns.size() + 2);
    assertThat(after.read(Tables.ACCOUNT_RISK, Partitions.ALL))
        .doesNotContainAnyElementsOf(
            before.stream().filter(row -> row.date().equals(rerun) && row.margin() > 0).toList())
        .anyMatch(row -> row.date().equals(rerun))
        .filteredOn(row -> row.date().isBefore(rerun))
        .isEqualTo(before.stream().filter(row -> row.date().isBefore(rerun)).toList());
    assertThat(Installation.baluarte("report", "--date", rerun, "--lang=en", "--store", store).ok())
        .contains("to spare", "stress-2023-06-09-en.xlsx");
    // Its editions have since been corrected, and a proposal is made only from the very ones that a
    // run used.
    Child corrections = Installation.baluarte("report", "--month=2023-06", "--store", store);
    assertThat(corrections.ok()).contains("17 de 20");
    assertThat(corrections.err()).contains("no se generó la propuesta");
    assertThat(
            Installation.baluarte(
                    "report",
                    "--month=2023-06",
                    "--store",
                    store,
                    "--rulebook",
                    LastRelease.home().resolve("conf/rulebook"))
                .ok())
        .contains("17 de 20", "proposal-2023-06");
    for (String run : oldRuns) {
      Child replay = Installation.baluarte("replay", run, "--store", store);
      List<String> corrected =
          CORRECTED.getOrDefault(after.run(run).orElseThrow().command(), List.of());
      assertThat(replay.status()).as(replay.err()).isEqualTo(corrected.isEmpty() ? 0 : 1);
      assertThat(
              replay
                  .out()
                  .lines()
                  .filter(line -> line.contains(" differs: "))
                  .map(line -> line.split(" ", 2)[0]))
          .containsExactlyInAnyOrderElementsOf(corrected);
      assertThat(replay.out())
          .contains(
              corrected.isEmpty()
                  ? "Every figure is the same"
                  : "A later correction changes these figures");
    }
  }

  @Test
  void itsEditionsAndItsProposalsOpenAsAUsersOwn() throws Exception {
    Path editions = LastRelease.home().resolve("conf/rulebook");
    Path proposal = LastRelease.home().resolve("store/reports/proposal-2023-06");
    List<Object> check =
        List.of("rulebook", "check", "--rulebook", editions, "--rulebook", proposal);
    List<String> valid =
        LastRelease.baluarte(check)
            .ok()
            .lines()
            .filter(line -> line.contains(" is valid."))
            .toList();

    assertThat(valid).hasSize(8);
    assertThat(Installation.baluarte(check).ok().lines()).containsAll(valid);
  }
}
