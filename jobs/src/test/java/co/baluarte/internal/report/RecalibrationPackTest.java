package co.baluarte.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.method.hedge.HedgeRatio;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Rulebook;
import co.baluarte.internal.method.stress.AccountRisk;
import co.baluarte.internal.store.record.Tables;
import co.baluarte.internal.store.table.Partitions;
import co.baluarte.testing.Checkout;
import co.baluarte.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecalibrationPackTest {
  private static final List<Object> PRICES = List.of("--prices", Checkout.SAMPLE.resolve("prices"));

  @TempDir Path store;
  @TempDir Path out;

  private static Path demoProposal() {
    return Fixtures.demo().resolve("reports/proposal-2023-06");
  }

  private static HedgeRatio stored(int month, String leg, String hedge) {
    return Cli.store(Fixtures.demo())
        .read(Tables.HEDGE_RATIOS, Partitions.on(LocalDate.of(2023, month, 1)))
        .stream()
        .filter(
            row ->
                row.segment() == Segment.EQUITIES
                    && row.leg().equals(leg)
                    && row.hedge().equals(hedge))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void deltasAreLaidOutAsTheBulletinPrintsThem() throws IOException {
    assertThat(Fixtures.read(Fixtures.demo().resolve("reports/deltas-2023-06-es.html")))
        .contains(
            "ICOLCAP PFBCOLOM 21/1 "
                + stored(5, "PFBCOLOM", "COLCAP").deltaHedge()
                + "/1 "
                + stored(6, "PFBCOLOM", "COLCAP").deltaHedge()
                + "/1",
            "PFGRUPSURA GRUPOSURA 100/63 100/"
                + stored(5, "PFGRUPSURA", "GRUPOSURA").deltaHedge()
                + " 100/"
                + stored(6, "PFGRUPSURA", "GRUPOSURA").deltaHedge());
  }

  @Test
  void theProposalIsAnEditionThatDiffersInItsDeltasAlone() throws IOException {
    Path edition = demoProposal().resolve("equities/2023-06-01");
    assertThat(Files.readString(edition.resolve("edition.csv")))
        .contains("SYNTHETIC", "PROPOSAL", "equities/2023-02-09");
    assertThat(edition.resolve("stress.csv"))
        .hasSameBinaryContentAs(
            Checkout.ROOT.resolve("conf/rulebook/equities/2023-02-09/stress.csv"));
    assertThat(Files.readAllLines(edition.resolve("offsets.csv")))
        .anyMatch(
            line ->
                line.startsWith(
                        "2,3,cash:PFBCOLOM,cash:ICOLCAP,1,"
                            + stored(6, "PFBCOLOM", "COLCAP").deltaHedge()
                            + ",70%,index,")
                    && line.contains("proposed:delta_b"));
    String diff =
        Cli.ok("rulebook", "diff", "2023-05-31", "2023-06-01", "--rulebook", demoProposal()).out();
    assertThat(diff)
        .containsPattern(
            "cash:PFBCOLOM.cash:ICOLCAP +delta_b +21 +"
                + stored(6, "PFBCOLOM", "COLCAP").deltaHedge());
    assertThat(
            diff.lines()
                .filter(line -> line.matches(" *(offsets|parameters|stress|suspensions).*")))
        .isNotEmpty()
        .allMatch(line -> line.matches(".* delta_[ab] .*"));
    Cli.ok("rulebook", "check", "--rulebook", demoProposal());
  }

  @Test
  void marginUnderTheProposalIsMarginUnderRecalibratedDeltas() {
    List<Object> stress =
        List.of(
            "stress",
            "--date=2023-06-09",
            "--scenarios=rulebook",
            "--data",
            Checkout.SAMPLE,
            "--store",
            store);
    Cli.ok(stress, "--rulebook", demoProposal());
    Set<AccountRisk> proposed = Set.copyOf(Cli.rows(store, Tables.ACCOUNT_RISK));
    Cli.ok(stress, "--deltas=recalibrated");
    assertThat(proposed)
        .isEqualTo(Set.copyOf(Cli.rows(store, Tables.ACCOUNT_RISK)))
        .isNotEqualTo(
            Set.copyOf(
                Cli.store(Fixtures.demo())
                    .read(Tables.ACCOUNT_RISK, Partitions.on(LocalDate.of(2023, 6, 9)))));
  }

  @Test
  void aProposalStartsNoEarlierThanTheEditionItCopies() {
    Cli.ok("report", "--month=2022-08", "--store", Fixtures.demo(), "--out", out);
    Rulebook rulebook = new EditionLibrary(List.of(out.resolve("proposal-2022-08")));
    assertThat(
            Stream.of("2022-08-19", "2022-08-22", "2022-08-31", "2023-02-09")
                .map(
                    date ->
                        rulebook
                            .inForce(Segment.EQUITIES, LocalDate.parse(date))
                            .orElseThrow()
                            .id()
                            .bulletin()
                            .contains("PROPOSAL")))
        .containsExactly(false, true, true, false);
  }

  @Test
  void aPinnedEditionIsNotProposedInPlaceOfTheOneInForce() {
    Cli.ok("deltas", "--month=2023-06", "--edition=2022-09-01", PRICES, "--store", store);
    assertThat(report().err()).contains("pinned to the edition “equities of 22 Aug 2022”");
    assertThat(out.resolve("proposal-2023-06/equities")).doesNotExist();
  }

  @Test
  void aUsersEditionIsCopiedOnlyIfItIsStillTheOneUsed(@TempDir Path own, @TempDir Path original)
      throws IOException {
    Path offsets =
        Fixtures.copy(
                Checkout.ROOT.resolve("conf/rulebook/equities/2023-02-09"),
                own.resolve("equities/2023-04-03"))
            .resolve("offsets.csv");
    Files.writeString(offsets, Files.readString(offsets).replace(",1,21,70%,", ",1,21,62.5%,"));
    Fixtures.copy(own, original);
    Cli.ok("deltas", "--month=2023-06", PRICES, "--rulebook", own, "--store", store);
    report();
    assertThat(Files.readString(out.resolve("proposal-2023-06/equities/2023-06-01/offsets.csv")))
        .contains("62.5%");
    Files.writeString(offsets, Files.readString(offsets).replace("62.5%", "60%"));
    assertThat(report().err()).contains("has changed or is gone");
    assertThat(out.resolve("proposal-2023-06-v2/equities")).doesNotExist();
    assertThat(report("--rulebook", original).err()).doesNotContain("has changed");
  }

  @Test
  void anEditedProposalIsNeverOverwritten() throws IOException {
    List<Object> report =
        List.of("report", "--month=2023-06", "--store", Fixtures.demo(), "--out", out);
    Cli.ok(report);
    assertThat(Cli.ok(report).out()).doesNotContain("-v2");
    Path edited =
        Files.writeString(
            out.resolve("proposal-2023-06/equities/2023-06-01/edition.csv"),
            "bulletin\nApproved\n");
    assertThat(Cli.ok(report).out()).contains("proposal-2023-06-v2");
    assertThat(edited).content().contains("Approved");
  }

  private Cli report(Object... flags) {
    return Cli.ok(
        "report", "--month=2023-06", "--lang=en", "--store", store, "--out", out, List.of(flags));
  }
}
