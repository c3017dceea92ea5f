package co.baluarte.internal.job;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.spark.Baluarte;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SharedSpark;
import co.baluarte.testing.SmallBook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Doubts that need the store, and how they follow a figure until someone decides. */
class DoubtsTest {
  private static final String HEADER = "code,action,by,reason,subject,from,to";
  private static final List<LocalDate> DAYS =
      Closures.calendar().between(LocalDate.of(2023, 3, 3), LocalDate.of(2023, 6, 1));
  private static final String LAST = "2023-06-01";

  @TempDir Path folder;
  private SmallBook book;

  /** A clean book: ISA has a close on every day, and A and B hold what C is short of. */
  @BeforeEach
  void makeCleanBook() throws IOException {
    Stream<String> closes =
        Closures.calendar().between(LocalDate.of(2023, 1, 2), LocalDate.of(2023, 6, 9)).stream()
            .map(day -> day + ",ISA,1000");
    book =
        SmallBook.in(folder)
            .write(
                "prices",
                Stream.concat(Stream.of("date,instrument,close"), closes).toArray(String[]::new));
    hold(day -> 100);
  }

  private void hold(ToLongFunction<String> ofA) throws IOException {
    book.positions(
        DAYS.stream()
            .map(LocalDate::toString)
            .flatMap(
                day ->
                    Stream.of(
                        day + ",A,1,ISA," + ofA.applyAsLong(day) + ",house",
                        day + ",B,1,ISA,9000,house",
                        day + ",C,1,ISA," + (-9000 - ofA.applyAsLong(day)) + ",house"))
            .toArray(String[]::new));
  }

  private Cli run(Object... words) {
    return Cli.run(List.of(words), "--strict", book.flags());
  }

  private Cli report(Object... flags) {
    return Cli.run(
        "report",
        "--strict",
        "--lang=en",
        "--out",
        folder.resolve("pack"),
        "--store",
        book.store(),
        List.of(flags));
  }

  private String written(String name) throws IOException {
    return Files.readString(folder.resolve("pack").resolve(name));
  }

  private static void assertDoubts(Cli run, String... said) {
    assertThat(run.status()).as(run.err()).isEqualTo(said.length == 0 ? 0 : 3);
    assertThat(run.err()).contains(said.length == 0 ? new String[] {""} : said);
  }

  @Test
  void aJumpFollowsTheFigureIntoTheFundAndThePackAndAnAcceptanceClosesItWithNoRerun()
      throws IOException {
    hold(day -> day.equals("2023-04-12") ? 10_000 : 100);
    assertDoubts(
        run("stress", "--from", "2023-03-03", "--to", LAST),
        "position_jump on 2023-04-12",
        "position_jump,accept,<who>,<why>,A,2023-04-12,2023-04-12");
    // With no alert, only the doubt keeps the card from green.
    assertDoubts(
        run(
            "fund",
            "--month",
            "2023-06",
            "--set=alert.one_group=100%",
            "--set=alert.two_groups=100%"),
        "position_jump on 2023-04-12");
    assertDoubts(report(), "position_jump");
    assertThat(written("stress-2023-06-01-en.html"))
        .contains("Provisional: the fund would be enough", "a jump in positions")
        .doesNotContain("card good");
    assertThat(written("disclosure-2023-06-01-aggregate.csv"))
        .contains("PROVISIONAL,position_jump");
    assertThat(Baluarte.readStore(SharedSpark.session(), book.store().toString()).doubts())
        .satisfiesExactlyInAnyOrder(
            doubt -> assertThat(doubt).startsWith("position_jump: A's margin"),
            doubt -> assertThat(doubt).startsWith("unexplained_change: The book of equities"));
    assertThat(Cli.run("report", "--out", folder.resolve("pack"), "--store", book.store()).status())
        .as("without --strict")
        .isZero();
    report("--member", "B");
    assertThat(written("stress-2023-06-01-en-B.html"))
        .contains("These figures are provisional", "(provisional)")
        .doesNotContain("jump", "A&#39;s margin", "A's margin");

    book.write(
        "decisions",
        HEADER,
        "position_jump,accept,Risk,A block trade,A,2023-04-12,2023-04-12",
        "unexplained_change,accept,Risk,A block trade,equities,2023-04-12,2023-04-13");
    assertDoubts(report("--data", book.data()));
    assertThat(Cli.ok("replay", Cli.lastRunId(book.store()), "--store", book.store()).out())
        .contains("Every figure is the same", "decide run");
    assertDoubts(report());
    assertThat(written("stress-2023-06-01-en.html"))
        .contains("The fund is enough", "card good", "A block trade");
    assertThat(Cli.store(book.store()).runIds()).as("stress, fund and decide").hasSize(3);
    Cli.ok("store", "check", "--store", book.store());
  }

  @Test
  void aJumpOfTwoDaysShowsOnTheSecondOnceTheFirstIsMendedAndEachMemberHasItsOwn()
      throws IOException {
    hold(day -> day.compareTo("2023-05-31") >= 0 ? 100_000 : 100);
    assertDoubts(
        run("stress", "--from", "2023-05-30", "--to", LAST),
        "<why>,A,2023-05-31",
        "<why>,C,2023-05-31");
    hold(day -> 100);

    assertDoubts(run("stress", "--date", "2023-05-31"), "on the next stored one");
    book.write("decisions", HEADER, "position_jump,accept,Risk,Checked,A,,");
    assertThat(run("check").err()).doesNotContain("decision_unused");
    assertDoubts(run("stress", "--from", "2023-05-31", "--to", LAST));
  }

  @Test
  void aBacktestsDoubtClosesWhenItsCauseIsMendedOrInAStoreWithNoStress() throws IOException {
    Files.delete(book.data().resolve("positions.csv"));
    book.write("eventos viejos", "date,instrument,factor");
    List<Object> backtest = List.of("backtest", "--from", "2023-05-30", "--to", "2023-05-30");
    assertDoubts(run(backtest.toArray()), "file_not_read");
    book.write("decisions", HEADER, "file_not_read,accept,Risk,An old list,,,");
    assertThat(run("decide").out()).contains("Accepted", "eventos viejos.csv");

    Files.delete(book.data().resolve("eventos viejos.csv"));
    Files.delete(book.data().resolve("decisions.csv"));
    assertDoubts(run(backtest.toArray()));
    assertThat(book.rows(Tables.FINDINGS)).noneMatch(StoredFinding::isDoubt);
  }

  @Test
  void aCleanDayIsQuietAndALaterDaySaysOnlyWhatIsNew() {
    assertThat(run("stress", "--date", "2023-05-30").err()).contains("No open doubts");
    Cli next = run("stress", "--date", "2023-05-31");

    assertDoubts(next);
    assertThat(next.err().lines().filter(line -> !line.isBlank() && !line.startsWith("[")))
        .singleElement()
        .asString()
        .startsWith("No open doubts.");
  }

  @Test
  void aForgottenMembersFileIsADoubtOnEveryDayUntilItIsBackOrAccepted() throws IOException {
    book.write("members", "member,group", "A,G", "B,G", "C,");
    assertDoubts(run("stress", "--date", "2023-05-26"));
    Files.delete(book.data().resolve("members.csv"));

    assertDoubts(run("check", "--date", "2023-05-29"), "input_missing");
    assertDoubts(run("stress", "--date", "2023-05-29"), "input_missing", "members.csv");
    assertDoubts(run("stress", "--date", "2023-05-30"), "input_missing");
    book.write(
        "decisions",
        HEADER,
        "input_missing,accept,Risk,The group was sold,members,2023-05-29,2023-05-30");
    assertDoubts(run("stress", "--date", "2023-05-31"));
    assertDoubts(run("stress", "--date", LAST));
    assertThat(book.rows(Tables.FINDINGS))
        .filteredOn(StoredFinding::isDoubt)
        .hasSize(2)
        .noneMatch(StoredFinding::isOpenDoubt);
    assertDoubts(
        run("stress", "--from", "2023-05-24", "--to", "2023-05-26"), "input_missing on 2023-05-26");
  }

  @Test
  void aFileNamedNearlyLikeAnInputIsADoubt() throws IOException {
    book.write("miembros_2022", "member,group", "A,G", "B,G", "C,");

    assertDoubts(run("check"), "file_not_read", "miembros_2022.csv");
    assertDoubts(run("stress"), "file_not_read,accept,<who>,<why>,miembros_2022.csv");
    assertThat(
            Baluarte.on(SharedSpark.session())
                .data(book.data().toString())
                .stress(LocalDate.parse(LAST))
                .toString())
        .contains("PROVISIONAL");
  }

  @Test
  void aCorrectedCopyBesideTheOriginalIsADoubtInPositionsAndInCollateral() throws IOException {
    Path copy =
        Files.writeString(
            folder.resolve("book corregido.csv"),
            Files.readString(book.data().resolve("positions.csv"))
                .replace("B,1,ISA,9000", "B,1,ISA,9001"));
    assertDoubts(
        run("stress", "--positions", book.data().resolve("positions.csv"), "--positions", copy),
        "possible_duplicate",
        "book corregido.csv");

    String pledged =
        "date,member,account,asset,quantity\n" + LAST + ",A,1,COP,5\n" + LAST + ",B,1,COP,";
    assertDoubts(
        run(
            "check",
            "--collateral",
            Files.writeString(folder.resolve("a.csv"), pledged + 7),
            "--collateral",
            Files.writeString(folder.resolve("b.csv"), pledged + 8)),
        "possible_duplicate",
        "collateral");
  }

  @Test
  void membersWhoseNamesDifferOnlyInCaseAreADoubt() throws IOException {
    book.positions(
        LAST + ",Acme,1,ISA,100,house",
        LAST + ",ACME,2,ISA,100,house",
        LAST + ",B,1,ISA,-200,house");

    assertDoubts(run("check"), "similar_members");
    assertDoubts(run("stress"), "Acme and ACME count as two members");
  }

  @Test
  void aRerunWithOneSegmentsPositionsIsADoubt() throws IOException {
    String[] shares = {LAST + ",A,1,ISA,1000,house", LAST + ",B,1,ISA,-1000,house"};
    book.write(
            "contracts",
            "instrument,product,expiry,underlying",
            "F,stock_future_cash,2023-06-21,ISA")
        .positions(shares[0], shares[1], LAST + ",A,1,F,1,house", LAST + ",B,1,F,-1,house");
    assertDoubts(run("stress"));
    book.positions(shares);

    assertDoubts(run("stress"), "narrower_rerun", "had positions in derivatives");
  }

  @Test
  void aMissingDayIsADoubtThatRunningThatDayCloses() throws IOException {
    Path whole = Files.copy(book.data().resolve("positions.csv"), folder.resolve("whole.csv"));
    Files.write(
        book.data().resolve("positions.csv"),
        Files.readAllLines(whole).stream().filter(line -> !line.startsWith("2023-05-30")).toList());
    assertDoubts(
        run("stress", "--from", "2023-05-29", "--to", "2023-05-31"), "days_missing on 2023-05-30");

    assertDoubts(run("stress", "--date", "2023-05-30", "--positions", whole));
    assertDoubts(report());
  }

  @Test
  void aDecisionThatMatchesNothingIsReportedAndOneThatIsNotSignedIsRefused() throws IOException {
    book.write(
        "decisions",
        HEADER,
        "position_jump,accept,Risk,Why not,Z,,",
        "suspect_scenario,exclude,Risk,Why not,ISA,2023-02-01,2023-02-03");
    assertDoubts(run("stress"));
    assertThat(book.rows(Tables.FINDINGS))
        .filteredOn(row -> row.code().equals("decision_unused"))
        .extracting(StoredFinding::line)
        .containsExactlyInAnyOrder(2L, 3L);
    assertThat(book.rows(Tables.DECISIONS)).hasSize(2);

    book.write(
        "decisions",
        HEADER,
        "position_jump,accept,<who>,Why,,,",
        "positon_jump,accept,R,W,,,",
        "no_history,exclude,R,W,,,",
        "suspect_scenario,exclude,R,W,ISA,,2023-02-03");
    assertThat(Cli.refused("stress", book.flags()))
        .contains(
            "line 2, column by",
            "Did you mean position_jump?",
            "line 4, column action",
            "line 5, column from");
  }

  @Test
  void theAccountsFindingsOutliveABacktestOfPricesAlone() throws IOException {
    book.positions("2023-05-30,A,1,ISA,100,house");
    List<Object> backtest =
        List.of("backtest", "--from", "2023-05-30", "--to", "2023-05-30", "--store", book.store());
    Cli.ok(backtest, "--data", book.data());
    Cli.ok(backtest, "--prices", book.data().resolve("prices.csv"));
    assertThat(book.rows(Tables.FINDINGS))
        .extracting(StoredFinding::code)
        .containsOnlyOnce("unbalanced_book");

    hold(day -> 100);
    Cli.ok(backtest, "--data", book.data());
    assertThat(book.rows(Tables.FINDINGS))
        .extracting(StoredFinding::code)
        .doesNotContain("unbalanced_book");
  }

  @Test
  void theTrueCauseIsSaidOnce() throws IOException {
    assertThat(Cli.refused("stress", "--date", "2023-05-22", book.flags()))
        .contains("2023-05-22 is a holiday");
    book.positions(
        IntStream.range(0, 148)
            .mapToObj(number -> LAST + ",A,1,FUT-" + number + ",1,house")
            .toArray(String[]::new));

    assertThat(Cli.refused("stress", book.flags()))
        .containsOnlyOnce("positions.csv")
        .contains("no contracts input, and 148 instruments");
  }

  @Test
  void aDataFoldersOwnFilesAreKeptWithTheRun() throws IOException {
    book.write("renames", "old,new", "ISA,NEWISA")
        .write("closures", "date,status", "2023-05-31,closed")
        .positions(LAST + ",A,1,NEWISA,100,house", LAST + ",B,1,ISA,-100,house");
    Files.writeString(book.data().resolve("settings.properties"), "history.days=5\n");
    assertDoubts(run("stress"));
    FileUtils.deleteDirectory(book.data().toFile());

    assertThat(Cli.store(book.store()).lastRun().orElseThrow().row().settings())
        .contains("history.days=5");
    assertThat(Cli.ok("replay", Cli.lastRunId(book.store()), "--store", book.store()).out())
        .startsWith("Every figure is the same");
    assertDoubts(report());
  }
}
