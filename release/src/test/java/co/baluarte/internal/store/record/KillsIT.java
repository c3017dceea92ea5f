package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.spark.Baluarte;
import co.baluarte.testing.Child;
import co.baluarte.testing.Installation;
import co.baluarte.testing.KryoSpark;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills real processes when a given file appears in the store. */
class KillsIT {
  /** A commit is written under a temporary name, and then renamed. */
  private static final String DURING_COMMIT = ".*\\.tmp";

  private static final String AFTER_COMMIT = "\\d+\\.json";
  private static final String DATA = ".*\\.parquet";

  private record Moment(String folder, String file) {}

  @Test
  void aKillAtAnyStepLeavesAWholeRunAndTheNextMendsTheStore(@TempDir Path store) throws Exception {
    StoreLocation location = MarkedRuns.at(store);
    int torn = 0;
    // The first falls on a store with no completed run.
    for (Moment moment :
        List.of(
            new Moment("cover/_delta_log", AFTER_COMMIT),
            new Moment("cover/date=2023-06-09", DATA),
            new Moment("account_risk/_delta_log", DURING_COMMIT),
            new Moment("account_risk/_delta_log", AFTER_COMMIT),
            new Moment("findings/_delta_log", DURING_COMMIT),
            new Moment("runs", DATA),
            new Moment("runs/_delta_log", DURING_COMMIT),
            new Moment("runs/_delta_log", AFTER_COMMIT))) {
      String before = MarkedRuns.assertWhole(location);
      killAt(store, moment, () -> MarkedRuns.inAnotherProcess(store, "killed"));
      assertThat(MarkedRuns.assertWhole(location)).as("%s", moment).isIn(before, "killed");
      torn += MarkedRuns.isMended(location) ? 0 : 1;

      MarkedRuns.write(location, "next");
      assertThat(MarkedRuns.assertWhole(location)).isEqualTo("next");
      assertThat(MarkedRuns.isMended(location)).as("%s", moment).isTrue();
      MarkedRuns.assertNoFilesOfUnfinishedRuns(store);
    }
    assertThat(torn).as("kills that fell between a table's commit and the run's").isPositive();
  }

  @Test
  void aRunKilledWhileItMendsIsMendedToo(@TempDir Path store) throws Exception {
    MarkedRuns.write(MarkedRuns.at(store), "first");
    for (int kill = 0; kill < 2; kill++) {
      killAt(
          store,
          new Moment("account_risk/_delta_log", AFTER_COMMIT),
          () -> MarkedRuns.inAnotherProcess(store, "killed"));
      assertThat(MarkedRuns.assertWhole(MarkedRuns.at(store))).isIn("first", "killed");
    }
    MarkedRuns.write(MarkedRuns.at(store), "next");
    assertThat(MarkedRuns.isMended(MarkedRuns.at(store))).isTrue();
    MarkedRuns.assertNoFilesOfUnfinishedRuns(store);
  }

  @Test
  void aKilledStressIsHiddenFromEveryReaderAndUndoneByAnotherCommand(@TempDir Path folder)
      throws Exception {
    Path store = folder.resolve("store");
    List<Object> where = List.of("--data", Installation.SAMPLE, "--store", store);
    Installation.baluarte("stress", where).ok();
    String completed = Installation.store(store).lastRun().orElseThrow().runId();
    Map<String, List<String>> rows = Installation.rows(store);

    killAt(
        store,
        new Moment("account_risk/_delta_log", AFTER_COMMIT),
        () -> Installation.baluarte("stress", "--deltas", "recalibrated", where));
    assertThat(MarkedRuns.isMended(MarkedRuns.at(store))).as("the kill tore the store").isFalse();
    assertThat(Installation.rows(store)).isEqualTo(rows);
    assertThat(
            Installation.baluarte(
                    "sql",
                    "--store",
                    store,
                    "--format",
                    "csv",
                    "select run_id from account_risk union select run_id from cover union select"
                        + " run_id from runs")
                .ok()
                .lines())
        .containsExactly("run_id", completed);
    assertThat(
            Baluarte.readStore(KryoSpark.SESSION, store.toString())
                .table("account_risk")
                .select("run_id")
                .collectAsList())
        .containsOnly(RowFactory.create(completed));

    Installation.baluarte(
            "report", "--date", "2023-06-09", "--store", store, "--out", folder.resolve("pack"))
        .ok();
    try (Stream<Path> files = Files.walk(folder.resolve("pack"))) {
      Path page =
          files
              .filter(file -> file.toString().endsWith(".html"))
              .sorted()
              .findFirst()
              .orElseThrow();
      assertThat(Files.readString(page))
          .contains(completed)
          .doesNotContain(Files.readString(store.resolve("_lock")));
    }

    Child next = Installation.baluarte("deltas", "--month", "2023-06", where);
    next.ok();
    assertThat(next.err()).contains("Undoing the unfinished run");
    assertThat(MarkedRuns.isMended(MarkedRuns.at(store))).isTrue();
    assertThat(Installation.rows(store).get("account_risk")).isEqualTo(rows.get("account_risk"));
    MarkedRuns.assertNoFilesOfUnfinishedRuns(store);
  }

  private static void killAt(Path store, Moment moment, Callable<Child> start) throws Exception {
    try (WatchService watcher = FileSystems.getDefault().newWatchService()) {
      Files.createDirectories(store.resolve(moment.folder()))
          .register(watcher, StandardWatchEventKinds.ENTRY_CREATE);
      try (Child run = start.call()) {
        while (true) {
          boolean alive = run.process().isAlive();
          WatchKey key = watcher.poll(1, TimeUnit.SECONDS);
          if (key == null) {
            assertThat(alive).as("It ended before %s:%n%s", moment, run.err()).isTrue();
          } else if (key.pollEvents().stream()
              .anyMatch(event -> String.valueOf(event.context()).matches(moment.file()))) {
            run.process().destroyForcibly();
            return;
          } else {
            key.reset();
          }
        }
      }
    }
  }
}
