package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import co.baluarte.RefusedException;
import co.baluarte.internal.report.Sources;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.spark.Baluarte;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Another tool's change to the rows is neither undone nor trusted until the user says which. */
@Tag("slow")
class OutsideChangesTest {
  private static final String DELETE_B =
      "DELETE FROM @ WHERE member = 'B' AND date = '" + TwoDays.SECOND + "'";
  private static final String ADD_A = "INSERT INTO @ SELECT * FROM @ WHERE member = 'A'";

  private TwoDays days;
  private Administrator administrator;

  @BeforeEach
  void stressTwoDays(@TempDir Path folder) throws IOException {
    days = TwoDays.in(folder);
    administrator = days.administrator();
  }

  @Test
  void aRowDeletedByADeletionVectorStopsEveryCommandAndNeverDoublesTheDay() {
    administrator.on(
        "member_risk", Administrator.set("delta.enableDeletionVectors", "true"), DELETE_B);

    for (List<Object> command :
        List.of(
            days.stressing(TwoDays.SECOND),
            days.with("report"),
            days.with("explain"),
            days.with("sql", "select * from member_risk"),
            days.with("replay", days.secondRun()),
            days.with("fund", "--month", "2023-06"),
            days.with("store", "check"),
            days.with("store", "repair"))) {
      assertThat(Cli.refused(command))
          .contains(
              "member_risk, in commit 3 (DELETE", "store repair --keep", "store repair --undo");
    }
    assertThatThrownBy(
            () ->
                Baluarte.readStore(SharedSpark.session(), days.store().toString())
                    .table("member_risk"))
        .isInstanceOf(RefusedException.class);

    Cli.ok(days.with("store", "repair", "--keep"));
    days.assertMargins(TwoDays.MARGINS.subList(0, 3));
    days.stress(TwoDays.SECOND);
    days.assertMargins(TwoDays.MARGINS);
  }

  @Test
  void rowsThatAnUndoBroughtBackSurviveOurCheckpointAndAVacuum() {
    administrator.on("member_risk", Administrator.set("delta.checkpointInterval", "1"), DELETE_B);
    Cli.ok(days.with("store", "repair", "--undo"));
    days.stress(TwoDays.FIRST);
    assertThat(
            days.store().resolve("member_risk/_delta_log/00000000000000000005.checkpoint.parquet"))
        .exists();

    administrator.on("member_risk", "VACUUM @ RETAIN 0 HOURS");
    days.assertMargins(TwoDays.MARGINS);
  }

  @Test
  void deletedOldRowsStayDeletedIfKept() {
    administrator.on("member_risk", "DELETE FROM @ WHERE date < '" + TwoDays.SECOND + "'");

    assertThat(Cli.refused(days.stressing(TwoDays.SECOND))).contains("member_risk, in commit 2");
    assertThat(Cli.ok(days.with("store", "repair", "--keep")).out())
        .contains("Kept commit 2 of member_risk (DELETE)");
    assertThat(Cli.refused(days.with("replay", Cli.lastRunId(days.store()))))
        .contains("it is a repair");
    days.stress(TwoDays.SECOND);
    days.assertMargins(TwoDays.MARGINS.subList(2, 4));
  }

  @Test
  void aKeptChangeIsListedInLaterPacksAndWarnedOfWhileItsRowsStand() throws IOException {
    administrator.on(
        "member_risk",
        "UPDATE @ SET margin = 1 WHERE member = 'B' AND date = '" + TwoDays.SECOND + "'");
    Cli.ok(days.with("store", "repair", "--keep"));

    assertThat(Cli.ok(days.with("report", "--lang=en")).err())
        .contains(
            "member_risk that this pack rests on were changed outside Baluarte (UPDATE, commit 2)");
    assertThat(Cli.ok(days.with("replay", days.secondRun())).out())
        .contains("another tool changed its dates in member_risk");
    days.stress(TwoDays.SECOND);
    assertThat(Cli.ok(days.with("report", "--lang=en")).err()).doesNotContain("changed outside");
    assertThat(
            Files.readString(days.store().resolve("reports/stress-" + TwoDays.SECOND + "-en.html")))
        .contains("Changes to the store made outside Baluarte, and kept", "UPDATE");
  }

  @Test
  void anAddedColumnKeepsItsValuesOnTheDatesThatAreNotReplaced() {
    administrator.on(
        "member_risk", "ALTER TABLE @ ADD COLUMNS (note STRING)", "UPDATE @ SET note = 'seen'");
    Cli.refused(days.stressing(TwoDays.SECOND));
    Cli.ok(days.with("store", "repair", "--keep"));

    days.stress(TwoDays.SECOND);

    assertThat(administrator.query("member_risk", "select distinct date, note from @"))
        .containsExactly(TwoDays.FIRST + ",seen", TwoDays.SECOND + ",null");
    days.assertMargins(TwoDays.MARGINS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        DELETE_B,
        ADD_A,
        "ALTER TABLE @ SET TBLPROPERTIES ('delta.enableDeletionVectors' = 'true');" + DELETE_B,
        "ALTER TABLE @ SET TBLPROPERTIES ('delta.columnMapping.mode' = 'name');ALTER TABLE @ RENAME"
            + " COLUMN margin TO garantia",
        "RESTORE TABLE @ TO VERSION AS OF 0"
      })
  void undoBringsBackWhatTheRunsWrote(String statements) {
    administrator.on("member_risk", statements.split(";", -1));

    assertThat(Cli.refused(days.with("report"))).contains("Another tool", "member_risk");
    assertThat(Cli.ok(days.with("store", "repair", "--undo")).out()).contains("Undid commit");
    days.assertMargins(TwoDays.MARGINS);
    assertThat(Cli.store(days.store()).keptChanges()).isEmpty();
  }

  @Test
  void aChangeThatRepeatsAKeyCannotBeKept() {
    administrator.on("member_risk", ADD_A);

    assertThat(Cli.refused(days.with("store", "repair", "--keep")))
        .contains("member_risk/date=" + TwoDays.FIRST, "repeats another's key");
    assertThat(Cli.lastRunId(days.store())).isEqualTo(days.secondRun());
  }

  @Test
  void aChangeWhoseOldFilesAreVacuumedCanOnlyBeKept() {
    administrator.on("member_risk", DELETE_B, "VACUUM @ RETAIN 0 HOURS");

    assertThat(Cli.refused(days.with("store", "repair", "--undo")))
        .contains("cannot be brought back");
    Cli.ok(days.with("store", "repair", "--keep"));
    days.assertMargins(TwoDays.MARGINS.subList(0, 3));
  }

  @Test
  void aChangeIsFoundByItsRowsAfterItsCommitHasExpired() throws IOException {
    administrator.on("member_risk", DELETE_B);
    administrator.expireLog("member_risk");

    assertThat(Cli.refused(days.with("report")))
        .contains("member_risk", "a commit that the log no longer has");
  }

  @Test
  void aRunDeletedFromRunsIsAChangeToo() {
    administrator.on("runs", "DELETE FROM @ WHERE sequence = 1");

    assertThat(Cli.refused(days.with("report"))).contains("the rows of runs, in commit 2");
    Cli.ok(days.with("store", "repair", "--undo"));
    assertThat(Cli.store(days.store()).runIds()).startsWith(days.firstRun(), days.secondRun());
    days.assertMargins(TwoDays.MARGINS);
  }

  @Test
  void oldRunsMayBePurgedIfThatIsKept() {
    administrator.on("runs", "DELETE FROM @ WHERE sequence = 0");
    Cli.ok(days.with("store", "repair", "--keep"));

    days.stress(TwoDays.SECOND);
    Cli.ok(days.with("report", "--date", TwoDays.FIRST));
    Sources sources = new Sources(Cli.store(days.store()));
    sources.cite(Tables.MEMBER_RISK, Partitions.on(LocalDate.parse(TwoDays.FIRST)));
    assertThat(sources.findings()).isNotEmpty();
    days.assertMargins(TwoDays.MARGINS);
  }

  @Test
  void checkNamesALostFileAndOneWithOtherRows() throws IOException {
    Store store = Cli.store(days.store());
    List<Path> risk =
        store.files(Tables.MEMBER_RISK, Partitions.ALL).stream()
            .map(file -> days.store().resolve("member_risk").resolve(file.path()))
            .toList();
    String cover = "cover/" + store.files(Tables.COVER, Partitions.ALL).get(0).path();
    Files.copy(risk.get(0), risk.get(1), StandardCopyOption.REPLACE_EXISTING);
    Files.delete(days.store().resolve(cover));
    for (StoreTable<?> table : List.of(Tables.WORST_COVER, Tables.FINDINGS)) {
      Files.delete(
          days.store()
              .resolve(table.name())
              .resolve(store.files(table, Partitions.ALL).get(0).path()));
    }

    assertThat(Cli.refused(days.with("store", "check")))
        .contains(
            cover + " is missing",
            "member_risk/date=" + TwoDays.SECOND + " are not those that the runs wrote");
    assertThat(Cli.refused(days.with("store", "repair"))).contains(cover + " is missing");
    days.stress(TwoDays.FIRST);
    days.stress(TwoDays.SECOND);
    days.assertMargins(TwoDays.MARGINS);
  }

  @Test
  void aKeptDeletionOfFindingsIsWarnedOf() {
    administrator.on("findings", "DELETE FROM @");
    Cli.ok(days.with("store", "repair", "--keep"));

    assertThat(Cli.ok(days.with("report", "--lang=en")).err()).contains("Rows of findings");
  }
}
