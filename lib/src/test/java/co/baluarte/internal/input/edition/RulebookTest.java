package co.baluarte.internal.input.edition;

import static co.baluarte.testing.TestBook.SHIPPED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import co.baluarte.RefusedException;
import co.baluarte.internal.check.edition.WeakSpots;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.finding.Finding;
import co.baluarte.internal.method.model.Product;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.EditionId;
import co.baluarte.internal.method.rulebook.Rulebook;
import co.baluarte.internal.method.rulebook.RulebookPart;
import co.baluarte.testing.TestBook;
import co.baluarte.testing.TestEdition;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RulebookTest {
  @TempDir Path folder;

  private static Edition edition(Segment segment, String date) {
    return SHIPPED.inForce(segment, LocalDate.parse(date)).orElseThrow();
  }

  /** The counts are those of the rows in each bulletin's tables of total fluctuation. */
  @ParameterizedTest
  @CsvSource({"2020-11-09,16,89,89", "2022-08-22,18,113,113", "2023-02-09,18,127,127"})
  void shipsEveryShareOfEachMarket(String date, int repo, int ttv, int cash) {
    assertThat(
            Stream.of(Product.REPO, Product.TTV, Product.CASH)
                .map(market -> edition(Segment.EQUITIES, date).underlyings(market).size()))
        .containsExactly(repo, ttv, cash);
  }

  @Test
  void theTwoDerivativesEditionsCoverAllTwentyProducts() {
    assertThat(
            Stream.of("2014-04-22", "2020-11-09")
                .flatMap(date -> edition(Segment.DERIVATIVES, date).parameters().stream())
                .map(row -> row.scope().product())
                .distinct())
        .hasSize(20);
  }

  @ParameterizedTest
  @CsvSource({
    "2022-07-06,CASH,ECOPETROL,0.227",
    "2022-07-07,CASH,ECOPETROL,0.203",
    "2022-07-06,COLCAP_FUTURE,COLCAP,0.08",
    "2022-07-07,COLCAP_FUTURE,COLCAP,0.121",
    "2023-02-09,TTV,IDSE,0.0768",
    "2022-08-22,CASH,ECOPETROL,0.203",
    "2022-08-22,TTV,ECOPETROL,0.1219",
    "2023-02-09,CASH,IDSE,0.0956",
    "2020-11-08,STOCK_FUTURE_CASH,CEMARGOS,0.15",
    "2020-11-09,STOCK_FUTURE_CASH,CEMARGOS,0.135"
  })
  void usesTheNewestEditionInForce(String date, Product product, String share, double fluctuation) {
    assertThat(
            edition(product.segment(), date)
                .parameters(product, share, 0)
                .orElseThrow()
                .fluctuation())
        .isEqualTo(fluctuation);
  }

  /** A check on the transcription from inside the bulletins, which cut or round the last digit. */
  @ParameterizedTest
  @CsvSource({"DERIVATIVES,2014-04-22", "DERIVATIVES,2020-11-09", "EQUITIES,2020-11-09"})
  void callFluctuationsAreThreeQuartersOfTheTotalUpTo2020(Segment segment, String date) {
    assertThat(edition(segment, date).parameters())
        .filteredOn(row -> !row.citation().assumes("call_fluctuation"))
        .allSatisfy(
            row ->
                assertThat(row.callFluctuation())
                    .as("%s", row.scope())
                    .isCloseTo(0.75 * row.fluctuation(), within(0.00051)));
  }

  @Test
  void everyRowCitesItsArticleAndEverySettledCellItsScannedText() {
    List<RuleRow> rows =
        Arrays.stream(RulebookPart.values())
            .flatMap(part -> SHIPPED.folders(part).stream())
            .flatMap(
                edition ->
                    Arrays.stream(RuleTable.values())
                        .skip(1)
                        .flatMap(table -> edition.rows(table, new Diagnosis()).stream()))
            .toList();
    assertThat(rows)
        .hasSizeGreaterThan(1800)
        .allSatisfy(
            row -> {
              assertThat(row.citation().article()).matches("\\d\\.\\d\\.\\d.*");
              assertThat(row.citation().scanned().isEmpty())
                  .as("%s", row.citation())
                  .isNotEqualTo(row.citation().mark().contains("settled"));
            });
  }

  @Test
  void listsTheLikelyMisprintsAndWeakSpots() {
    assertThat(WeakSpots.of(edition(Segment.EQUITIES, "2022-08-22")))
        .extracting(Finding::code, Finding::subject)
        .contains(
            tuple("likely_misprint", "ttv ECOPETROL"),
            tuple("likely_misprint", "cash IDSE"),
            tuple("likely_misprint", "cash:BCOLOMBIA / cash:HCOLSEL"),
            tuple("stress_differs_by_market", "GRUPOARGOS"),
            tuple("thin_credit", "repo:ISA / ttv:ISA"));
  }

  @Test
  void noShippedEditionLooksMistyped() {
    for (Segment segment : Segment.values()) {
      assertThat(SHIPPED.folders(RulebookPart.of(segment)))
          .isNotEmpty()
          .allSatisfy(
              shipped ->
                  assertThat(SHIPPED.inForce(segment, shipped.inForce()).orElseThrow().slips())
                      .isEmpty());
    }
  }

  @Test
  void theMinimumSpreadsOfJuly2022StayAsPrintedAndAreListedAsALikelyMisprint() {
    Edition july = edition(Segment.DERIVATIVES, "2022-07-07");
    assertThat(july.parameters(Product.STOCK_FUTURE_CASH, "GEB", 0).orElseThrow().spreadMinimum())
        .isEqualTo(2283);
    assertThat(WeakSpots.of(july))
        .extracting(Finding::code, Finding::subject)
        .contains(tuple("likely_misprint", "stock_future_cash GEB"));
  }

  @Test
  void aTriggerThatWeAssumeIsNotCalledAMisprint() {
    assertThat(WeakSpots.of(edition(Segment.EQUITIES, "2022-08-22")))
        .filteredOn(spot -> spot.observation() instanceof WeakSpots.MarginWithinCall)
        .extracting(Finding::subject)
        .containsExactly("ttv ECOPETROL");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bulletin,based_on\nOur proposal,2023-02-09",
        "bulletin\n\"PROPOSAL, not a CRCC bulletin: equities/2023-02-09 with new deltas\""
      })
  void aProposalIsAsOldAsItsBulletin(String title) throws IOException {
    Rulebook mine =
        TestEdition.edited(folder, "equities/2023-02-09", "2024-06-04", RuleTable.OFFSETS, "", "");
    Files.writeString(folder.resolve("equities/2024-06-04/edition.csv"), title);
    LocalDate day = LocalDate.of(2024, 6, 5);
    assertThat(mine.inForce(Segment.EQUITIES, day).orElseThrow().warnings(day))
        .extracting(Finding::code)
        .containsExactly("old_edition");
  }

  @Test
  void warnsOnceAnEditionIsOverAYearOld() {
    EditionId id = edition(Segment.EQUITIES, "2023-02-09").id();
    assertThat(id.ageWarning(LocalDate.of(2024, 2, 9))).isEmpty();
    assertThat(id.ageWarning(LocalDate.of(2024, 2, 10))).isPresent();
  }

  @Test
  void anEditionSavedBySpanishExcelDiffersOnlyWhereItWasEdited() throws IOException {
    EditionFolder shipped =
        SHIPPED.folderInForce(RulebookPart.EQUITIES, LocalDate.of(2022, 8, 22)).orElseThrow();
    Path copy = Files.createDirectories(folder.resolve("equities/2024-01-02"));
    for (RuleTable table :
        List.of(RuleTable.PARAMETERS, RuleTable.STRESS, RuleTable.OFFSETS, RuleTable.SUSPENSIONS)) {
      String text =
          Files.readString(shipped.path().resolve(table.fileName()))
              .replace("cash:ISA,,1,1,3,15.1%", "cash:ISA,,1,1,3,16.5%");
      Files.writeString(
          copy.resolve(table.fileName()),
          text.replace(';', ':')
              .replace(',', ';')
              .replaceAll("(\\d)\\.(\\d+%)", "$1,$2")
              .replace("\n", "\r\n"),
          Charset.forName("windows-1252"));
    }
    EditionLibrary mine = new EditionLibrary(List.of(folder));
    assertThat(
            mine.inForce(Segment.EQUITIES, LocalDate.of(2024, 1, 2))
                .orElseThrow()
                .parameters(Product.CASH, "ISA", 0)
                .orElseThrow()
                .fluctuation())
        .isEqualTo(0.165);
    assertThat(
            EditionDiff.between(
                shipped, mine.folderInForce(RulebookPart.EQUITIES, LocalDate.MAX).orElseThrow()))
        .extracting(
            EditionDiff.Change::row,
            EditionDiff.Change::column,
            EditionDiff.Change::before,
            EditionDiff.Change::after)
        .containsExactly(tuple("cash ISA", "fluctuation", "15.1%", "16,5%"));
  }

  @Test
  void aFaultyEditionIsRefusedWithEveryLine() throws IOException {
    Rulebook mine =
        TestEdition.equities(
            folder,
            List.of("ISA,15", "GEB,10%", "GEB,11%"),
            "1,1,cash:ISSA,cash:GEB,1,1,50%",
            "1,2,cash:ISA,cash:GEB,,1,50%");
    Files.writeString(folder.resolve("equities/2022-08-31/stres.csv"), "");
    assertThatThrownBy(() -> mine.inForce(Segment.EQUITIES, TestBook.DAY))
        .hasMessageContainingAll(
            "parameters.csv, line 2, column fluctuation, value \"15\"",
            "line 4, column product",
            "Line 3 already covers cash GEB",
            "offsets.csv, line 2",
            "Did you mean cash:ISA?",
            "line 3, column delta_a",
            "Did you mean stress.csv?");
  }

  @Test
  void aFolderWithNoEditionIsRefusedRatherThanIgnored() {
    assertThatThrownBy(() -> new EditionLibrary(List.of(folder)))
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("no rulebook edition here");
  }
}
