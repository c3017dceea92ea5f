package co.baluarte.internal.store.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import co.baluarte.RefusedException;
import co.baluarte.internal.input.DateRange;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.fund.SegmentFund;
import co.baluarte.internal.method.model.Column;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.stress.MemberStress;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.StoreTable;
import co.baluarte.internal.store.table.TableOutput;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns are added to the store that the first release wrote, wherever a kill falls. */
@Tag("slow")
class MigrationTest {
  /** {@code member_stress} as a later format might have it. */
  public record Wider(
      @Column("") LocalDate date,
      @Column("") Segment segment,
      @Column("") String scenarioSet,
      @Column("") String scenario,
      @Column("") String member,
      @Column("") long uncoveredLoss,
      @Column(value = "It's new", since = Store.FORMAT_VERSION + 1) @Nullable Long added) {}

  private static final StoreTable<Wider> WIDER =
      new StoreTable<>("member_stress", Wider.class, List.of("date"), List.of());
  private static final LocalDate DAY = LocalDate.of(2030, 1, 2);
  private static final MemberStress ROW =
      new MemberStress(DAY, Segment.EQUITIES, "custom", "one", "A", 1);

  @TempDir private Path folder;

  private static void run(RunWriter writer) {
    run(writer, TableOutput.of(Tables.MEMBER_STRESS, Partitions.on(DAY), List.of(ROW)));
  }

  private static void run(RunWriter writer, TableOutput<?> output) {
    writer.write(
        Run.of("test", DateRange.of(DAY), List.of(), List.of(), "test", List.of(), List.of(), true),
        List.of(output));
  }

  private static void widen(RunWriter writer) {
    writer.inTurn(
        Store::requireSound,
        store ->
            new Migration(store, writer.commits(store))
                .bringTo(Store.FORMAT_VERSION + 1, List.of(WIDER)));
  }

  private static RunWriter writer(Path store) {
    return new RunWriter(Cli.store(store).location(), SharedSpark::context, step -> {});
  }

  /** Every row that the first release wrote is there, in each column that it had. */
  private static void assertFixtureStands(Path store) throws IOException {
    Map<String, Listing> fixture = StoreFormatTest.rowsOfFixture();
    Store opened = Cli.store(store);
    for (StoreTable<?> table : Tables.ALL) {
      Listing expected = fixture.get(table.name());
      if (expected != null) {
        assertThat(Listing.of(opened, table, expected.columns()).rows())
            .as(table.name())
            .containsAll(expected.rows());
      }
    }
    StoreCheck.of(opened).faults().refuseIfProblems();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theFirstRunMigratesAndAKillAtAnyCommitLosesNothing(boolean throughDeltaSpark)
      throws IOException {
    int kills = 0;
    for (boolean killed = true; killed; kills++) {
      Path store = StoreFormatTest.copyOfFixture(folder.resolve("whole" + kills));
      if (throughDeltaSpark) {
        new Administrator(store).on("runs", Administrator.set("delta.columnMapping.mode", "name"));
      }
      Path copy = folder.resolve("killed" + kills);
      killed = Crash.before(kills, store, copy, MigrationTest::run);
      if (killed) {
        assertFixtureStands(copy);
        assertThat(Cli.rows(copy, Tables.MEMBER_STRESS)).doesNotContain(ROW);
        run(writer(copy));
        store = copy;
      }
      assertFixtureStands(store);
      assertThat(Cli.store(store).format()).isEqualTo(3);
      assertThat(Cli.rows(store, Tables.MEMBER_STRESS)).containsOnlyOnce(ROW);
      assertThat(
              new Administrator(store)
                  .query("runs", "select distinct command = 'test', store_format from @"))
          .containsExactly("false,null", "true,3");
    }
    // Four tables take one commit each: fund_contributions, findings, waterfall and hedge_ratios.
    // The table of runs takes one, or two through delta-spark. Then come the table's and the run's.
    assertThat(kills - 1).isEqualTo(throughDeltaSpark ? 8 : 7);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aColumnAddedToATableOfResultsIsNullInItsOldRows(boolean throughDeltaSpark)
      throws IOException {
    Path store = StoreFormatTest.copyOfFixture(folder);
    int rows = Cli.rows(store, Tables.MEMBER_STRESS).size();
    if (throughDeltaSpark) {
      new Administrator(store)
          .on("member_stress", Administrator.set("delta.columnMapping.mode", "name"));
      assertThat(Crash.before(1, store, folder.resolve("killed"), MigrationTest::widen)).isTrue();
      store = folder.resolve("killed");
    }
    assertThat(Cli.rows(store, WIDER)).hasSize(rows);

    widen(writer(store));
    widen(writer(store));

    assertThat(Cli.rows(store, WIDER)).hasSize(rows).allMatch(row -> row.added() == null);
    assertThat(new Administrator(store).query("member_stress", "describe @"))
        .contains("added,bigint,It's new");
    assertFixtureStands(store);
  }

  @Test
  void oldFindingsHaveNoArgumentsAndNewOnesCanBeQueried() throws IOException {
    Path store = StoreFormatTest.copyOfFixture(folder);
    Finding finding = new SegmentFund.DaysMissing(3, 20).about(Segment.EQUITIES);

    run(
        writer(store),
        TableOutput.of(
            Tables.FINDINGS,
            Partitions.on(DAY, "test"),
            List.of(StoredFinding.of(DAY, "test", finding))));

    assertThat(
            new Administrator(store)
                .query(
                    "findings",
                    "select distinct command = 'test', arguments is null,"
                        + " get_json_object(arguments, '$.businessDays') from @"))
        .containsExactlyInAnyOrder("false,true,null", "true,false,20");
    assertFixtureStands(store);
  }

  @Test
  void anAdministratorsColumnOfTheSameNameIsNotTakenOver() throws IOException {
    Path store = StoreFormatTest.copyOfFixture(folder);
    new Administrator(store).on("runs", "ALTER TABLE @ ADD COLUMNS (written STRING)");

    assertThatThrownBy(() -> run(writer(store)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("adds the column written to runs");
    assertFixtureStands(store);
  }
}
