package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.MemberStress;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.Stamp;
import co.baluarte.internal.store.table.StoreLocation;
import co.baluarte.internal.store.table.TableOutput;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A table that was put back from a backup, or made anew, is not taken for the one that the runs
 * wrote.
 */
@Tag("slow")
class ReplacedTablesTest {
  private static final LocalDate DAY = LocalDate.of(2023, 6, 5);

  @TempDir private Path folder;
  private Path store;

  @BeforeEach
  void nameStore() {
    store = folder.resolve("store");
  }

  private static RunWriter writer(Path store) {
    return new RunWriter(
        new StoreLocation(store.toString(), Map.of()), SharedSpark::context, step -> {});
  }

  private static void write(RunWriter writer, int day, long loss, Store read) {
    LocalDate date = DAY.plusDays(day);
    writer.write(
        () ->
            Run.of(
                "test",
                DateRange.of(date),
                List.of(),
                List.of(),
                "test",
                List.of(),
                List.of(),
                true),
        List.of(
            TableOutput.of(
                Tables.MEMBER_STRESS,
                Partitions.on(date),
                List.of(new MemberStress(date, Segment.EQUITIES, "custom", "one", "A", loss)))),
        read);
  }

  private void run(int day, long loss) {
    write(writer(store), day, loss, null);
  }

  private List<Long> losses() {
    return Cli.rows(store, Tables.MEMBER_STRESS).stream()
        .map(MemberStress::uncoveredLoss)
        .sorted()
        .toList();
  }

  private void replace(String table, Path with) throws IOException {
    FileUtils.deleteDirectory(store.resolve(table).toFile());
    FileUtils.copyDirectory(with.toFile(), store.resolve(table).toFile());
  }

  private List<Object> repair(String choice) {
    return List.of("store", "repair", choice, "--store", store);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--keep", "--undo"})
  void anOlderRunsTableUndoesNothingUntilAsked(String choice) throws IOException {
    run(0, 1);
    FileUtils.copyDirectory(store.resolve("runs").toFile(), folder.resolve("backup").toFile());
    run(1, 2);
    run(2, 3);
    replace("runs", folder.resolve("backup"));

    assertThatThrownBy(() -> run(3, 4))
        .hasMessageContaining("runs that the table runs no longer has");
    Cli.ok(repair(choice));
    run(3, 4);
    assertThat(losses())
        .isEqualTo(choice.equals("--keep") ? List.of(1L, 2L, 3L, 4L) : List.of(1L, 4L));
  }

  @Test
  void aDeletedRunsTableEmptiesNoOther() throws IOException {
    run(0, 1);
    run(1, 2);
    Files.move(store.resolve("runs"), folder.resolve("backup"));

    assertThatThrownBy(() -> run(2, 3)).hasMessageContaining("restore it first");
    replace("runs", folder.resolve("backup"));
    assertThat(losses()).containsExactly(1L, 2L);
  }

  @Test
  void anotherTableAtTheSameVersionIsRefused() throws IOException {
    run(0, 1);
    write(writer(folder.resolve("other")), 0, 9, null);
    replace("member_stress", folder.resolve("other/member_stress"));

    assertThatThrownBy(this::losses).hasMessageContaining("the table was replaced by another");
    assertThat(Cli.refused(repair("--undo"))).contains("cannot be brought back");
    Cli.ok(repair("--keep"));
    assertThat(losses()).containsExactly(9L);
  }

  @Test
  void aRunsTableWithANewLogCanBeKept() throws IOException {
    run(0, 1);
    new Administrator(store)
        .on(
            "runs",
            "CREATE TABLE delta.`"
                + folder.resolve("copy")
                + "` USING delta TBLPROPERTIES ('baluarte.formatVersion' = '3') AS SELECT * FROM"
                + " @");
    replace("runs", folder.resolve("copy"));

    assertThat(Cli.refused(repair("--undo"))).contains("cannot be brought back");
    Cli.ok(repair("--keep"));
    run(1, 2);
    assertThat(losses()).containsExactly(1L, 2L);
  }

  @Test
  void keepingAPurgeOfRunsHidesNoOtherDamage() throws IOException {
    run(0, 1);
    run(1, 2);
    List<Path> files =
        Cli.store(store).files(Tables.MEMBER_STRESS, Partitions.ALL).stream()
            .map(file -> store.resolve("member_stress").resolve(file.path()))
            .toList();
    Files.copy(files.get(0), files.get(1), StandardCopyOption.REPLACE_EXISTING);
    new Administrator(store).on("runs", "DELETE FROM @ WHERE sequence = 0");

    assertThat(Cli.refused(repair("--keep"))).contains("are not those that the runs wrote");
  }

  @Test
  void aDeletionOfAnUnfinishedRunsDateCannotBeKept() {
    run(0, 1);
    Path killed = folder.resolve("killed");
    Crash.before(1, store, killed, writer -> write(writer, 0, 2, null));
    store = killed;
    new Administrator(store).on("member_stress", "DELETE FROM @");

    assertThat(Cli.refused(repair("--keep"))).contains("a run that never finished");
    Cli.ok(repair("--undo"));
    assertThat(losses()).containsExactly(1L);
  }

  @Test
  void anUndoThatLandsOnAChangeItNeverSawVouchesForNothing() throws IOException {
    run(0, 1);
    Path killed = folder.resolve("killed");
    Crash.before(1, store, killed, writer -> write(writer, 1, 2, null));
    store = killed;
    Store opened = Cli.store(store);
    TableState seen = opened.stateNow(Tables.MEMBER_STRESS);
    // Another writer takes the dead run out, writes its own date, and dies too.
    Crash.before(2, store, folder.resolve("again"), writer -> write(writer, 2, 3, null));
    store = folder.resolve("again");
    Store later = Cli.store(store);
    Stamp stale = writer(store).commits(later).stamp().to(Stamp.Purpose.UNDO, seen.latest());
    writer(store)
        .commits(later)
        .editor(later.stateNow(Tables.MEMBER_STRESS))
        .restore(stale, seen.unfinished(), 0, List.of());

    assertThat(losses()).containsExactly(1L);
  }

  @Test
  void aRunThatReadRowsWhichAnotherHasSinceReplacedIsNotStored() {
    run(0, 1);
    Store read = Cli.store(store);
    Store unread = Cli.store(store);
    read.read(Tables.MEMBER_STRESS, Partitions.ALL);
    run(0, 2);

    assertThatThrownBy(() -> write(writer(store), 1, 3, read)).hasMessageContaining("Run it again");
    write(writer(store), 1, 4, unread);
    assertThat(losses()).containsExactly(2L, 4L);
  }

  @Test
  void rowsWithNoFingerprintAreNotTrustedOnceTheCommitThatRewroteThemHasExpired()
      throws IOException {
    store = StoreFormatTest.copyOfFixture(folder);
    new Administrator(store).on("member_stress", "UPDATE @ SET uncovered_loss = 0");
    new Administrator(store).expireLog("member_stress");
    new Administrator(store).expireLog("cover");

    assertThatThrownBy(this::losses).hasMessageContaining("a commit that the log no longer has");
    assertThat(Cli.rows(store, Tables.COVER)).isNotEmpty();
  }
}
