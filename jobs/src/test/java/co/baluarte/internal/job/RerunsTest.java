package co.baluarte.internal.job;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.method.backtest.BacktestResult;
import co.baluarte.internal.method.backtest.BacktestScope;
import co.baluarte.internal.method.compare.DeltaImpact;
import co.baluarte.internal.method.compare.MarginImpact;
import co.baluarte.internal.method.fund.ReverseStress;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.DataFile;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SmallBook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a rerun keeps, and what it says of what it replaces. {@link SmallBook} has the figures. */
class RerunsTest {
  private static final String DAY = "2023-05-31";

  @TempDir Path folder;
  private SmallBook book;

  @BeforeEach
  void makeBook() throws IOException {
    Stream<String> closes =
        Closures.calendar().between(LocalDate.of(2023, 1, 2), LocalDate.of(2023, 6, 9)).stream()
            .map(day -> day + ",ISA," + (day.equals(LocalDate.of(2023, 5, 26)) ? 840 : 1000));
    book =
        SmallBook.in(folder)
            .write(
                "prices",
                Stream.concat(Stream.of("date,instrument,close"), closes).toArray(String[]::new));
  }

  /** On some days of May, A is long some shares and B is short as many. */
  private void hold(int shares, int... days) throws IOException {
    book.positions(
        Arrays.stream(days)
            .mapToObj(day -> "2023-05-" + day)
            .flatMap(
                day ->
                    Stream.of(day + ",A,1,ISA," + shares + ",", day + ",B,1,ISA," + -shares + ","))
            .toArray(String[]::new));
  }

  private Cli run(String words) {
    return Cli.ok(List.of(words.split(" ", -1)), book.flags());
  }

  private void assertReplays() {
    assertThat(Cli.ok("replay", Cli.lastRunId(book.store()), "--store", book.store()).out())
        .startsWith("Every figure is the same");
  }

  /** The files of every table whose partitions are days. */
  private List<DataFile> filesOf(int... days) {
    Store store = Cli.store(book.store());
    return Tables.RESULTS.stream()
        .filter(table -> table.partitions().get(0).equals("date"))
        .flatMap(
            table ->
                Arrays.stream(days)
                    .boxed()
                    .flatMap(
                        day ->
                            store.files(table, Partitions.on(LocalDate.of(2023, 5, day))).stream()))
        .toList();
  }

  @Test
  void aRangeLeavesTheStoredDaysThatHaveNoPositionsAndMissesOnlyTheOthers() throws IOException {
    book.write("decisions", "code,action,by,reason", "no_history,accept,Risk,Short");
    hold(100, 23, 24, 25);
    run("stress --from 2023-05-23 --to 2023-05-25");
    List<DataFile> before = filesOf(23, 25);

    hold(300, 24, 29);
    Cli rerun = run("stress --from 2023-05-23 --to 2023-05-29");
    assertThat(filesOf(23, 25)).isNotEmpty().containsExactlyInAnyOrderElementsOf(before);
    assertThat(rerun.err())
        .contains(
            "Replaced the stored stress of 2023-05-24",
            "2023-05-24, equities, margin: was 30,200, now 90,600",
            "2023-05-24, equities, cover 2 (rulebook): was 15,900, now 47,700");
    assertThat(book.rows(Tables.FINDINGS))
        .filteredOn(StoredFinding::isDoubt)
        .extracting(row -> row.code() + " " + row.day())
        .containsExactlyInAnyOrder(
            "unexplained_change 2023-05-24",
            "days_missing 2023-05-26",
            "unexplained_change 2023-05-29");
    assertReplays();

    // The 24th is now set against the stored days on both sides of it.
    hold(5, 24);
    assertThat(run("stress --from 2023-05-23 --to 2023-05-25").err())
        .contains("is 755 pesos on this day, and 15,100 on the next stored one", "position_jump")
        .doesNotContain("days_missing");
    assertThat(run("check --from 2023-05-23 --to 2023-05-25").err()).doesNotContain("days_missing");
  }

  /** ISA is 160 down on the 26th alone. A breaches on the 24th and the 25th, and B on the 26th. */
  @Test
  void aBacktestKeepsAndStillCountsTheStoredDaysThatHaveNoPositions() throws IOException {
    String backtest = "backtest --from 2023-05-24 --to 2023-05-29";
    hold(100, 24, 25, 26, 29);
    run(backtest);
    List<BacktestResult> whole = book.rows(Tables.BACKTEST);
    List<DataFile> before = filesOf(24, 26);

    hold(100, 25, 29);
    assertThat(run(backtest).err()).doesNotContain("days_missing");
    assertThat(filesOf(24, 26)).containsExactlyInAnyOrderElementsOf(before);
    assertThat(book.rows(Tables.BACKTEST))
        .containsExactlyInAnyOrderElementsOf(whole)
        .filteredOn(row -> row.scope() == BacktestScope.ACCOUNTS)
        .extracting(row -> List.of(row.observations(), row.breaches()))
        .containsExactly(List.of(8L, 3L));
    assertReplays();
  }

  @Test
  void aDayThatLosesItsCollateralIsADoubtUntilItIsBack() throws IOException {
    String header = "date,member,account,asset,quantity";
    String[] pledged = {header, DAY + ",A,1,COP,10000", DAY + ",B,1,COP,15100"};
    hold(100, 31);
    book.write("collateral", pledged);
    assertThat(run("stress").err()).doesNotContain("Replaced");

    book.write("collateral", header, "2023-06-01,A,1,COP,10000");
    // A is short of 15,100 - 10,000, and in the stress loses 31,000 - 10,000.
    assertThat(run("stress --trial").err())
        .contains(
            "Would replace the stored stress of " + DAY,
            "cover 2 against collateral: was 21,000, now dropped");
    run("stress");
    assertThat(run("stress").err())
        .contains(
            "of " + DAY + ", with the same main figures",
            "narrower_rerun,accept,<who>,<why>,collateral," + DAY,
            "shortfalls of 5,100 pesos");
    book.write("collateral", pledged);
    assertThat(run("stress").err()).contains("No open doubts");
  }

  @Test
  void aReverseStressStaysWithoutItsInputsWhileItsFundDoes() throws IOException {
    hold(100, 31);
    run("stress");
    run("fund --month 2023-06");
    List<ReverseStress> searched = book.rows(Tables.REVERSE_STRESS);

    Cli.ok("fund", "--month=2023-06", "--store", book.store());
    assertReplays();
    hold(100, 30);
    run("fund --month 2023-06");
    assertThat(book.rows(Tables.REVERSE_STRESS)).isNotEmpty().isEqualTo(searched);

    assertThat(run("fund --month 2023-06 --set fund.buffer=100%").err())
        .contains(
            "2023-06, equities, default fund: was 15,900, now 31,800",
            "2023-06, equities, reverse stress (rulebook): dropped");
    assertThat(book.rows(Tables.REVERSE_STRESS)).isEmpty();
  }

  @Test
  void aMarginImpactStaysWithoutPositionsWhileItsDeltasDo() throws IOException {
    book.positions("2023-06-30,A,1,ISA,100,", "2023-06-30,A,1,ICOLCAP,-20,")
        .steadyPrices("COLCAP,1000", "ICOLCAP,10000", "ISA,40000");
    run("deltas --month 2023-06");
    List<MarginImpact> byMember = book.rows(Tables.MARGIN_IMPACT);
    List<DeltaImpact> byDelta = book.rows(Tables.DELTA_IMPACT);

    Files.delete(book.data().resolve("positions.csv"));
    run("deltas --from 2023-05 --to 2023-07");
    assertThat(book.rows(Tables.MARGIN_IMPACT)).isNotEmpty().isEqualTo(byMember);
    assertThat(book.rows(Tables.DELTA_IMPACT)).isNotEmpty().isEqualTo(byDelta);
    assertThat(book.rows(Tables.FINDINGS))
        .extracting(StoredFinding::code)
        .contains("unbalanced_book");
    assertReplays();

    book.steadyPrices("COLCAP,1000", "ICOLCAP,10000", "ISA,80000");
    assertThat(run("deltas --month 2023-06").err())
        .containsPattern("change in margin: was .*, now dropped");
    assertThat(book.rows(Tables.MARGIN_IMPACT)).isEmpty();
    assertThat(book.rows(Tables.DELTA_IMPACT)).isEmpty();
  }

  @Test
  void aGeneratedBookIsOnlyTriedOnARealStore() throws IOException {
    hold(100, 31);
    String real = run("stress").out();
    Path generated = folder.resolve("generated");
    Cli.ok("generate", "--out", generated, "--accounts=10", "--days=1", "--date", DAY);
    List<Object> stress =
        List.of("stress", "--scenarios=rulebook", "--data", generated, "--store", book.store());

    assertThat(Cli.refused(stress)).contains("holds real results", "--trial");
    assertThat(Cli.ok(stress, "--trial").out()).contains("SYNTHETIC DATA");
    assertThat(real).contains(Cli.lastRunId(book.store()));
  }

  /** Each is refused on its text, so the port is never contacted. */
  @ParameterizedTest
  @ValueSource(strings = {"--members", "--data", "--store", "--conf-dir", "--prefer"})
  void aPasswordInAnAddressIsRefusedAndNotPrinted(String flag) {
    List<Object> store = flag.equals("--store") ? List.of() : List.of("--store", book.store());
    assertThat(Cli.refused("stress", flag, "ftp://ana:secret@127.0.0.1:1/risk", store))
        .contains("ftp://ana:***@127.0.0.1:1/risk", "--conf")
        .doesNotContain("secret");
    assertThat(book.store()).doesNotExist();
  }
}
