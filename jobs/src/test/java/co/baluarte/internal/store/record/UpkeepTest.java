package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Upkeep that changes no row needs nothing from the user. */
@Tag("slow")
class UpkeepTest {
  private TwoDays days;
  private Administrator administrator;

  @BeforeEach
  void stressTwoDays(@TempDir Path folder) throws IOException {
    days = TwoDays.in(folder);
    administrator = days.administrator();
  }

  @Test
  void compactingRunsChangesNothing() {
    List<Run> before = days.book().rows(Tables.RUNS);
    administrator.on("runs", "OPTIMIZE @", "VACUUM @ RETAIN 0 HOURS");

    assertThat(Cli.store(days.store()).files(Tables.RUNS, Partitions.ALL)).hasSize(1);
    assertThat(days.book().rows(Tables.RUNS)).containsExactlyInAnyOrderElementsOf(before);
    String third = days.stress(TwoDays.SECOND);
    assertThat(Cli.store(days.store()).runIds())
        .containsExactly(days.firstRun(), days.secondRun(), third);
    days.assertMargins(TwoDays.MARGINS);
    days.assertReplays(days.secondRun());
  }

  @Test
  void runsGoOnAfterZOrderAndVacuum() {
    List<WorstCover> before = days.book().rows(Tables.WORST_COVER);
    administrator.on("worst_cover", "OPTIMIZE @ ZORDER BY (segment)", "VACUUM @ RETAIN 0 HOURS");

    assertThat(Cli.store(days.store()).files(Tables.WORST_COVER, Partitions.ALL))
        .allMatch(file -> file.label().isEmpty());
    days.assertReplays(days.firstRun());
    days.stress(TwoDays.SECOND);
    Cli.ok(days.with("fund", "--month", "2023-06"));
    days.assertReplays(Cli.lastRunId(days.store()));
    assertThat(Cli.ok(days.with("report", "--date", TwoDays.FIRST)).out())
        .contains("stress-" + TwoDays.FIRST);
    assertThat(days.book().rows(Tables.WORST_COVER)).containsExactlyInAnyOrderElementsOf(before);
    days.assertMargins(TwoDays.MARGINS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ALTER TABLE @ SET TBLPROPERTIES ('delta.enableChangeDataFeed' = 'true')",
        "ALTER TABLE @ ADD CONSTRAINT written CHECK (run_id <> '')",
        "ALTER TABLE @ SET TBLPROPERTIES ('delta.enableDeletionVectors' = 'true',"
            + " 'delta.checkpointPolicy' = 'v2', 'delta.checkpointInterval' = '1')",
        "ALTER TABLE @ SET TBLPROPERTIES ('delta.columnMapping.mode' = 'name')",
        "ALTER TABLE @ SET TBLPROPERTIES ('delta.enableRowTracking' = 'true',"
            + " 'delta.enableInCommitTimestamps' = 'true')",
        "ALTER TABLE @ ALTER COLUMN run_id COMMENT 'Ours'"
      })
  void aFeatureOnATableAndOnRunsNeverGivesTwoRowsForAKey(String statement) {
    administrator.on("member_risk", statement);
    administrator.on("runs", statement);

    String rerun = days.stress(TwoDays.SECOND);

    days.assertMargins(TwoDays.MARGINS);
    assertThat(administrator.query("runs", "select sequence, run_id from @"))
        .containsExactly("0," + days.firstRun(), "1," + days.secondRun(), "2," + rerun);
    days.assertReplays(rerun);
  }

  @Test
  void aRerunShowsInTheChangeFeed() {
    administrator.on("member_risk", Administrator.set("delta.enableChangeDataFeed", "true"));
    days.stress(TwoDays.FIRST);

    assertThat(
            SharedSpark.session()
                .read()
                .format("delta")
                .option("readChangeFeed", true)
                .option("startingVersion", 3)
                .load(days.store().resolve("member_risk").toString())
                .selectExpr("_change_type", "member")
                .collectAsList())
        .extracting(row -> row.mkString(","))
        .containsExactlyInAnyOrder("delete,A", "delete,B", "insert,A", "insert,B");
  }

  @Test
  void aConstraintThatTheRowsBreakIsNamedAndNothingIsStored() throws IOException {
    administrator.on("member_risk", "ALTER TABLE @ ADD CONSTRAINT small CHECK (margin < 100000)");
    days.book().positions(TwoDays.SECOND + ",A,1,ISA,1000,house");

    assertThat(Cli.refused(days.stressing(TwoDays.SECOND)))
        .contains("member_risk", "small", "151000")
        .doesNotContain("space");
    assertThat(Cli.lastRunId(days.store())).isEqualTo(days.secondRun());
    days.assertMargins(TwoDays.MARGINS);
  }

  @Test
  void afterTheLogsExpireARunReplaysIfItsRowsCanBeFoundAndElseSaysWhy() throws IOException {
    Cli.ok(days.with("fund", "--month", "2023-06"));
    String fund = Cli.lastRunId(days.store());
    days.stress(TwoDays.SECOND);
    administrator.expireLog("worst_cover");
    administrator.expireLog("runs");

    assertThat(days.store().resolve("worst_cover/_delta_log/00000000000000000001.json"))
        .doesNotExist();
    days.assertReplays(days.firstRun());
    // Its rows were replaced, so it is held to their fingerprint.
    days.assertReplays(days.secondRun());
    assertThat(Cli.refused(days.with("replay", fund)))
        .contains("Run " + fund + " can no longer be replayed", "worst_cover", "retention");
    days.stress(TwoDays.FIRST);
    days.assertMargins(TwoDays.MARGINS);
  }
}
