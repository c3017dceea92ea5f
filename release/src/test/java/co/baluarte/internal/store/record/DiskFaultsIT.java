package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import co.baluarte.internal.store.table.StoreException;
import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.testing.Child;
import co.baluarte.testing.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A store on a small file system of its own, which is then filled or made read-only. */
class DiskFaultsIT {
  private static final int PAGE = 4096;

  @TempDir private Path disk;
  private Path store;
  private boolean mounted;

  @BeforeEach
  void mount() throws Exception {
    mounted = Child.of("mount", "-t", "tmpfs", "-o", "size=4m", "tmpfs", disk).status() == 0;
    assumeTrue(mounted, "Skipped: needs the right to mount a tmpfs");
    store = disk.resolve("store");
    MarkedRuns.write(MarkedRuns.at(store), "first");
  }

  @AfterEach
  void unmount() throws Exception {
    if (mounted) {
      Child.of("umount", "--lazy", disk).ok();
    }
  }

  @Test
  void aDiskThatFillsAtAnyStepLosesNothing() throws Exception {
    StoreLocation location = MarkedRuns.at(store);
    int pages = 0;
    for (; ; pages++) {
      assertThat(pages).isLessThan(100);
      leaveFree(pages);
      try {
        MarkedRuns.write(location, "fitted");
        break;
      } catch (StoreException e) {
        assertThat(e)
            .hasMessageContaining("No space left")
            .hasMessageContaining("completed runs are intact");
      }
      assertThat(MarkedRuns.assertWhole(location)).isEqualTo("first");
      Files.delete(disk.resolve("filler"));
      MarkedRuns.write(location, "first");
      assertThat(MarkedRuns.isMended(location)).isTrue();
      MarkedRuns.assertNoFilesOfUnfinishedRuns(store);
    }
    assertThat(pages)
        .as("a page for each of five files and five commits")
        .isGreaterThanOrEqualTo(10);
    assertThat(MarkedRuns.assertWhole(location)).isEqualTo("fitted");
  }

  @Test
  void theCommandSaysThatTheDiskIsFull() throws Exception {
    leaveFree(10);
    assertThat(
            Installation.baluarte("stress", "--data", Installation.SAMPLE, "--store", store)
                .failed(1))
        .contains("No space left", "completed runs are intact");
    assertThat(MarkedRuns.assertWhole(MarkedRuns.at(store))).isEqualTo("first");
  }

  @Test
  void aReadOnlyStoreStopsARunAtOnceAndCanStillBeQueried() throws Exception {
    Child.of("mount", "-o", "remount,ro", disk).ok();
    assertThat(
            Installation.baluarte("stress", "--data", Installation.SAMPLE, "--store", store)
                .failed(1))
        .contains("is read-only")
        .doesNotContain("Reading");
    assertThatThrownBy(() -> MarkedRuns.write(MarkedRuns.at(store), "second"))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("Read-only file system");
    assertThat(
            Installation.baluarte(
                    "sql", "--store", store, "--format", "csv", "select first_group from cover")
                .ok()
                .lines())
        .containsExactly("first_group", "first");
  }

  private void leaveFree(int pages) throws IOException {
    Files.write(
        disk.resolve("filler"),
        new byte[(int) Files.getFileStore(disk).getUsableSpace() - pages * PAGE]);
  }
}
