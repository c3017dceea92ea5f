package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreException;
import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.testing.Child;
import co.baluarte.testing.Installation;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TwoRunsIT {
  @Test
  void processesOnALocalStoreAllFinish(@TempDir Path store) throws Exception {
    List<Child> writers = new ArrayList<>();
    for (String name : List.of("a", "b", "c")) {
      writers.add(MarkedRuns.inAnotherProcess(store, name + 1, name + 2, name + 3, name + 4));
    }
    while (writers.stream().anyMatch(writer -> writer.process().isAlive())) {
      MarkedRuns.assertWhole(MarkedRuns.at(store));
      Thread.sleep(100);
    }
    for (Child writer : writers) {
      writer.ok();
    }
    assertThat(Installation.store(store).read(Tables.RUNS, Partitions.ALL))
        .extracting(Run::command)
        .hasSize(12)
        .doesNotHaveDuplicates();
    assertThat(MarkedRuns.assertWhole(MarkedRuns.at(store))).endsWith("4");
    assertThat(MarkedRuns.isMended(MarkedRuns.at(store))).isTrue();
  }

  @Test
  void withNoLockEachFinishesOrSaysThatItLost(@TempDir Path folder) throws Exception {
    race(SharedFileSystem.location(folder), 8);
    assertThat(folder.resolve("_lock")).doesNotExist();
  }

  static void race(StoreLocation store, int rounds) throws InterruptedException {
    List<String> finished = new ArrayList<>();
    int lost = 0;
    ExecutorService pool = Executors.newFixedThreadPool(2);
    try {
      // The first round races to create the tables.
      for (int round = 0; round < rounds; round++) {
        List<Callable<String>> runs =
            Stream.of("a" + round, "b" + round)
                .<Callable<String>>map(mark -> () -> MarkedRuns.write(store, mark))
                .toList();
        int before = finished.size();
        for (Future<String> run : pool.invokeAll(runs)) {
          try {
            finished.add(run.get());
          } catch (ExecutionException e) {
            assertThat(e.getCause())
                .isInstanceOf(StoreException.class)
                .hasMessageContaining("Another run wrote");
            lost++;
          }
        }
        assertThat(finished).as("at least one finishes").hasSizeGreaterThan(before);
        assertThat(Store.open(store).runIds()).containsExactlyInAnyOrderElementsOf(finished);
        assertThat(MarkedRuns.assertWhole(store)).endsWith(Integer.toString(round));
        assertThat(MarkedRuns.isMended(store)).isTrue();
      }
    } finally {
      pool.shutdown();
    }
    assertThat(lost).as("runs that really collided").isPositive();
  }
}
