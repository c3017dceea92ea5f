package co.baluarte.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.method.calibration.MemberSensitivity;
import co.baluarte.internal.method.calibration.Sensitivity;
import co.baluarte.internal.method.hedge.Approval;
import co.baluarte.internal.method.hedge.HedgePair;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.stress.MemberRisk;
import co.baluarte.internal.method.stress.WorstCover;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.testing.Checkout;
import co.baluarte.testing.Cli;
import co.baluarte.testing.SmallBook;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Under the bulletin of 2023-02-09, ISA has a fluctuation of 15.1% and a credit of 10% against the
 * index, at a printed 2/1. PFBCOLOM's delta is printed as 21/1.
 */
class ApprovalTest {

  private static final String BY = "Comité de Riesgos";

  @TempDir Path folder;
  private SmallBook book;

  /** Long 1,000 ISA at 40,000, against 1,000 ICOLCAP at 10,000, which are 10,000 index points. */
  @BeforeEach
  void writeBook() throws IOException {
    book =
        SmallBook.in(folder)
            .steadyPrices("ISA,40000", "PFBCOLOM,10000", "ICOLCAP,10000", "COLCAP,1000")
            .positions(
                "2023-05-02,A,1,ISA,1000,house",
                "2023-05-02,A,1,ICOLCAP,-1000,house",
                "2023-05-02,B,1,ISA,-1000,house",
                "2023-05-02,B,1,ICOLCAP,1000,house");
  }

  private List<Object> approve(String month, Object... more) {
    return Stream.concat(
            Stream.concat(
                Stream.of("approve", "--month", month, "--by", BY, "--minutes", "Acta <12>"),
                book.flags().stream()),
            Stream.of(more))
        .toList();
  }

  private Edition inForce(String date) {
    return new EditionLibrary(List.of(book.data().resolve("rulebook")))
        .inForce(Segment.EQUITIES, LocalDate.parse(date))
        .orElseThrow();
  }

  private static HedgePair pair(Edition edition, String name) {
    return HedgePair.of(edition).stream()
        .filter(pair -> pair.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private String pack(String month) throws IOException {
    Cli.ok("report", "--month", month, "--lang=en", "--store", book.store());
    return Fixtures.read(book.store().resolve("reports/deltas-" + month + "-en.html"));
  }

  @Test
  void whatIsApprovedIsInForceAndNothingElseChanges() throws IOException {
    Cli.ok("deltas", "--month=2023-05", book.flags());
    Cli.ok("stress", book.flags());
    Cli trial = Cli.ok(approve("2023-05", "--trial"));
    assertThat(trial.out()).contains("ISA/COLCAP", "TRIAL");
    assertThat(book.data().resolve("rulebook")).doesNotExist();

    Cli run =
        Cli.ok(approve("2023-05", "--reject", "icolcap / PFCIBEST", "--credit", "ISA/COLCAP=5%"));
    assertThat(run.err()).contains("One stored day", "--from 2023-05-02 --to 2023-05-02");
    Edition printed = inForce("2023-05-01");
    Edition approved = inForce("2023-05-02");
    double formula =
        0.10
            * pair(printed, "ISA/COLCAP").legFluctuation()
            / pair(printed, "ISA/COLCAP").hedgeFluctuation()
            * 40;
    assertThat(pair(approved, "ISA/COLCAP").publishedHedge())
        .isEqualTo((double) Math.round(formula))
        .isNotEqualTo(2);
    assertThat(pair(approved, "ISA/COLCAP").credit()).isEqualTo(0.05);
    assertThat(HedgePair.of(approved))
        .filteredOn(pair -> !pair.name().equals("ISA/COLCAP"))
        .isEqualTo(
            HedgePair.of(printed).stream()
                .filter(pair -> !pair.name().equals("ISA/COLCAP"))
                .toList());

    long before = book.rows(Tables.MEMBER_RISK).stream().mapToLong(MemberRisk::margin).sum();
    Cli.ok("stress", book.flags());
    long after = book.rows(Tables.MEMBER_RISK).stream().mapToLong(MemberRisk::margin).sum();
    assertThat(after).isNotEqualTo(before);
    assertThat(book.rows(Tables.APPROVALS))
        .filteredOn(row -> row.segment() == Segment.EQUITIES)
        .allMatch(
            row ->
                row.approvedBy().equals(BY)
                    && row.marginBefore() == before
                    && row.marginAfter() == after)
        .extracting(Approval::leg, Approval::figure, Approval::approved)
        .containsExactlyInAnyOrder(
            tuple("ISA", Approval.Figure.DELTA, true),
            tuple("PFBCOLOM", Approval.Figure.DELTA, false),
            tuple("ISA", Approval.Figure.CREDIT, true));

    assertThat(Fixtures.read(book.store().resolve("reports/notice-2023-05-02-es.html")))
        .contains(
            "vigentes desde el 02/05/2023",
            "Acta <12>",
            "ICOLCAP ISA " + Math.round(formula) + "/1 5,00% 2/1 10,00%",
            "ICOLCAP PFBCOLOM 21/1");
    assertThat(book.store().resolve("reports/notice-2023-05-02-es.xlsx")).isNotEmptyFile();
    assertThat(pack("2023-05"))
        .contains("DELTA APPROVED", "DELTA REJECTED", "Acta <12>")
        .doesNotContain("Proposed edition");
    assertThat(Fixtures.page(book.store(), "2023-05-02", folder))
        .contains("Approved for May 2023 by " + BY)
        .doesNotContainIgnoringCase("proposal");
    assertThat(Cli.refused(approve("2023-05"))).contains("not the one now in force");
    Cli.ok("store", "check", "--store", book.store());
  }

  @Test
  void aRejectedDeltaIsNotAskedAgainUntilItIsReconsidered() throws IOException {
    Cli.ok("deltas", "--from=2023-05", "--to=2023-06", book.flags());
    Cli.ok(approve("2023-05", "--reject=PFBCOLOM/COLCAP"));
    assertThat(pack("2023-06")).contains("computed before those of May 2023 were approved");

    Cli.ok("deltas", "--month=2023-06", book.flags());
    assertThat(pack("2023-06"))
        .contains(
            "ICOLCAP / PFBCOLOM stays at 21/1",
            "rejected for May 2023",
            "ICOLCAP PFBCOLOM 21/1 21/1")
        .doesNotContain("computed before");
    assertThat(Cli.refused(approve("2023-06"))).contains("Nothing needs approving");
    Cli.ok(approve("2023-06", "--reconsider=PFBCOLOM/COLCAP"));
    assertThat(pair(inForce("2023-06-01"), "PFBCOLOM/COLCAP").publishedHedge()).isLessThan(21);
  }

  @Test
  void aMistakeOrAnOpenDoubtIsRefusedAndWritesNothing() throws IOException {
    Cli.ok("deltas", "--month=2023-05", book.flags());
    assertThat(Cli.refused(approve("2023-04"))).contains("no deltas for 2023-04");
    assertThat(Cli.refused(approve("2023-05", "--reject=ISA/HCOLSEL")))
        .contains("ISA/COLCAP, PFBCOLOM/COLCAP");
    assertThat(Cli.refused(approve("2023-05", "--credit=ISA/COLCAP=45"))).contains("=45%");
    assertThat(Cli.refused(approve("2023-05", "--credit=IZA/COLCAP=5%"))).contains("ISA/COLCAP");
    assertThat(Cli.refused(approve("2023-05", "--from=2023-04-28")))
        .contains("before their window has ended");

    // The prices end with May, so by July no leg has had a close for 20 days.
    Cli.ok("deltas", "--month=2023-08", book.flags());
    assertThat(Cli.refused(approve("2023-08"))).contains("ISA/COLCAP", "stale_window");
    assertThat(book.data().resolve("rulebook")).doesNotExist();
    assertThat(book.rows(Tables.APPROVALS)).isEmpty();
  }

  @Test
  void aLaterBulletinIsNamedAndAnApprovalOnItsDayKeepsItsTables() throws IOException {
    Cli.ok("deltas", "--month=2023-02", book.flags());
    assertThat(Cli.ok(approve("2023-02")).err())
        .contains("the edition of 2023-02-09 replaces this one");
    assertThat(Cli.refused(approve("2023-02"))).contains("never overwrites");
    Cli.ok(approve("2023-02", "--from=2023-02-09"));
    assertThat(book.data().resolve("rulebook/equities/2023-02-09/parameters.csv"))
        .hasSameBinaryContentAs(
            Checkout.ROOT.resolve("conf/rulebook/equities/2023-02-09/parameters.csv"));
  }

  /**
   * With no credit each account has the margin of both legs: 40 million x F(ISA) + 10 million x
   * F(ICOLCAP).
   */
  @Test
  void theSensitivityChangesOneThingAtATime() {
    Cli.ok("deltas", "--month=2023-05", book.flags());
    HedgePair isa =
        pair(
            EditionLibrary.shipped()
                .inForce(Segment.EQUITIES, LocalDate.of(2023, 5, 2))
                .orElseThrow(),
            "ISA/COLCAP");
    long outright = Math.round(40e6 * isa.legFluctuation() + 10e6 * isa.hedgeFluctuation());
    assertThat(book.rows(Tables.MEMBER_SENSITIVITY))
        .filteredOn(row -> row.change() == Sensitivity.Change.NO_CREDITS)
        .extracting(MemberSensitivity::margin)
        .containsExactly(outright, outright);
    Cli.ok("stress", book.flags());
    assertThat(book.rows(Tables.SENSITIVITY))
        .hasSize(7)
        .filteredOn(row -> row.change() == Sensitivity.Change.NONE)
        .extracting(Sensitivity::margin, Sensitivity::cover2)
        .containsExactly(
            tuple(
                book.rows(Tables.MEMBER_RISK).stream().mapToLong(MemberRisk::margin).sum(),
                book.rows(Tables.WORST_COVER).stream()
                    .mapToLong(WorstCover::cover2)
                    .max()
                    .orElseThrow()));
  }

  /**
   * A is long 1,000 GRUPOSURA against more of the fund than any delta takes. So with d index points
   * to a share, its credit is 1,000 x c x (F x the share's close + d x F x the index's close).
   * Worked out with pandas, the three ratios are 10.27, 10.95 and 11.56.
   */
  @Test
  @Tag("slow")
  void threeMonthsOnRealPrices() throws IOException {
    Files.copy(
        Checkout.shared("market-data/prices.csv"),
        book.data().resolve("prices.csv"),
        StandardCopyOption.REPLACE_EXISTING);
    Files.copy(Checkout.shared("market-data/events.csv"), book.data().resolve("events.csv"));
    List<String> days = List.of("2022-09-01", "2022-10-03", "2022-11-01");
    book.positions(
        days.stream()
            .flatMap(
                day ->
                    Stream.of(
                        day + ",A,1,GRUPOSURA,1000,house",
                        day + ",A,1,ICOLCAP,-9000,house",
                        day + ",B,1,GRUPOSURA,-1000,house",
                        day + ",B,1,ICOLCAP,9000,house"))
            .toArray(String[]::new));
    List<Double> used = new ArrayList<>();
    List<Double> recalibrated = new ArrayList<>();
    for (String day : days) {
      String month = day.substring(0, 7);
      assertThat(Cli.run("monthly", "--month", month, book.flags()).status()).isIn(0, 3);
      Cli.ok(
          day.equals(days.get(0)) ? approve(month, "--reject=GRUPOSURA/COLCAP") : approve(month));
      assertThat(Cli.run("daily", "--date", day, book.flags()).status()).isIn(0, 3);

      HedgePair pair = pair(inForce(day), "GRUPOSURA/COLCAP");
      long credit =
          Cli.store(book.store())
              .read(Tables.ACCOUNT_RISK, Partitions.on(LocalDate.parse(day)))
              .get(0)
              .offsetCredit();
      double forOneShare =
          credit / 1000.0 / pair.credit() - pair.legFluctuation() * close(day, "GRUPOSURA");
      used.add(Math.rint(forOneShare / pair.hedgeFluctuation() / close(day, "COLCAP")));
      Cli.store(book.store())
          .read(Tables.HEDGE_RATIOS, Partitions.on(LocalDate.parse(month + "-01")))
          .stream()
          .filter(row -> row.segment() == Segment.EQUITIES && row.pair().equals(pair.name()))
          .forEach(row -> recalibrated.add(row.recalibratedUnits()));
    }
    assertThat(recalibrated).containsExactly(10.0, 11.0, 12.0);
    assertThat(used).containsExactly(9.0, 11.0, 12.0);
  }

  private double close(String day, String instrument) throws IOException {
    return Files.readAllLines(book.data().resolve("prices.csv")).stream()
        .filter(line -> line.startsWith(day + "," + instrument + ","))
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[2]))
        .findFirst()
        .orElseThrow();
  }
}
