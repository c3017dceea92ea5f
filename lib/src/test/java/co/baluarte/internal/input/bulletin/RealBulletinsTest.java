package co.baluarte.internal.input.bulletin;

import static org.assertj.core.api.Assertions.assertThat;

import co.baluarte.internal.input.edition.EditionDiff;
import co.baluarte.internal.input.edition.EditionFolder;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.finding.Diagnosis;
import co.baluarte.internal.method.rulebook.RulebookPart;
import co.baluarte.testing.SharedFolder;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealBulletinsTest {
  @TempDir Path folder;

  private BulletinImport imported(String name) {
    return Imports.of(SharedFolder.file("bulletins/" + name), folder.resolve("out"));
  }

  private static EditionFolder shipped(RulebookPart part, String date) {
    return EditionLibrary.shipped().folderInForce(part, LocalDate.parse(date)).orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "2020-11-09-derivatives-and-equities.txt, 0, 2020-11-09, 1166",
    "2020-11-09-derivatives-and-equities.txt, 1, 2020-11-09, 1425",
    "2022-08-22-equities.txt, 0, 2022-08-22, 1866"
  })
  void aDraftHasEveryCellOfTheShippedEdition(String name, int index, String date, long cells) {
    Draft draft = imported(name).drafts().get(index);
    EditionFolder shipped = shipped(draft.folder().part(), date);

    assertThat(draft.folder().inForce()).isEqualTo(date);
    assertThat(draft.folder().has(RuleTable.STRESS)).isTrue();
    assertThat(draft.unread()).isEmpty();
    assertThat(EditionDiff.between(shipped, draft.folder())).isEmpty();
    assertThat(filledCells(shipped)).isEqualTo(cells);
    Imports.importer().check(draft);
  }

  private static long filledCells(EditionFolder edition) {
    return Stream.of(
            RuleTable.PARAMETERS, RuleTable.STRESS, RuleTable.OFFSETS, RuleTable.SUSPENSIONS)
        .flatMap(
            table ->
                edition.rows(table, new Diagnosis()).stream()
                    .flatMap(row -> table.valueColumns().stream().map(row::text)))
        .filter(cell -> !cell.isEmpty())
        .count();
  }

  @Test
  void thePdfsEquitiesAreThoseOfAugustLessWhatAugustAdded() {
    Draft draft = imported("2022-07-07-derivatives-and-equities-margin.pdf").drafts().get(1);

    assertThat(draft.unread()).isEmpty();
    assertThat(EditionDiff.between(draft.folder(), shipped(RulebookPart.EQUITIES, "2022-08-22")))
        .filteredOn(change -> change.table() != RuleTable.STRESS)
        .allMatch(change -> Set.of("", "absent").contains(change.before()))
        .extracting(EditionDiff.Change::row)
        .containsOnly(
            "cash PEI",
            "ttv PEI",
            "repo SDGEB",
            "cash:PFGRUPSURA cash:HCOLSEL",
            "cash:PFBCOLOM cash:HCOLSEL",
            "cash:GRUPOSURA cash:HCOLSEL",
            "cash:PFDAVVNDA cash:HCOLSEL",
            "cash:BCOLOMBIA cash:HCOLSEL");
    assertThat(Imports.rows(draft, RuleTable.OFFSETS, "priority leg_a leg_b mark"))
        .contains("2 cash:BCOLOMBIA cash:PFBCOLOM settled:priority");
    Imports.importer().check(draft);
  }

  @Test
  void thePdfGivesTheShippedEditionsOfJuly2022() {
    assertThat(imported("2022-07-07-derivatives-and-equities-margin.pdf").drafts())
        .hasSize(2)
        .allSatisfy(
            draft ->
                assertThat(
                        EditionDiff.between(
                            shipped(draft.folder().part(), "2022-07-07"), draft.folder()))
                    .isEmpty());
  }

  @Test
  void thePdfsDerivativesAreAsItsPagesShow() {
    BulletinImport imported = imported("2022-07-07-derivatives-and-equities-margin.pdf");
    Draft draft = imported.drafts().get(0);

    assertThat(imported.bulletin())
        .isEqualTo("CRCC Boletín Normativo no. 33, in force from 2022-07-07");
    assertThat(draft.unread()).isEmpty();
    assertThat(draft.folder().has(RuleTable.STRESS)).isFalse();
    assertThat(
            Imports.rows(
                draft,
                RuleTable.PARAMETERS,
                "group from to nominal fluctuation spread_minimum article"))
        .hasSize(66)
        .contains(
            "tes_short 250000000 1.8% 0.74 2.5.1.4 no. 1, p. 2; spread_factor spread_minimum"
                + " call_fluctuation: p. 3",
            "colcap 25000 12.1% 23 2.5.1.4 no. 7, p. 8; spread_factor spread_minimum"
                + " call_fluctuation: p. 9",
            "power_future 25 72 360000 10% 2.5.1.4 no. 8, p. 10",
            "ois_ibr_formation:12 7 12 500000000 0.73% 0 2.5.1.4 no. 13, p. 14; spread_factor"
                + " spread_minimum call_fluctuation: p. 15");
    assertThat(
            Imports.rows(
                draft, RuleTable.OFFSETS, "list priority leg_a leg_b delta_a delta_b credit"))
        .hasSize(3 + 36 + 12 + 23 + 72 + 10 + 3 + 10)
        .contains(
            "2 8 tes_specific:H8 tes_specific:H8 1 1 80%",
            "3 7 tes_specific:H3 tes_short 100 48 60%",
            "4 3 stock_future_delivery:GRUPOSURA colcap 35%",
            "5 72 power_future:72 power_mini:72 1 1 90%",
            "6 10 ois_future:12 ois_future:18 1 1 70%");
    Imports.importer().check(draft);
  }

  @ParameterizedTest
  @CsvSource({
    "2014-04-22-derivatives-margin.txt, text of a scan",
    "2023-02-09-equities.txt, text of a scan",
    "2019-05-28-large-positions.txt, not a bulletin that amends",
    "2020-09-14-collateral-haircuts.txt, not a bulletin that amends"
  })
  void aScanOrANoticeOfAnotherKindGivesNoDraft(String name, String answer) {
    Imports.assertRefused(SharedFolder.file("bulletins/" + name), folder.resolve("out"), answer);
  }
}
