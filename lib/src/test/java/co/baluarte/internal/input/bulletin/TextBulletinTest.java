package co.baluarte.internal.input.bulletin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import co.baluarte.RefusedException;
import co.baluarte.internal.input.edition.EditionDiff;
import co.baluarte.internal.input.edition.EditionFolder;
import co.baluarte.internal.input.edition.EditionLibrary;
import co.baluarte.internal.input.edition.RankedChanges;
import co.baluarte.internal.input.edition.RuleTable;
import co.baluarte.internal.method.model.Segment;
import co.baluarte.internal.method.rulebook.Edition;
import co.baluarte.internal.method.rulebook.RulebookPart;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextBulletinTest {
  /** With tabs between cells, which are written here as bars. */
  private static final String DERIVATIVES =
      """
      No. 7/ enero 30 de 2031
      Artículo Primero. Se cambia el artículo 2.9.9.1. por este:
      “Artículo 2.9.9.1. Parámetros para cálculo de Garantía, por cada tipo de Instrumento.
      1. Futuro TES Corto Plazo:
      |Multiplicador|Nominal|Escenarios|Tipo Fluctuación|Fluctuación Total
      Futuro TES Corto Plazo|50.000|5.000.000|11|Porcentual|2,5%
      |Factor por Time Spread|Valor mínimo por Spread|Fluctuación para llamados a Garantías Extraordinarias
      Futuro TES Corto Plazo|1.4|0.375|1.5 %
      2. OIS IBR:
      |Plazos|Multiplicador|Escenarios|Fluctuación Total|Factor por Time Spread|Valor mínimo por Spread|Fluctuación para llamados a Garantías Extraordinarias
      OIS IBR|2|1.000|7|0.2%|0|0|0.1%
      |4|||0.2%|||0.1%
      |24|||0.9%|||0.6%
      1. Orden para la compensación entre grupos del OIS IBR:
      Orden de Compensación|Grupos|Delta para formar un Spread|Crédito sobre Garantías
      1|24 Meses/2 y 4 Meses|2/5|40%
      Artículo Segundo. Este cambio rige a partir del tres (3) de febrero de 2031.
      """
          .replace('|', '\t');

  /** With spaces alone, as a PDF's text is copied. */
  private static final String EQUITIES =
      """
      Artículo Primero. Se cambia el artículo 4.9.9.1. por este:
      “Artículo 4.9.9.1. Parámetros para el cálculo de la Garantía en el Segmento de Renta Variable.
      1. Operaciones de contado.
      Activo Multiplicador Escenarios Fluctuación
      Total
      ISA 1 3 30.2%
      MSCI
      ICOLCAP
      1 3 9%
      \fNUEVA B 1 3 50%
      Activo Fluctuación para llamados a Garantías Extraordinarias
      ISA 20%
      ICOLCAP 6%
      NUEVA B 35%
      2. Orden o prioridad de compensación.
      Crédito sobre Garantía HCOL
      SEL ISA
      COLCAP  25%
      Orden de Compensación HCOLSEL ISA
      COLCAP  1
      3. Deltas para formar un Spread.
      Grupos Delta para formar un Spread
      ICOLCAP ISA 4/1
      Parágrafo Primero. Se suspende la aceptación de Operaciones de Contado sobre la Acción
      Ordinaria Nueva B a partir del dos (2) de enero de 2031.”
      Artículo Segundo. Se cambia el artículo 4.9.9.2. por este:
      “Artículo 4.9.9.2. Fluctuaciones de estrés en el Segmento de Renta Variable.
      Operaciones de contado Fluctuación Estrés
      ISA 44%
      Artículo Tercero. Este cambio rige a partir del 3 de febrero de 2031.
      """;

  @TempDir Path folder;

  private Path saved(String text) throws IOException {
    return Files.writeString(folder.resolve("bulletin.txt"), text);
  }

  private Draft draft(String text) throws IOException {
    return Imports.of(saved(text), folder.resolve("out")).drafts().get(0);
  }

  @Test
  void aTextThatLacksOneOfItsNumberedPagesBarsTheDraft() throws IOException {
    String text = "Página 1 de 3\n" + EQUITIES + "Página 3 de 3\n";

    assertThat(Imports.said(draft(text).unread()))
        .singleElement()
        .asString()
        .contains("lacks page 2.");
  }

  private static String changed(String from, String to) {
    String text = DERIVATIVES.contains(from) ? DERIVATIVES : EQUITIES;
    assertThat(text).contains(from);
    return text.replace(from, to);
  }

  @Test
  void tabbedTablesGiveEachCellWithItsLine() throws IOException {
    Draft draft = draft(DERIVATIVES);

    assertThat(draft.unread()).isEmpty();
    assertThat(draft.folder().path()).endsWith(Path.of("derivatives", "2031-02-03"));
    assertThat(
            Imports.rows(
                draft,
                RuleTable.PARAMETERS,
                "group from to multiplier scenarios fluctuation spread_minimum call_fluctuation"))
        .containsExactly(
            "tes_short 50000 11 2.5% 0.375 1.5%",
            "ois_ibr:4 1 2 1000 7 0.2% 0 0.1%",
            "ois_ibr:4 3 4 1000 7 0.2% 0 0.1%",
            "ois_ibr:24 5 24 1000 7 0.9% 0 0.6%");
    assertThat(Imports.rows(draft, RuleTable.PARAMETERS, "article").get(0))
        .isEqualTo("2.9.9.1 no. 1, line 6; spread_factor spread_minimum call_fluctuation: line 8");
    assertThat(
            Imports.rows(
                draft, RuleTable.OFFSETS, "list priority leg_a leg_b delta_a delta_b credit"))
        .containsExactly("1 1 ois_ibr:24 ois_ibr:4 2 5 40%");
    Imports.importer().check(draft);
  }

  @Test
  void aTableThatTheBulletinLeavesAloneIsLeftOut() throws IOException {
    Draft draft = draft(DERIVATIVES);

    assertThat(draft.folder().has(RuleTable.STRESS)).isFalse();
    assertThat(Imports.rows(draft, RuleTable.STRESS, "product stress")).contains("tes_long 12%");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252", "UTF-16"})
  void spacedTablesGiveWrappedNamesAndMatrices(String encoding) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("b.txt"), EQUITIES.replace("\n", "\r\n"), Charset.forName(encoding));
    Draft draft = Imports.of(file, folder.resolve("out")).drafts().get(0);

    assertThat(draft.unread()).isEmpty();
    assertThat(Imports.rows(draft, RuleTable.PARAMETERS, "group fluctuation call_fluctuation"))
        .containsExactly("cash:ISA 30.2% 20%", "cash:ICOLCAP 9% 6%", "cash:NUEVA B 50% 35%");
    assertThat(
            Imports.rows(
                draft, RuleTable.OFFSETS, "priority leg_a leg_b delta_a delta_b credit formula"))
        .containsExactly("1 cash:ISA cash:ICOLCAP 1 4 25% index");
    assertThat(Imports.rows(draft, RuleTable.STRESS, "underlying stress article"))
        .containsExactly("ISA 44% 4.9.9.2, p. 2, line 29");
    assertThat(Imports.rows(draft, RuleTable.SUSPENSIONS, "product underlying since"))
        .containsExactly("cash NUEVA B 2031-01-02");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.375|1.349|line 8: \"1.349\" cannot be read as a spread_minimum",
        "2,5%|2,5|line 6: \"2,5\" cannot be read as a fluctuation",
        "Porcentual|Absoluta|\"Absoluta\" cannot be read as a kind",
        "0.9%|O.9%|line 13: \"O.9%\" cannot be read",
        "2. OIS IBR:|2. Swap de café:|line 10: This table's product or columns are not known",
        "2. OIS IBR:|4. OIS IBR:|The numbering jumps from 1 to 4",
        "Nominal|Recargo|This row names no known product",
        "24 Meses/|36 Meses/|ois_ibr 36 is in a list of credits, but has no margin",
        "el artículo 2.9.9.1. por|el numeral 1 del artículo 2.9.9.1. por|only part of this article",
        "cada tipo de Instrumento.|cada tipo de Instrumento. Todo sube un 10% en junio.|fits no"
            + " table",
        "ISA 1 3 30.2%|ISA 1 30.2%|p. 1, line 6: This line fits no table",
        "ICOLCAP 6%|ISA 6%|printed as 20% and as 6%",
        "ISA 44%|ISSA 44%|ISSA is new and is in just one table",
        "MSCI|OTRA|This row names no known product",
        "COLCAP  25%|COLCAP 25%|This line fits no table",
        "COLCAP  1|COLCAP 1 2|No credit was found",
        "Se suspende la aceptación|Se levanta la suspensión|speaks of a suspension",
        "Operaciones de contado Fluctuación|Operaciones Repo Fluctuación|has no figure for cash",
        "Fluctuaciones de estrés en el Segmento de Renta Variable|Otros|seems to hold parameters"
      })
  void whatCannotBeReadIsListedAndBarsTheDraft(String from, String to, String listed)
      throws IOException {
    Draft draft = draft(changed(from, to));

    assertThat(Imports.said(draft.unread())).anyMatch(said -> said.contains(listed));
    assertThatThrownBy(() -> Imports.importer().check(draft))
        .hasMessageContainingAll("unread.csv", "left something unread");
  }

  @Test
  void aDraftRunsOnceEachPointIsSettled() throws IOException {
    Path unread =
        draft(EQUITIES.replace("ISA 44%", "ISA 44%\n=1+1 5%\nISSA 7%"))
            .folder()
            .path()
            .resolve("unread.csv");
    List<String> lines = new ArrayList<>(Files.readAllLines(unread));
    assertThat(lines).hasSize(3).anyMatch(line -> line.contains(",“=1+1 | 5%”,"));

    for (int line = 1; line < lines.size(); line++) {
      assertThatThrownBy(this::equitiesInForce)
          .isInstanceOf(RefusedException.class)
          .hasMessageContaining("unread.csv, line " + (line + 1));
      lines.set(line, lines.get(line) + "Ana: a stray line");
      Files.write(unread, lines);
    }

    assertThat(equitiesInForce().bucket("cash:ISA").fluctuation()).isEqualTo(0.302);
  }

  private Edition equitiesInForce() {
    return new EditionLibrary(List.of(folder.resolve("out")))
        .inForce(Segment.EQUITIES, LocalDate.of(2031, 2, 3))
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Artículo Primero. Se cambia el artículo 2|Carta|not a bulletin",
        "Parámetros para cálculo de Garantía, por|Horarios de|It amends 2.9.9.1",
        "del tres (3) de febrero de 2031|de su publicación|--in-force",
        "(3) de febrero de 2031|(30) de febrero de 2031|--in-force",
        "(3) de febrero de 2031|(3) de febrero de 2031, y lo demás el 5 de mayo de 2031|2031-02-03,"
            + " 2031-05-05"
      })
  void withNoParametersOrNoOneDateThereIsNoDraft(String from, String to, String answer)
      throws IOException {
    Imports.assertRefused(saved(changed(from, to)), folder.resolve("out"), answer);
  }

  @Test
  void aGivenDateStandsForTheBulletins() throws IOException {
    LocalDate given = LocalDate.of(2031, 3, 3);

    assertThat(Imports.importer().draft(saved(DERIVATIVES), folder.resolve("out"), given).inForce())
        .isEqualTo(given);
  }

  @Test
  void textThatIsMostlyUnreadableGivesNoDraft() throws IOException {
    Imports.assertRefused(
        saved(changed("ISA 1 3 30.2%\n", "ISA l 3 [30.2%\n".repeat(30))),
        folder.resolve("out"),
        "text of a scan");
  }

  @Test
  void aDraftIsNeverOverwritten() throws IOException {
    Draft first = draft(DERIVATIVES);

    assertThatThrownBy(() -> draft(changed("2,5%", "3%"))).hasMessageContaining("already there");
    assertThat(Imports.rows(first, RuleTable.PARAMETERS, "fluctuation")).startsWith("2.5%");
  }

  @Test
  void changesComeLargestFirst() throws IOException {
    Draft draft = draft(EQUITIES);
    EditionFolder august =
        EditionLibrary.shipped()
            .folderInForce(RulebookPart.EQUITIES, LocalDate.of(2022, 8, 22))
            .orElseThrow();

    RankedChanges changes = RankedChanges.between(august, draft.folder());

    // 15.1% to 30.2%, 31% to 44%, and 12.1% to 9%.
    assertThat(changes.fluctuations())
        .extracting(change -> change.row() + " " + change.column())
        .containsExactly("cash ISA fluctuation", "cash ISA stress", "cash ICOLCAP fluctuation");
    assertThat(changes.added()).extracting(EditionDiff.Change::row).containsOnly("cash NUEVA B");
    assertThat(changes.dropped()).extracting(EditionDiff.Change::row).contains("cash ECOPETROL");
  }
}
