package co.baluarte.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.conf.Closures;
import co.baluarte.internal.job.FundJob;
import co.baluarte.internal.method.fund.Waterfall;
import co.baluarte.internal.store.record.RunWriter;
import co.baluarte.internal.store.record.Store;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.internal.store.table.TableOutput;
import co.baluarte.testing.Checkout;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SharedSpark;
import co.baluarte.testing.SmallBook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code day_changed} and {@code basis_changed}. A and B hold 10,000 ISA at 1,000, which C is short
 * of, so margin is 20,000 x 151 and the rulebook's cover 2 is 10,000 x 159. In February ISA fell
 * from 2,000 by 100 a day: by a third in its worst 5 days, and by half in 10.
 */
class OutdatedDaysTest {

  private static final List<String> DAYS =
      List.of("2023-05-29", "2023-05-30", "2023-05-31", "2023-06-01", "2023-06-02");
  private static final String YESTERDAY = "--date=2023-06-01";
  private static final String TODAY = "--date=2023-06-02";

  @TempDir static Path shared;
  @TempDir Path folder;
  private SmallBook book;

  /** Every day is stored up to yesterday. */
  @BeforeAll
  static void storeFourDays() throws IOException {
    SmallBook book = SmallBook.in(shared);
    closes(book, "2023-06-01", Map.of());
    hold(book, DAYS.subList(0, 4), "");
    book.write(
        "decisions",
        "code,action,by,reason,subject",
        "days_missing,accept,Risk,A new store,",
        "suspect_scenario,accept,Risk,A real fall,");
    Cli.ok("stress", "--from=2023-05-29", "--to=2023-06-01", "--strict", book.flags());
  }

  @BeforeEach
  void addToday() throws IOException {
    Fixtures.copy(shared, folder);
    book = new SmallBook(folder.resolve("data"), folder.resolve("store"));
    closes(book, "2023-06-02", Map.of());
    hold(book, DAYS, "");
  }

  private static void closes(SmallBook book, String last, Map<String, Integer> revised)
      throws IOException {
    List<String> lines = new ArrayList<>(List.of("date,instrument,close"));
    for (LocalDate day :
        Closures.calendar().between(LocalDate.of(2023, 1, 2), LocalDate.parse(last))) {
      int close = 2000 - 100 * Math.max(0, Math.min(10, lines.size() - 25));
      lines.add(day + ",ISA," + revised.getOrDefault(day.toString(), close));
    }
    book.write("prices", lines.toArray(String[]::new));
  }

  /** On the corrected day A holds 4,000 more. */
  private static void hold(SmallBook book, List<String> days, String corrected) throws IOException {
    List<String> rows = new ArrayList<>();
    for (String day : days) {
      int more = day.equals(corrected) ? 4000 : 0;
      rows.add(day + ",A,1,ISA," + (1000 + more) + ",house");
      rows.add(day + ",B,1,ISA,9000,house");
      rows.add(day + ",C,1,ISA," + (-10_000 - more) + ",house");
    }
    book.positions(rows.toArray(String[]::new));
  }

  /** What a command says, with plain spaces, once it has ended with the given status. */
  private String run(int status, Object... words) {
    Cli run =
        Cli.run(Stream.concat(Stream.of(words), Stream.of("--lang=en", book.flags())).toArray());
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    return (run.out() + run.err()).replaceAll("[\\s\u00a0]+", " ");
  }

  private void followAdvice(String said, Object... flags) {
    Matcher advice =
        Pattern.compile("usual flags: baluarte (stress --from \\S+ --to \\S+ --scenarios all)")
            .matcher(said);
    assertThat(advice.find()).as(said).isTrue();
    run(0, List.of(advice.group(1).split(" ", -1)), "--strict", List.of(flags));
    assertThat(openDays()).isEmpty();
  }

  private List<String> openDays() {
    return book.rows(Tables.FINDINGS).stream()
        .filter(row -> row.isOpenDoubt() && !row.command().equals(FundJob.COMMAND))
        .map(row -> row.code() + " " + row.day())
        .sorted()
        .toList();
  }

  private String page() throws IOException {
    return Fixtures.read(book.store().resolve("reports/stress-2023-06-02-en.html"));
  }

  @Test
  void aCorrectedDayKeepsThePackProvisionalUntilTheAdvisedCommandIsRun() throws IOException {
    hold(book, DAYS, "2023-05-30");
    assertThat(run(3, "check", "--strict")).contains("day_changed");
    assertThat(run(3, "daily", TODAY))
        .contains("day_changed on 2023-05-30", "Provisional", "--from 2023-05-30 --to 2023-05-30")
        .doesNotContain("basis_changed");

    // The doubt stays when the day leaves the folder.
    hold(book, DAYS.subList(3, 5), "");
    String said = run(3, "stress", TODAY, "--strict");
    hold(book, DAYS, "2023-05-30");
    followAdvice(said);

    assertThat(run(0, "daily", TODAY)).contains("No open doubts");
    assertThat(book.rows(Tables.WATERFALL)).extracting(Waterfall::fund).containsOnly(14_000L * 159);
  }

  @Test
  void aNewLayoutIsNoChangeAndASmallRevisionIsComputedOnlyOnce() throws IOException {
    List<String> rows =
        new ArrayList<>(List.of("quantity;instrument;account_type;account;member;date"));
    for (String day : DAYS.subList(1, 5)) {
      Stream.of(
              "-10000;ISA;house;1;C",
              "8000;ISA;house;1;B",
              "1000;ISA;house;1;A",
              "1000;ISA;house;1;B")
          .forEach(row -> rows.add(1, row + ";" + day));
    }
    book.write("positions", rows.toArray(String[]::new));
    assertThat(run(0, "stress", TODAY, "--strict")).doesNotContain("Computing");

    closes(book, "2023-06-02", Map.of("2023-04-12", 1001));
    assertThat(run(0, "stress", TODAY, "--strict")).contains("Computing a stored day again");
    assertThat(run(0, "stress", TODAY, "--strict")).doesNotContain("Computing");
  }

  @Test
  void aCorrectedCloseIsWeighedOnTheKeptPositionsAndCanBeAccepted() throws IOException {
    hold(book, DAYS.subList(4, 5), "");
    closes(book, "2023-06-02", Map.of("2023-05-30", 1050));

    // Margin is 20,000 x 151 x 5% more on that day, and no other day moves.
    assertThat(run(3, "stress", TODAY, "--strict", "--trial"))
        .contains("basis_changed on 2023-05-30", "The prices of ISA", "moves by 151,000 pesos");
    assertThat(openDays()).isEmpty();

    book.write(
        "decisions",
        "code,action,by,reason,subject,from,to",
        "basis_changed,accept,Risk,Reported already,ISA,2023-05-30,2023-05-30");
    assertThat(run(0, "stress", TODAY, "--strict")).doesNotContain("matches no");
  }

  @Test
  void aBackDatedEditionIsADoubtAndSoIsForgettingItAfterwards() throws IOException {
    Path rulebook = folder.resolve("approved");
    Path parameters =
        Fixtures.copy(
                Checkout.ROOT.resolve("conf/rulebook/equities/2023-02-09"),
                Files.createDirectories(rulebook.resolve("equities")).resolve("2023-05-31"))
            .resolve("parameters.csv");
    Files.writeString(parameters, Files.readString(parameters).replace("15.1%", "20%"));

    String said = run(3, "stress", TODAY, "--strict", "--rulebook", rulebook);
    assertThat(openDays()).containsExactly("basis_changed 2023-05-31", "basis_changed 2023-06-01");
    followAdvice(said, "--rulebook", rulebook);

    // 20,000 x (200 - 151).
    said = run(3, "stress", TODAY, "--strict");
    assertThat(said).contains("used the edition equities/2023-05-31", "moves by 980,000 pesos");
    assertThat(run(0, "why", TODAY)).contains("stored as 1,100,000 pesos, and is 1,590,000");
    followAdvice(said, "--rulebook", rulebook);
  }

  @Test
  void aWhatIfThatWasStoredIsADoubtOfTheFundAndItsPackShowsTheSetting() throws IOException {
    run(0, "stress", "--date=2023-05-29", "--set=history.days=5", "--strict");
    assertThat(Cli.run("fund", "--month=2023-06", "--store", book.store(), "--strict").err())
        .contains("basis_changed");

    String said = run(3, "daily", TODAY);
    assertThat(openDays()).containsExactly("basis_changed 2023-05-29");
    assertThat(said).contains("history.days=5");
    assertThat(page())
        .contains(
            "29 May 2023, which was stressed with moves of 5 business days",
            "Business days of a historical move 5 Stress of 29 May 2023");

    followAdvice(said);
    run(0, "daily", TODAY);
    assertThat(book.rows(Tables.WATERFALL)).extracting(Waterfall::fund).containsOnly(10_000L * 159);
  }

  @Test
  void aChangedSettingIsTheCauseOnTheCard() throws IOException {
    run(3, "daily", TODAY, "--set=history.days=10");

    // 10,000 x (500 - 151), against a fund of 10,000 x 159.
    assertThat(page())
        .contains(
            "falls short by COP 1,900,000",
            "after a change of settings: history.days from “2” to “10”",
            "is stored with a cover 2 of COP 1,590,000")
        .doesNotContain("change in positions");
    assertThat(openDays()).hasSize(4);
  }

  @Test
  void aDayOfAnEarlierReleaseIsCheckedOnceOnItsKeptInputs() throws IOException {
    Store store = Cli.store(book.store());
    new RunWriter(store.location(), SharedSpark::context, step -> {})
        .write(
            () -> store.lastRun().orElseThrow().row(),
            List.of(TableOutput.of(Tables.DAY_BASIS, Partitions.ALL, List.of())),
            null);
    hold(book, DAYS, "2023-06-01");

    assertThat(run(3, "stress", TODAY, "--strict"))
        .contains("Reading the inputs of run", "day_changed on 2023-06-01");
    assertThat(openDays()).containsExactly("day_changed 2023-06-01");
    assertThat(run(0, "stress", YESTERDAY, "--strict")).doesNotContain("Reading the inputs of run");
  }
}
