package co.baluarte.internal.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.internal.method.finding.Severity;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.store.record.StoredFinding;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.testing.Checkout;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SmallBook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Ordinary slips in the inputs, on the real prices. A holds each position, and B the other side.
 */
class SlipsOnRealPricesTest {
  private static final String DAY = "2022-08-31";
  private static List<String> realPrices;

  private SmallBook book;

  @BeforeEach
  void makeFolder(@TempDir Path folder) throws IOException {
    book = SmallBook.in(folder);
    if (realPrices == null) {
      realPrices = Files.readAllLines(Checkout.shared("market-data/prices.csv"));
    }
    Files.copy(Checkout.shared("market-data/events.csv"), book.data().resolve("events.csv"));
  }

  /**
   * The real closes of some series and the index, each line as a slip leaves it. An empty line is
   * gone.
   */
  private void prices(UnaryOperator<String> slip, String... series) throws IOException {
    Set<String> wanted = new HashSet<>(List.of(series));
    wanted.addAll(List.of("instrument", "COLCAP"));
    book.write(
        "prices",
        realPrices.stream()
            .filter(line -> wanted.contains(line.split(",", 3)[1]))
            .map(slip)
            .filter(line -> !line.isEmpty())
            .toArray(String[]::new));
  }

  /** Each position is like ISA,100. */
  private static String[] bothSides(String date, String... positions) {
    return Stream.of(positions)
        .flatMap(
            held ->
                Stream.of(
                    date + ",A,1," + held + ",house",
                    date
                        + ",B,1,"
                        + (held.contains(",-") ? held.replace(",-", ",") : held.replace(",", ",-"))
                        + ",house"))
        .toArray(String[]::new);
  }

  private Cli stress(Object... flags) {
    return Cli.run("stress", "--strict", List.of(flags), book.flags());
  }

  private List<StoredFinding> openDoubts() {
    return book.rows(Tables.FINDINGS).stream().filter(StoredFinding::isOpenDoubt).toList();
  }

  private StoredFinding onlyDoubt(Cli run, String code) {
    assertThat(run.status()).as(run.err()).isEqualTo(3);
    assertThat(run.err()).contains(code);
    assertThat(openDoubts()).extracting(StoredFinding::code).containsExactly(code);
    return openDoubts().get(0);
  }

  private long cover2() {
    return book.rows(Tables.WORST_COVER).stream().mapToLong(WorstCover::cover2).max().orElseThrow();
  }

  /** The row that the terminal printed, filled in. */
  private void decide(Cli run, String action) throws IOException {
    String row =
        run.err()
            .lines()
            .filter(line -> line.contains("," + action + ","))
            .findFirst()
            .orElseThrow();
    book.write(
        "decisions",
        "code,action,by,reason,subject,from,to",
        row.replace("<who>", "Risk").replace("<why>", "Checked"));
  }

  @Test
  void aRerunWithFewerScenariosNeverTurnsAShortfallIntoEnough() throws IOException {
    prices(line -> line, "PFBCOLOM", "BCOLOMBIA");
    book.positions(bothSides(DAY, "PFBCOLOM,1000000", "BCOLOMBIA,-800000"));
    assertThat(stress().status()).isZero();
    long whole = cover2();

    stress("--scenarios", "rulebook");
    assertThat(onlyDoubt(stress("--scenarios", "rulebook"), "narrower_rerun").message())
        .contains(String.format(Locale.ROOT, "%,d", whole));
    assertThat(Cli.ok("fund", "--month", "2022-09", "--store", book.store()).err())
        .contains("narrower_rerun on " + DAY);
    assertThat(Cli.ok("report", "--lang=en", "--store", book.store()).err())
        .contains("narrower_rerun", "This report is provisional");
    assertThat(stress().status()).isZero();
  }

  @Test
  void pricesThatEndEarlyAreADoubtThatCheckFindsToo() throws IOException {
    prices(
        line -> line.startsWith("date") || line.compareTo("2022-06-18") < 0 ? line : "",
        "ECOPETROL");
    book.write(
        "positions",
        "date,member,account,instrument,quantity,trade_price",
        "2022-06-23,A,1,ECOPETROL,10000000,2760",
        "2022-06-23,B,1,ECOPETROL,-10000000,2760");

    assertThat(Cli.run("check", "--strict", book.flags()))
        .extracting(Cli::status, run -> run.err().contains("prices_end_early"))
        .containsExactly(3, true);
    assertThat(onlyDoubt(stress(), "prices_end_early").message())
        .contains("ECOPETROL", "2022-06-17");
  }

  @Test
  void aMistypedTrmIsNamedWithTheFigureWithoutItAndAnExclusionGivesThatFigure() throws IOException {
    book.write("contracts", "instrument,product,expiry", "F,usdcop_future,2022-09-14")
        .positions(bothSides(DAY, "F,500"));
    prices(line -> line, "TRM");
    assertThat(stress().status()).isZero();
    long right = cover2();

    prices(line -> line.replace("2022-07-11,TRM,4388.27", "2022-07-11,TRM,3488.27"), "TRM");
    Cli slipped = stress();
    StoredFinding doubt = onlyDoubt(slipped, "suspect_scenario");
    assertThat(doubt.message())
        .contains(
            "to 3488.27 on 2022-07-11",
            String.format(Locale.ROOT, "Without such moves cover 2 is %,d.", right));
    assertThat(Files.readAllLines(book.data().resolve("prices.csv")).get((int) (doubt.line() - 1)))
        .contains("3488.27");

    decide(slipped, "exclude");
    assertThat(stress().status()).isZero();
    assertThat(cover2()).isEqualTo(right);
    Files.delete(book.data().resolve("decisions.csv"));
    assertThat(Cli.ok("replay", Cli.lastRunId(book.store()), "--store", book.store()).out())
        .contains("Every figure is the same");
  }

  @Test
  void aMoveAcrossAHaltIsSuspectAndMayBeAccepted() throws IOException {
    prices(line -> line, "PFGRUPSURA", "GRUPOSURA");
    book.positions(bothSides("2022-02-28", "PFGRUPSURA,1000000", "GRUPOSURA,-800000"));
    Cli run = stress();
    assertThat(onlyDoubt(run, "suspect_scenario").message()).contains("GRUPOSURA", "spans a halt");
    long doubted = cover2();

    decide(run, "accept");
    assertThat(stress().status()).isZero();
    assertThat(cover2()).isEqualTo(doubted);
    assertThat(book.rows(Tables.FINDINGS))
        .filteredOn(StoredFinding::isDoubt)
        .extracting(StoredFinding::decidedBy, StoredFinding::severity)
        .containsExactly(tuple("Risk", Severity.WARNING));
  }

  @Test
  void march2020IsNoDoubt() throws IOException {
    prices(line -> line, "ECOPETROL", "GRUPOARGOS", "BCOLOMBIA", "TRM");
    book.write("contracts", "instrument,product,expiry", "F,usdcop_future,2020-06-17")
        .positions(
            Stream.of("09", "10", "11", "12", "16", "17", "18", "19", "20", "24", "25", "26")
                .flatMap(
                    day ->
                        Stream.of(
                            bothSides(
                                "2020-03-" + day,
                                "ECOPETROL,1000000",
                                "GRUPOARGOS,-200000",
                                "BCOLOMBIA,100000",
                                "F,100")))
                .toArray(String[]::new));
    Cli run = stress("--from", "2020-03-09", "--to", "2020-03-26", "--edition", "2020-11-09");

    assertThat(run.status()).as(run.err()).isZero();
  }
}
